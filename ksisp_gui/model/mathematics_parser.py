"""Reads what stands between two dollar signs. The tables here are all that is allowed.

The LaTeX of a formula is put together again from those tables, so nothing that was typed reaches TeX unread.
"""

import re
import string
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from ksisp_core.io.reports import MATH_SIGNS, can_typeset, latex

_LONGEST, _DEEPEST = 300, 8
_TOKEN = re.compile(r"\\(?:text|textrm|mbox) *\{[^\\{}$]*\}|\\[a-zA-Z]+|\\?.", re.DOTALL)


class Atom(NamedTuple):
    """A sign or a construction, with its scripts."""

    kind: str
    """A letter is slanted. A group, a fraction, a root and an accent have `rows`. The other kinds differ in spacing."""
    latex: str
    text: str = ""
    rows: tuple["Row", ...] = ()
    below: "Row" = ()
    above: "Row" = ()
    primes: int = 0
    bold: bool = False


Row = tuple[Atom, ...]

_FUNCTIONS = "min max inf sup lim log lg ln exp deg dim det gcd arg sin cos tan Pr"
_SIGNS = {
    **{
        typed: Atom(kind, command, sign)
        for kind, signs in MATH_SIGNS.items()
        for sign, command in signs.items()
        for typed in (sign, command)
    },
    **{
        sign: Atom(kind, sign, {"-": "−", "*": "∗"}.get(sign, sign))
        for kind, signs in {
            "letter": string.ascii_letters,
            "sign": string.digits + ")]|/.!?",
            "opening": "([",
            "operator": "+-*",
            "relation": "=<>:",
            "punctuation": ",;",
        }.items()
        for sign in signs
    },
    **{f"\\{sign}": Atom("opening" if sign == "{" else "sign", f"\\{sign}", sign) for sign in "{}%#&_"},
    **{f"\\{name}": Atom("function", f"\\{name}", name) for name in _FUNCTIONS.split()},
    **{
        f"\\{name}": Atom("sign", f"\\{name}", text)
        for name, text in {"ldots": "…", "|": "‖", "prime": "′", ",": " ", ";": " ", " ": " ", "quad": "   "}.items()
    },
    r"\bmod": Atom("relation", r"\bmod", "mod"),
}
_SYNONYMS = {
    **{r"\to": "→", r"\gets": "←", r"\leadsto": "⇝", r"\le": "≤", r"\ge": "≥", r"\ne": "≠", r"\perp": "⊥"},
    **{r"\land": "∧", r"\lor": "∨", r"\lnot": "¬", r"\varnothing": "∅", r"\dots": r"\ldots", r"\tfrac": r"\frac"},
    **{r"\dfrac": r"\frac", "−": "-", "·": "⋅", "′": "'", "…": r"\ldots", "~": "\\ "},
}
_PASSED_OVER = (" ", r"\left", r"\right")
_ACCENTS = {
    **{r"\hat": "\u0302", r"\widehat": "\u0302", r"\tilde": "\u0303", r"\widetilde": "\u0303"},
    **{r"\bar": "\u0304", r"\overline": "\u0305", r"\dot": "\u0307", r"\vec": "\u20d7"},
}
_FACES = (r"\mathrm", r"\mathsf", r"\mathbf", r"\mathit", r"\mathcal", r"\mathbb")


def parse_formula(source: str) -> Row | None:
    """None if it is not mathematics, or holds anything that is not allowed."""
    if len(source) > _LONGEST:
        return None
    try:
        return _Parser(source).row(0)
    except _NotAllowedError:
        return None


def latex_of_row(row: Row) -> str:
    return _joined(atom.latex for atom in row)


class _NotAllowedError(Exception):
    pass


