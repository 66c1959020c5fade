"""Regular expressions whose repeated groups never backtrack, on every Python that ksisp runs on."""

import re


def pattern(source: str, flags: int = 0) -> re.Pattern[str]:
    """Like `re.compile`, for a pattern with `(?:…)*+`, `(?:…)++` or `(?:…)?+`.

    Python 3.11.2, which Debian 12 has, loses its place when the last round of such a group fails half way.
    A final alternative that always fails puts the place back.
    """
    return re.compile(re.sub(r"(?<!\\)\)([*+?]\+)", r"|(?!))\1", source), flags)
