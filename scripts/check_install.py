"""Install ksisp as a stranger would, outside the checkout: python3 scripts/check_install.py [CHECK...]

wheel, sdist, git  Install from that into a clean environment, and run both commands. `git` takes the last commit.
lowest             The same with each dependency at its lowest declared version, and then all the tests.
platforms          Ask pip whether there are wheels for each platform that the README names.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from environment import ROOT, prepare, program, require_system_libraries

ALL_TESTS = ["pytest", "-q", "-n", "auto", "--maxprocesses", "4", "--dist", "worksteal"]
OFFSCREEN = {"QT_QPA_PLATFORM": "offscreen"}
_BUNDLED = """
import importlib.resources, ksisp_core, sys
assert importlib.resources.files("ksisp_core").joinpath("py.typed").is_file() and "PySide6" not in sys.modules
from PySide6.QtWidgets import QApplication
from ksisp_gui import main_window, model
application = QApplication([])
window = main_window.MainWindow()
assert "site-packages" in str(model.bundled("assets")), "the checkout was imported"
assert not window.windowIcon().pixmap(32).isNull() and all(map(model.load_example, model.EXAMPLES))
window.workbench.shell.commands["manual"].trigger()
assert "Step through" in window.workbench.features["help"].manual.browser.toPlainText()
window.close()
"""


def run(*command: str | Path, folder: Path, typed: str = "") -> str:
    environment = os.environ | OFFSCREEN | {"KSISP_HOME": str(folder / "home"), "PYTHONPATH": ""}
    done = subprocess.run(command, cwd=folder, env=environment, input=typed, capture_output=True, encoding="utf-8")
    if done.returncode:
        sys.exit(f"This failed: {' '.join(map(str, command))}\n{done.stdout}{done.stderr}")
    return done.stdout


def install(source: str | Path, scratch: Path, *options: str) -> Path:
    """Gives the folder of the commands. The options are pip's."""
    run(sys.executable, "-m", "venv", scratch / "env", folder=scratch)
    tools = scratch / "env" / Path(program("python")).parent.name
    run(tools / "python", "-m", "pip", "install", "--quiet", "--no-compile", *options, source, folder=scratch)
    return tools


def try_commands(tools: Path) -> None:
    (empty := tools.parent.parent / "empty").mkdir()
    answer = run(tools / "ksisp", "min-cycle", "-", "--format", "csv", folder=empty, typed="a b 1\nb a 2\n")
    run(tools / "ksisp-gui", "--step=-1", "--export", "example.png", folder=empty)
    run(tools / "python", "-c", _BUNDLED, folder=empty)
    if "a,1,3,a > b > a" not in answer or not (empty / "example.png").read_bytes().startswith(b"\x89PNG"):
        sys.exit(f"The installed commands gave a wrong answer:\n{answer}")


def requirements() -> list[str]:
    """All that a user may install: the dependencies, and the extras but for those of contributors."""
    import tomllib  # not before the version of Python has been checked

    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = [listed for name, listed in project["optional-dependencies"].items() if name not in ("dev", "benchmarks")]
    return [requirement for listed in (project["dependencies"], *extras) for requirement in listed]


def lowest_versions() -> list[str]:
    bounds = (re.match(r"([\w.-]+)>=([\d.]+)", requirement) for requirement in requirements())
    return [f"{bound[1]}=={bound[2]}" for bound in bounds if bound]


def built(kind: str, scratch: Path) -> Path:
    """The wheel is built from the sdist."""
    run(program("python"), "-m", "build", "--outdir", scratch, ROOT, folder=scratch)
    return next(scratch.glob(f"*.{kind}"))


def try_lowest(scratch: Path) -> None:
    print("The lowest versions:", *lowest_versions(), flush=True)
    tools = install(f"{ROOT}[dev]", scratch, "--only-binary=:all:", *lowest_versions())
    os.environ["NUMBA_CACHE_DIR"] = str(scratch / "kernels")  # two releases of Numba discard each other's code
    try_commands(tools)
    if subprocess.run([tools / "python", "-m", *ALL_TESTS], cwd=ROOT, env=os.environ | OFFSCREEN).returncode:
        sys.exit("Tests fail at the lowest versions. Mend the code, or raise a bound in pyproject.toml.")


def ask_for_wheels(scratch: Path) -> None:
    tools = install("packaging", scratch, "--upgrade", "pip")  # an old pip downloads each wheel that it only names
    if subprocess.run([tools / "python", ROOT / "scripts" / "wheels.py", *requirements()], cwd=scratch).returncode:
        sys.exit("Not every platform has wheels. Widen a range in pyproject.toml, or limit it there with a marker.")


CHECKS: dict[str, Callable[[Path], None]] = {
    "wheel": lambda scratch: try_commands(install(built("whl", scratch), scratch)),
    "sdist": lambda scratch: try_commands(install(built("tar.gz", scratch), scratch)),
    "git": lambda scratch: try_commands(install(f"git+{ROOT.as_uri()}", scratch)),
    "platforms": ask_for_wheels,
    "lowest": try_lowest,
}


def main(names: list[str]) -> None:
    if not set(names) <= CHECKS.keys():
        sys.exit(__doc__)
    prepare("[dev]")
    require_system_libraries("offscreen")
    for name in names or CHECKS:
        with tempfile.TemporaryDirectory() as scratch:
            CHECKS[name](Path(scratch))
        print(f"== {name}: passed", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
