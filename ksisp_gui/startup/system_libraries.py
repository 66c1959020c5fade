"""Which of the system libraries that Qt needs are missing on Linux.

The set-up scripts use this before anything is installed, so it imports only the standard library.
"""

import re
import shutil
import subprocess
from collections.abc import Iterable
from pathlib import Path

_PARTS_OF_GLIB = ["libgio-2.0", "libglib-2.0", "libgmodule-2.0", "libgobject-2.0", "libgthread-2.0"]
_NOT_NAMED_BY_THE_RULE = dict.fromkeys(_PARTS_OF_GLIB, "libglib2.0-0") | {"libz": "zlib1g"}


def qt_files(pyside: Path, platforms: Iterable[str]) -> list[Path]:
    """What has to load for these platform plugins, such as offscreen or xcb. `pyside` is the package's folder."""
    plugins = [pyside / "Qt" / "plugins" / "platforms" / f"libq{name}.so" for name in platforms]
    return [*plugins, pyside / "Qt" / "lib" / "libQt6Widgets.so.6"]


def missing_libraries(files: list[Path]) -> list[str]:
    if not shutil.which("ldd"):
        return []
    listing = subprocess.run(["ldd", *map(str, files)], capture_output=True, errors="replace", check=False).stdout
    return sorted(set(re.findall(r"(\S+) => not found", listing)))


def debian_package(library: str) -> str:
    """Debian names a library's package after it: libxcb-icccm.so.4 is in libxcb-icccm4, libX11.so.6 in libx11-6."""
    name, _, version = library.lower().partition(".so.")
    return _NOT_NAMED_BY_THE_RULE.get(name) or f"{name}{'-' if name[-1].isdigit() else ''}{version}"


def debian_packages(libraries: Iterable[str]) -> list[str]:
    return sorted(set(map(debian_package, libraries)))
