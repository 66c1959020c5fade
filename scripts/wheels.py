"""Asks pip whether a plain `pip install` ends with wheels on each platform that the README names. Nothing is installed.

check_install.py runs this with the environment's Python: python scripts/wheels.py REQUIREMENT...
"""

import json
import re
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet
from packaging.utils import canonicalize_name
from packaging.version import Version

OLDEST_PYTHON = "3.11"


@dataclass(frozen=True)
class Platform:
    name: str
    newest_python: str
    tags: list[str]
    markers: dict[str, str]


def linux(name: str, newest_python: str, machine: str, glibc: int) -> Platform:
    """`glibc` is 28 for 2.28. pip takes the tag of a Linux literally, so each older one is named too."""
    tags = [*(f"manylinux_2_{minor}_{machine}" for minor in range(glibc, 16, -1)), f"manylinux2014_{machine}"]
    return Platform(name, newest_python, tags, _markers("posix", "linux", "Linux", machine))


def macos(name: str, newest_python: str, machine: str, release: int, darwin: int) -> Platform:
    markers = _markers("posix", "darwin", "Darwin", machine, f"Darwin Kernel Version {darwin}.0.0")
    return Platform(name, newest_python, [f"macosx_{release}_0_{machine}"], markers)


def _markers(*values: str) -> dict[str, str]:
    names = ["os_name", "sys_platform", "platform_system", "platform_machine", "platform_version"]
    return dict(zip(names, values, strict=False))


PLATFORMS = [
    linux("Debian 12 on x86-64", "3.14", "x86_64", glibc=36),
    linux("Debian 12 on Arm", "3.13", "aarch64", glibc=36),
    linux("RHEL 8 on x86-64", "3.13", "x86_64", glibc=28),
    macos("macOS 13 on Intel", "3.13", "x86_64", release=13, darwin=22),
    macos("macOS 13 on Apple silicon", "3.14", "arm64", release=13, darwin=22),
    macos("macOS 14 on Apple silicon", "3.14", "arm64", release=14, darwin=23),
    Platform("Windows on x86-64", "3.14", ["win_amd64"], _markers("nt", "win32", "Windows", "AMD64")),
]


class PipError(Exception):
    pass


def pip(*words: str) -> str:
    done = subprocess.run([sys.executable, "-m", "pip", *words], capture_output=True, encoding="utf-8", check=False)
    if done.returncode:
        raise PipError(next((line for line in done.stderr.splitlines()[::-1] if "ERROR" in line), done.stderr))
    return done.stdout


def applying(requirements: Iterable[str], platform: Platform, python: str) -> set[str]:
    """Those that hold there, without their markers, which pip would evaluate for this machine."""
    there = platform.markers | {"python_version": python, "python_full_version": f"{python}.0", "extra": ""}
    parsed = map(Requirement, requirements)
    return {f"{canonicalize_name(r.name)}{r.specifier}" for r in parsed if not r.marker or r.marker.evaluate(there)}


def newest_wheels(requirements: set[str], platform: Platform, python: str) -> dict[str, Any]:
    """pip's report on each package that it would install there if it took only wheels."""
    options = ["--quiet", "--dry-run", "--report=-", "--ignore-installed", "--only-binary=:all:", "--target=unused"]
    options += [f"--python-version={python}", *(f"--platform={tag}" for tag in platform.tags)]
    report = json.loads(pip("install", *options, *sorted(requirements)))
    return {canonicalize_name(entry["metadata"]["name"]): entry for entry in report["install"]}


@cache
def source_releases(name: str, python: str) -> list[Version]:
    try:
        listing = pip("index", "versions", name, "--no-binary=:all:", f"--python-version={python}")
    except PipError as error:
        if "No matching distribution" in str(error):
            return []
        raise
    return [Version(word) for word in re.findall("Available versions: (.*)", listing)[0].split(", ")]


def lacking(declared: list[str], platform: Platform, python: str) -> list[str]:
    """A plain `pip install` builds a newer source release sooner than take an older wheel."""
    wanted, wheels = applying(declared, platform, python), dict[str, Any]()
    while not {Requirement(text).name for text in wanted} <= wheels.keys():  # as colorama, needed only on Windows
        wheels = newest_wheels(wanted, platform, python)
        for entry in wheels.values():
            wanted |= applying(entry["metadata"].get("requires_dist", []), platform, python)
    faults = []
    for name, entry in wheels.items():
        if entry["download_info"]["url"].endswith("-none-any.whl"):  # plain Python has one wheel for all
            continue
        version = entry["metadata"]["version"]
        limits = [f">{version}", *(str(r.specifier) for r in map(Requirement, wanted) if r.name == name)]
        if newer := list(SpecifierSet(",".join(limits)).filter(source_releases(name, python))):
            faults.append(f"pip would build {name} {max(newer)} from source, though {version} has a wheel")
    return faults


def main(declared: list[str]) -> int:
    failed = False
    for platform in PLATFORMS:
        for python in (OLDEST_PYTHON, platform.newest_python):
            try:
                faults = lacking(declared, platform, python)
            except PipError as error:
                faults = [str(error)]
            print(f"{platform.name}, Python {python}: {'; '.join(faults) or 'all are wheels'}.", flush=True)
            failed |= bool(faults)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
