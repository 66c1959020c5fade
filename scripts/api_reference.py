"""Remake docs/api.md from the docstrings of the public names: python scripts/api_reference.py"""

import ast
import inspect
import re
import textwrap
import typing
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import Any

import ksisp_core
import ksisp_gui

PAGE = Path(__file__).resolve().parent.parent / "docs" / "api.md"
PACKAGES = ksisp_core, ksisp_gui
HEAD = """# API reference

Every public name, from its docstring; [Python](python.md) is the guide. The examples assume `import ksisp_core as ks`,
and the files of `assets/examples`. `scripts/api_reference.py` writes this page.

## What the solvers share

These keywords and errors are left out of the entries below.
"""
_SHARED_BY = 8  # functions, for an entry to be given only once
_WIDTH, _CODE_WIDTH = 120, 88


def reference() -> str:
    public = {package: [getattr(package, name) for name in getattr(package, "__all__", ())] for package in PACKAGES}
    functions = [each for members in public.values() for each in members if inspect.isfunction(each)]
    uses = Counter(entry for each in functions for title in ("Parameters", "Raises") for entry in _entries(each, title))
    shared = [entry for entry, count in uses.items() if count >= _SHARED_BY and entry[1]]
    blocks, seen = [HEAD, _bullets(shared)], set()
    for package, members in public.items():
        named = [each for each in members if callable(each)]
        blocks += [f"## {package.__name__}"] if named else []
        returned = [kind for each in named for kind in _classes_returned_by(each)]
        for each in [*named, *returned]:
            if each not in seen:
                seen.add(each)
                blocks += _class(each, shared) if inspect.isclass(each) else _function("###", each, shared)
    return "\n\n".join(block.strip("\n") for block in blocks if block) + "\n"


def _is_ours(thing: object) -> bool:
    return inspect.isclass(thing) and thing.__module__.startswith("ksisp_")


def _classes_returned_by(function: Any) -> list[type]:
    """Also those that they hold, as a `Sequence[Step]` does."""

    def within(hint: Any) -> Iterator[type]:
        if _is_ours(hint):
            yield hint
        for inner in (*typing.get_args(hint), *(vars(hint).get("__orig_bases__", ()) if _is_ours(hint) else ())):
            if typing.get_args(inner) or not inspect.isclass(hint):  # not its plain base classes
                yield from within(inner)

    return list(within(typing.get_type_hints(function).get("return"))) if inspect.isfunction(function) else []


def _class(kind: type, shared: list[tuple[str, str]]) -> Iterator[str]:
    yield f"### {kind.__name__}"
    yield _prose(inspect.cleandoc(kind.__doc__ or ""))
    members = {name: member for name, member in vars(kind).items() if not name.startswith("_")}
    properties = {name: each for name, each in members.items() if isinstance(each, property | cached_property)}
    yield _bullets([*_fields(kind), *((name, inspect.getdoc(each) or "") for name, each in properties.items())])
    for name in members:
        if inspect.isroutine(method := getattr(kind, name)) and name not in properties:
            yield from _function("####", method, shared)


def _fields(kind: type) -> Iterator[tuple[str, str]]:
    """The annotated attributes, each with the text below it, which Python does not keep."""
    definition = ast.parse(inspect.getsource(kind)).body[0]
    assert isinstance(definition, ast.ClassDef)
    for field, below in pairwise([*definition.body, None]):
        if isinstance(field, ast.AnnAssign) and not (name := ast.unparse(field.target)).startswith("_"):
            yield name, inspect.cleandoc(ast.literal_eval(below.value)) if isinstance(below, ast.Expr) else ""


def _function(level: str, function: Callable[..., Any], shared: list[tuple[str, str]]) -> Iterator[str]:
    signature, sections = inspect.signature(function), _sections(function)
    bare = [each.replace(annotation=each.empty) for each in signature.parameters.values() if each.name != "self"]
    call = f"{function.__qualname__}{inspect.Signature(bare)}"
    yield f"{level} {function.__qualname__}"
    yield f"```text\n{textwrap.fill(call, _CODE_WIDTH, subsequent_indent='    ')}\n```"  # ruff rewrites "python"
    yield _prose(sections[""])
    yield _bullets([entry for entry in _entries(function, "Parameters") if entry not in shared])
    for title in ("Returns", "Raises"):
        for name, text in _entries(function, title):
            if (name, text) not in shared and name != "None":
                yield _prose(f"**{title}** {name}{': ' if text else '.'}{text}")
    if examples := sections.get("Examples"):
        yield "```python\n{}\n```".format(examples.replace(">>> import ksisp_core as ks\n", ""))
    if sources := re.findall(r"^([\w-]+): (.*)", sections.get("References", ""), flags=re.MULTILINE):
        yield _prose(" ".join(["**Sources**", *(f"`{method}`: {source}" for method, source in sources)]))


def _sections(function: Callable[..., Any]) -> dict[str, str]:
    """As NumPy lays them out. What comes first has the title ""."""
    first, *rest = re.split(r"^(\w+)\n---+$", inspect.getdoc(function) or "", flags=re.MULTILINE)
    return {title: text.strip("\n") for title, text in zip(["", *rest[::2]], [first, *rest[1::2]], strict=True)}


def _entries(function: Callable[..., Any], title: str) -> list[tuple[str, str]]:
    """Each line at the margin, with the indented text below it."""
    found = re.findall(r"^(\S.*)((?:\n .*)*)", _sections(function).get(title, ""), flags=re.MULTILINE)
    return [(name, textwrap.dedent(text).strip()) for name, text in found]


def _bullets(entries: list[tuple[str, str]]) -> str:
    lines = []
    for heading, text in entries:
        name, _, kind = heading.partition(" : ")
        first, *choices = text.split("\n- ")
        lines.append(_wrapped(f"`{name}`{f' ({kind})' if kind else ''}{': ' if first else ''}{first}", "- "))
        lines += [_wrapped(choice, "  - ") for choice in choices]
    return "\n".join(lines)


def _prose(text: str) -> str:
    return "\n\n".join(map(_wrapped, text.split("\n\n")))


def _wrapped(text: str, bullet: str = "") -> str:
    parts = " ".join(text.split()).split("`")
    parts[::2] = [outside_code.replace("<", r"\<") for outside_code in parts[::2]]
    text, margin = "`".join(parts), " " * len(bullet)
    return textwrap.fill(text, _WIDTH, initial_indent=bullet, subsequent_indent=margin, break_on_hyphens=False)


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8", newline="\n")
