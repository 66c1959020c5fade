"""Small helpers for plain sentences."""

from collections.abc import Iterable, Sequence

_IRREGULAR_PLURALS = {"vertex": "vertices", "entry": "entries", "copy": "copies", "search": "searches"}
_SUBSCRIPT_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def counted(count: int, noun: str) -> str:
    """`1 edge`, `2,950 edges`."""
    if count == 1:
        return f"1 {noun}"
    adjectives, space, last = noun.rpartition(" ")
    return f"{count:,} {adjectives}{space}{_IRREGULAR_PLURALS.get(last, last + 's')}"


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, it leaves the other letters as they are."""
    return text[:1].upper() + text[1:]


def ordinal(number: int) -> str:
    suffix = "th" if 11 <= number % 100 <= 13 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{suffix}"


def subscript(number: int) -> str:
    return str(number).translate(_SUBSCRIPT_DIGITS)


def listed(items: Sequence[str], most: int = 6, joint: str = "and") -> str:
    """`a, b and c`; past `most` items, `a, b and 4 more`."""
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1:,} more"]
    return f" {joint} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def duration(seconds: float) -> str:
    """A rough length of time, such as `about 3 hours`."""
    if seconds > 100 * 31_557_600:
        return "over a century"
    for unit, length in (("year", 31_557_600), ("day", 86_400), ("hour", 3600), ("minute", 60)):
        if seconds >= 1.5 * length:
            return f"about {counted(round(seconds / length), unit)}"
    return f"about {counted(max(1, round(seconds)), 'second')}"


def rough_memory(size: float) -> str:
    """A rough number of bytes, such as `about 22 GB of memory`."""
    amount = f"{size / 1e9:,.{int(size < 1e10)}f} GB" if size >= 1e9 else f"{size / 1e6:.0f} MB"
    return f"about {amount} of memory"


def choices_from(names: Iterable[object]) -> str:
    """Quoted, and enough of them that the wanted one is there."""
    return listed(list(map(repr, names)), most=40)


def graph_size(vertices: int, edges: int) -> str:
    return f"{counted(vertices, 'vertex')} and {counted(edges, 'edge')}"


def clipped(text: str, letters: int) -> str:
    return text if len(text) <= letters else f"{text[:letters]}…"
