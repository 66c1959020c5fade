"""`ksisp-gui --worksheets`."""

import argparse
from pathlib import Path

from PySide6.QtGui import QGuiApplication

from ksisp_core.analysis.exercises import KINDS, find_kind
from ksisp_core.cli import options_from, progress_bar, tell, typed_arguments
from ksisp_core.errors import InputError
from ksisp_core.io.readers import ReadOptions
from ksisp_core.problems import K, all_parameters
from ksisp_core.support import ignore_progress, listed
from ksisp_gui.features.exercises.worksheets import USUAL_SEED, Worksheets
from ksisp_gui.startup import export_platform, start_qt

_FOR_OTHER_EXPORTS = ("step", "steps", "what", "theme", "size", "width")


def worksheets_from_arguments(options: argparse.Namespace) -> None:
    _refuse_what_does_not_apply(options)
    kind = find_kind(options.problem or KINDS[0].problem.name, options.method)
    typed_k = typed_arguments(options, [K]).get(K)
    if typed_k is not None and not kind.problem.takes_k:
        raise InputError(f"The exercise on {kind.problem.name} has no k. Leave out {K.flag}.")
    k = kind.checked_k(None if typed_k is None else K.checked(K.parse(typed_k)))
    seed = USUAL_SEED if options.seed is None else options.seed
    if QGuiApplication.instance() is None:
        start_qt(QGuiApplication, export_platform())
    with progress_bar() as progress:
        written = Worksheets(kind, k, options.worksheets, seed).write(Path(options.export), progress or ignore_progress)
    taken = {
        f"--problem {kind.problem.name}": options.problem is None,
        f"--method {kind.method}": options.method is None and kind.method != kind.problem.methods[0].name,
        f"{K.flag} {k}": typed_k is None and len(kind.steps) > 1,
        f"--seed {seed}": options.seed is None,
    }
    defaults = [flag for flag, is_taken in taken.items() if is_taken]
    tell([f"Taken by default: {listed(defaults)}." if defaults else None, written])


def _refuse_what_does_not_apply(options: argparse.Namespace) -> None:
    if not options.export:
        raise InputError("--worksheets needs --export FOLDER, to write them into.")
    if options.file:
        raise InputError(f"--worksheets makes its own graphs, so it cannot use {options.file}. Leave out the file.")
    flags = [f"--{name}" for name in _FOR_OTHER_EXPORTS if getattr(options, name) is not None]
    flags += [each.flag for each in typed_arguments(options, all_parameters()) if each.name != K.name]
    flags += ["--bom"] * bool(options.bom) + ["the options for reading a file"] * (
        options_from(options) != ReadOptions()
    )
    if flags:
        raise InputError(f"--worksheets does not use {listed(flags)}. It takes --problem, --method, -k and --seed.")
