import importlib
import os
import subprocess
import sys
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.version import Version

from ksisp_gui.startup.system_libraries import debian_package
from scripts import system, wheels

ROOT = Path(__file__).parents[1]
PLATFORMS = {platform.name: platform for platform in wheels.PLATFORMS}


@pytest.mark.parametrize(
    ("library", "package"),
    [
        ("libxcb-icccm.so.4", "libxcb-icccm4"),
        ("libEGL.so.1", "libegl1"),
        ("libX11.so.6", "libx11-6"),
        ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0"),
        ("libdbus-1.so.3", "libdbus-1-3"),
        ("libgthread-2.0.so.0", "libglib2.0-0"),
        ("libgobject-2.0.so.0", "libglib2.0-0"),
    ],
)
def test_a_library_has_its_debian_package(library, package):
    assert debian_package(library) == package


@pytest.fixture
def ran(monkeypatch):
    commands = []
    monkeypatch.setattr(system.shutil, "which", lambda name: name)
    monkeypatch.setattr(
        subprocess, "run", lambda words, **_: commands.append(words) or subprocess.CompletedProcess(words, 0)
    )
    return commands


def be(monkeypatch, user, answer=None):
    monkeypatch.setattr(os, "geteuid", lambda: user, raising=False)
    monkeypatch.setattr(sys.stdin, "isatty", lambda: answer is not None)
    monkeypatch.setattr("builtins.input", lambda _: answer)


@pytest.mark.parametrize(("user", "answer", "first"), [(0, None, "apt-get"), (1000, "y", "sudo")])
def test_root_installs_and_others_do_once_they_agree(monkeypatch, ran, user, answer, first):
    be(monkeypatch, user, answer)
    system.install(["libegl1"], "Missing.")
    assert (ran[-1][0], ran[-1][-1]) == (first, "libegl1")


@pytest.mark.parametrize("answer", [None, "", "no"])
def test_without_leave_the_command_is_only_printed(monkeypatch, ran, answer):
    be(monkeypatch, 1000, answer)
    with pytest.raises(SystemExit, match="sudo apt-get install -y -qq libegl1"):
        system.install(["libegl1"], "Missing.")
    assert ran == []


@pytest.fixture
def check_install(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "scripts")
    return importlib.import_module("check_install")


def test_each_dependency_has_one_lowest_version(check_install):
    declared = {Requirement(text).name for text in check_install.requirements()}
    assert sorted(Requirement(pin).name for pin in check_install.lowest_versions()) == sorted(declared)


@pytest.mark.parametrize(
    ("name", "limits"),
    [("macOS 13 on Intel", {"numba<0.63"}), ("macOS 13 on Apple silicon", {"av<16"}), ("Debian 12 on Arm", set())],
)
def test_a_marker_is_evaluated_for_the_platform_that_is_asked_about(check_install, name, limits):
    marked = [text for text in check_install.requirements() if ";" in text]
    assert wheels.applying(marked, PLATFORMS[name], "3.11") == limits


@pytest.mark.parametrize(("declared", "faults"), [("fast>=1", 1), ("fast>=1,<2", 0)])
def test_an_older_wheel_is_not_enough_while_a_newer_source_is_allowed(monkeypatch, declared, faults):
    entry = {"metadata": {"version": "1.5"}, "download_info": {"url": "fast-1.5-cp311-cp311-win_amd64.whl"}}
    monkeypatch.setattr(wheels, "newest_wheels", lambda *_: {"fast": entry})
    monkeypatch.setattr(wheels, "source_releases", lambda *_: [Version("1.5"), Version("2.0")])
    assert len(wheels.lacking([declared], PLATFORMS["Windows on x86-64"], "3.11")) == faults


def test_the_readme_names_the_platforms_that_are_asked_about():
    readme = " ".join((ROOT / "README.md").read_text("utf-8").split())
    assert [name for name in PLATFORMS if name not in readme] == []