class _Parser:
    def __init__(self, source: str) -> None:
        tokens = [_SYNONYMS.get(token, token) for token in _TOKEN.findall(source) if token not in _PASSED_OVER]
        self._ahead = ["}", *reversed(tokens)]

    def row(self, depth: int) -> Row:
        """Up to the closing brace, which the whole formula is given too."""
        atoms = []
        while self._peek() != "}":
            base = Atom("group", "{}", rows=((),)) if self._peek() in "_^'" else self._base(depth)
            atoms.append(self._with_scripts(base, depth))
        self._ahead.pop()
        if bool(self._ahead) != bool(depth):
            raise _NotAllowedError
        return tuple(atoms)

    def _peek(self) -> str:
        if not self._ahead:
            raise _NotAllowedError
        return self._ahead[-1]

    def _base(self, depth: int) -> Atom:
        token = self._peek()
        self._ahead.pop()
        if token in _SIGNS:
            return _SIGNS[token]
        if token == "{":
            row = self._inner_row(depth)
            # TeX drops the braces round a lone accent, and may then find two subscripts on it.
            closing = "{}}" if len(row) == 1 and row[0].rows else "}"
            return Atom("group", "{" + latex_of_row(row) + closing, rows=(row,))
        if token == r"\frac":
            return _command("fraction", token, self._argument(depth), self._argument(depth))
        if token == r"\sqrt" and self._peek() != "[":
            return _command("root", token, self._argument(depth))
        if token in _ACCENTS:
            return _command("accent", token, self._argument(depth))._replace(text=_ACCENTS[token])
        if token in _FACES:
            row = self._argument(depth)
            return _command("group", token, row)._replace(rows=(tuple(_in_face(atom, token) for atom in row),))
        if (words := token.partition("{")[2][:-1]) and can_typeset(words):
            return Atom("sign", f"\\text{{{latex(words)}}}", words)
        raise _NotAllowedError

    def _inner_row(self, depth: int) -> Row:
        if depth >= _DEEPEST:
            raise _NotAllowedError
        return self.row(depth + 1)

    def _argument(self, depth: int) -> Row:
        if self._peek() == "{":
            self._ahead.pop()
            return self._inner_row(depth)
        if depth >= _DEEPEST:
            raise _NotAllowedError
        return (self._base(depth + 1),)

    def _with_scripts(self, base: Atom, depth: int) -> Atom:
        scripts: dict[str, Row] = {}
        primes = 0
        while (token := self._peek()) in ("_", "^", "'"):
            self._ahead.pop()
            if token in scripts:
                raise _NotAllowedError
            if token == "'":
                primes += 1
            else:
                scripts[token] = self._argument(depth)
        if not (scripts or primes):
            return base
        below, above = scripts.get("_", ()), scripts.get("^", ())
        source = base.latex + "'" * primes + _script("^", above) + _script("_", below)
        return base._replace(latex=source, below=below, above=above, primes=primes)


def _command(kind: str, name: str, *rows: Row) -> Atom:
    return Atom(kind, name + "".join(f"{{{latex_of_row(row)}}}" for row in rows), rows=rows)


def _script(mark: str, row: Row) -> str:
    source = latex_of_row(row)
    return source and mark + (source if len(source) == 1 else f"{{{source}}}")


def _in_face(atom: Atom, face: str) -> Atom:
    """The screen's font has no calligraphic letters, so there they are only slanted."""
    if face in (r"\mathcal", r"\mathbb"):
        if len(atom.latex) != 1 or not atom.latex.isupper():  # LaTeX has only these
            raise _NotAllowedError
        return atom._replace(kind="sign", text=_double_struck(atom.text)) if face == r"\mathbb" else atom
    below, above, *rows = (tuple(_in_face(each, face) for each in row) for row in (atom.below, atom.above, *atom.rows))
    is_upright = atom.kind == "letter" and atom.text.isascii() and face != r"\mathit"
    kind = "sign" if is_upright else atom.kind
    return atom._replace(kind=kind, rows=tuple(rows), below=below, above=above, bold=face == r"\mathbf")


def _double_struck(capital: str) -> str:
    return unicodedata.lookup(("" if capital in "CHNPQRZ" else "MATHEMATICAL ") + f"DOUBLE-STRUCK CAPITAL {capital}")


def _joined(pieces: Iterable[str]) -> str:
    source = ""
    for piece in pieces:
        source += " " + piece if piece[0].isalpha() and re.search(r"\\[a-zA-Z]+$", source) else piece
    return source
