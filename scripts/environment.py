"""Makes the project's environment in .venv. Uses only the standard library, since nothing else is there yet."""

import hashlib
import importlib.util
import os
import subprocess
import sys
from pathlib import Path

import system

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"


def program(name: str) -> str:
    return str(VENV / ("Scripts" if os.name == "nt" else "bin") / name)


def require_venv() -> None:
    """Make sure that this Python can make an environment for ksisp."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"ksisp needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    if importlib.util.find_spec("ensurepip") is None:
        system.install(["python3-venv"], "Python cannot make an environment here: its venv part is missing.")
        importlib.invalidate_caches()


def prepare(extras: str = "") -> None:
    """Install the project, unless this pyproject.toml is installed with these extras already."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT) + extras.encode()).hexdigest()
    stamp = VENV / f"installed{extras}"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    if not any(Path(program("pip")).parent.glob("pip*")):
        require_venv()
        _run(sys.executable, "-m", "venv", str(VENV))
    print(f"Installing ksisp into {VENV}. This takes a minute or two, once.", flush=True)
    options = ["--quiet", "--disable-pip-version-check", "--prefer-binary"]  # sooner an older wheel than a build
    if extras:  # most of what the tools bring is never imported
        options.append("--no-compile")
    _run(program("python"), "-m", "pip", "install", *options, "--editable", f".{extras}")
    _run(program("python"), "-m", "compileall", "-q", "ksisp_core", "ksisp_gui")  # an editable install does not
    stamp.write_text(wanted)


def require_system_libraries(platform: str) -> None:
    """`platform` is the Qt plugin that has to load: offscreen, or xcb for a window."""
    if sys.platform == "linux":
        system.require_libraries(next(VENV.glob("lib/python*/site-packages")), platform)


def _run(*command: str) -> None:
    if subprocess.run(command, cwd=ROOT, check=False).returncode:
        sys.exit(f"The set-up stopped, because this failed: {' '.join(command)}")
