"""Any text as ASCII source that pdflatex compiles."""

import re
import unicodedata

PACKAGES = r"""\usepackage[T1]{fontenc}
\usepackage{lmodern,textcomp,amssymb}
% A character that pdflatex has no font for is shown by its Unicode number.
\providecommand\ksispchar[1]{{\fboxsep=.1em\fbox{\scriptsize U+#1}}}
"""


def _named(pairs: str, form: str) -> dict[str, str]:
    return {pair[0]: form % pair[1:] for pair in pairs.split()}


MATH_SIGNS = {
    kind: _named(pairs, "\\%s")
    for kind, pairs in {
        "letter": "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda "
        "μmu νnu ξxi πpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega",
        "operator": "∘circ ×times ÷div ±pm ∓mp ⋅cdot ∗ast ⋆star ∙bullet ∪cup ∩cap ∖setminus ∧wedge ∨vee ⊕oplus ⊗otimes",
        "relation": "←leftarrow →rightarrow ↑uparrow ↓downarrow ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow "
        "⇝rightsquigarrow ↦mapsto ≤leq ≥geq ≠neq ≈approx ≡equiv ∼sim ≪ll ≫gg ≺prec ≻succ ∣mid ∈in ∉notin ∋ni "
        "⊂subset ⊆subseteq ⊃supset ⊇supseteq",
        "sign": "ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ℓell ∞infty √surd ∅emptyset "
        "∀forall ∃exists ¬neg ∂partial ∇nabla ∑sum ∏prod ⊤top ⊥bot †dagger ⋯cdots ⋮vdots ⌉rceil ⌋rfloor ⟩rangle "
        "✓checkmark ★bigstar",
        "opening": "⌈lceil ⌊lfloor ⟨langle",
    }.items()
}
"""The commands of mathematics, by the part that a sign plays in a formula."""
_SPELLINGS = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    # In braces, these form no ligature and are no optional argument of a line break.
    **{character: f"{{{character}}}" for character in "[]*"},
    **{"\u00a0": "~", "′": "$'$", "″": "$''$", "−": "$-$"},
    **_named(
        '\\textbackslash ~textasciitilde ^textasciicircum <textless >textgreater |textbar "textquotedbl '
        "'textquotesingle `textasciigrave ‘textquoteleft ’textquoteright “textquotedblleft ”textquotedblright "
        "–textendash —textemdash „quotedblbase "
        "…dots ›guilsinglright ‹guilsinglleft «guillemotleft »guillemotright ·textperiodcentered "
        "•textbullet °textdegree €texteuro £pounds ¥textyen §S ©textcopyright ®textregistered ™texttrademark "
        "µtextmu ¿textquestiondown ¡textexclamdown ½textonehalf ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ðdh ÐDH þth ÞTH "
        "đdj ĐDJ ŋng ŊNG ıi",
        "{\\%s}",
    ),
    **{sign: f"${command}$" for signs in MATH_SIGNS.values() for sign, command in signs.items()},
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0328",
        "`'^~=u.\"rHvdck",
        strict=True,
    )
)
_SCRIPTS = {"<sub>": "textsubscript", "<super>": "textsuperscript"}


def latex(text: str) -> str:
    pieces = (_source_of(c) or f"\\ksispchar{{{ord(c):04X}}}" for c in unicodedata.normalize("NFC", text))
    source = re.sub(r"([-,])(?=\1)", r"\1{}", "".join(pieces))
    return re.sub(r"(?<= ) ", r"\\ ", source)


def can_typeset(text: str) -> bool:
    """Whether every character will look like itself."""
    return all(map(_source_of, unicodedata.normalize("NFC", text)))


def _source_of(character: str) -> str | None:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    if character.isspace():
        return " "
    if " " <= character <= "~":
        return character
    kind, *codes = unicodedata.decomposition(character).split() or [""]
    if kind in _SCRIPTS and (inner := "".join(chr(int(code, 16)) for code in codes)) and can_typeset(inner):
        return f"\\{_SCRIPTS[kind]}{{{latex(inner)}}}"
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if not (letter.isascii() and letter.isalpha() and all(accent in _ACCENTS for accent in accents)):
        return None
    for accent in accents:
        letter = f"\\{_ACCENTS[accent]}{{{letter}}}"
    return letter
