"""Set up ksisp and run every check: python3 scripts/check.py [--thorough] [--coverage] [options of pytest]"""

import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from check_install import ALL_TESTS, OFFSCREEN, install, try_commands
from environment import ROOT, prepare, program, require_system_libraries, require_venv

KERNEL_TESTS = [
    "pytest",
    "-q",
    "tests/core/compiled/test_same_answers.py",
    "tests/core/io/test_bulk_writing.py::test_a_whole_table",
]
BEFORE_THE_TESTS = [  # the longest first
    ["python", "-c", "from ksisp_core.compiled import warm; warm()"],  # once, and not in each of pytest's workers
    ["mypy"],
    ["lint-imports", "--no-logo"],
    ["ruff", "check"],
    ["ruff", "format", "--check"],
]


def run(command: list[str], hushed: bool = False, **variables: str) -> list[str]:
    """Returns the command in words if it failed. One that is hushed prints only at its end, so that two can run."""
    words = " ".join([*(f"{name}={value}" for name, value in variables.items()), *command])
    environment, began = os.environ | OFFSCREEN | variables, time.monotonic()
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # or every process would compile all that it imports
    done = subprocess.run(
        [program(command[0]), *command[1:]],
        cwd=ROOT,
        env=environment,
        stdout=subprocess.PIPE if hushed else None,
        stderr=subprocess.STDOUT,
        check=False,
    )
    said, verdict = (done.stdout or b"").decode(errors="replace"), "FAILED" if done.returncode else "passed"
    print(f"{said}== {words}: {verdict} in {time.monotonic() - began:.0f} s\n", flush=True)
    return [words] if done.returncode else []


def try_installed(installed: Future[Path]) -> list[str]:
    try:
        try_commands(installed.result())
    except SystemExit as failure:
        print(failure, flush=True)
        return ["the commands of a clean install"]
    print("== the commands of a clean install: passed\n", flush=True)
    return []


def set_up_and_check(thorough: bool) -> list[str]:
    """All that comes before the tests. Each part needs one core, so two run at a time."""
    require_venv()
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(2) as pool:
        installed = pool.submit(install, ROOT, Path(scratch))
        prepare("[dev]")
        require_system_libraries("offscreen")
        checks = [pool.submit(run, KERNEL_TESTS, hushed=True, NUMBA_BOUNDSCHECK="1")] if thorough else []
        checks += [pool.submit(run, command, hushed=True) for command in BEFORE_THE_TESTS]
        checks.append(pool.submit(try_installed, installed))
        return [words for check in checks for words in check.result()]


def main(arguments: list[str]) -> int:
    coverage, thorough = "--coverage" in arguments, "--thorough" in arguments
    options = [argument for argument in arguments if argument not in ("--coverage", "--thorough")]
    if coverage:
        options += ["--cov", "--cov-report="]
    if thorough:
        os.environ["KSISP_THOROUGH"] = "1"
    failed = set_up_and_check(thorough)
    failed += run([*ALL_TESTS, *options])
    if coverage:  # which sees the kernels' lines only when they run as Python
        reports = ["--cov", "--cov-append", "--cov-report=term", "--cov-report=html"]
        failed += run([*KERNEL_TESTS, "-k", "not blocks and not outgrow", *reports], NUMBA_DISABLE_JIT="1")
    if failed:
        print("\nFailed:", *failed, sep="\n  ")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
