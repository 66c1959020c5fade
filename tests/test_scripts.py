import os
import subprocess
import sys

import pytest

from ksisp_gui.startup.system_libraries import debian_package
from scripts import system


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
