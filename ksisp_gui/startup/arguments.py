"""The flags of `ksisp-gui`."""

import argparse
import re
from typing import Any

from ksisp_core.cli import Parser, add_bom, add_parameters, add_reading_options, note_unused_flags, typed_arguments
from ksisp_core.errors import InputError
from ksisp_core.problems import (
    ALL_PAIRS,
    PAIRS,
    PROBLEMS,
    SOURCE,
    TARGET,
    Problem,
    all_parameters,
    find_problem,
    single_parameters,
)
from ksisp_core.version import __version__

_EXAMPLES = """examples:
  ksisp-gui
  ksisp-gui roads.csv --problem paths --from Bern --to Chur -k 3
  ksisp-gui roads.csv --problem alternatives --pairs trips.csv -k 5 --max-overlap 0.5
  ksisp-gui roads.csv --problem all-pairs -k 2 --step 40 --export step.png
  ksisp-gui roads.csv --problem min-cycle --method via-second-path --what slides --export talk.pptx
  ksisp-gui --worksheets 30 --problem all-paths --seed 7 --export homework"""
_EXPORTS = ("figure", "graph", "built", "slides", "run", "results", "narration")
_SIZES, _WIDTHS = range(200, 16_001), (5, 30)
_CENTIMETRES_A_UNIT = {"cm": 1, "mm": 0.1, "in": 2.54, "pt": 2.54 / 72.27}  # TeX's point, as \columnwidth prints it


def parser() -> argparse.ArgumentParser:
    made = Parser(
        prog="ksisp-gui",
        description="Draw or open a graph, and step through its k shortest simple paths and cycles.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = made.add_argument
    add("file", metavar="FILE", nargs="?", help="a graph file (an example)")
    add("--version", action="version", version=f"ksisp {__version__}")
    add("--problem", metavar="NAME", help=", ".join(problem.name for problem in PROBLEMS))
    add("--method", metavar="NAME", help="one of the problem's methods")
    add_parameters(made, all_parameters(), k="how many (2)")
    steps = made.add_mutually_exclusive_group()
    steps.add_argument("--step", metavar="N", type=int, help="go to this step, from 0; --step=-1 is the last")
    steps.add_argument("--steps", metavar="A:B|all|bookmarks", help="export a run of these steps, both ends included")
    add("--export", metavar="OUT", help="write this file and open no window; its suffix is its format")
    add("--what", choices=_EXPORTS, help="what to export (as OUT ends); built is the G′ of a reduction, alone")
    add("--theme", choices=("system", "light", "dark", "print"), help="print is greyscale")
    sizes = made.add_mutually_exclusive_group().add_argument
    sizes("--size", metavar="WxH", type=_size, help="of the window or the picture, in pixels")
    sizes("--width", metavar="8.5cm", type=_centimetres, help="export the graph, cropped, for a column this wide")
    add_bom(made)
    exercises = made.add_argument_group("exercises").add_argument
    exercises(
        "--worksheets",
        metavar="N",
        type=int,
        help="write N different sheets on the problem, their key and a Moodle quiz into the folder after --export",
    )
    exercises("--seed", metavar="S", type=int, help="the same seed gives the same sheets (1)")
    add_reading_options(made)
    return made


def view_from(options: argparse.Namespace) -> dict[str, Any]:
    """What the flags ask, in the form of a document's view. Lists need the graph, so they stay as typed."""
    problem = None if options.problem is None else find_problem(options.problem)
    view: dict[str, Any] = {"problem": problem and problem.name, "method": options.method, "step": options.step}
    for parameter, typed in typed_arguments(options, single_parameters(problem)).items():
        if (value := parameter.parse(typed)) is None:
            raise InputError(f"{parameter.name} must be a whole number here, not {typed!r}.")
        view[parameter.saved_key] = parameter.dump(value)
    lists = typed_arguments(options, [each for each in all_parameters() if each not in single_parameters()])
    if PAIRS in lists and view.keys() & {SOURCE.saved_key, TARGET.saved_key}:
        raise InputError(f"{PAIRS.flag} stands in for {SOURCE.flag} and {TARGET.flag}. Give one or the other.")
    view["lists"] = {parameter.name: typed for parameter, typed in lists.items()} or None
    return {key: value for key, value in view.items() if value is not None}


def note_flags_left_over(options: argparse.Namespace, problem: Problem) -> None:
    note_unused_flags(options, problem, also_used=[TARGET.name] if problem is ALL_PAIRS else [])


def _centimetres(typed: str) -> float:
    length = re.fullmatch(r"([0-9]*\.?[0-9]+) ?(cm|mm|in|pt)", typed)
    centimetres = float(length[1]) * _CENTIMETRES_A_UNIT[length[2]] if length else 0
    if not _WIDTHS[0] <= centimetres <= _WIDTHS[1]:
        raise argparse.ArgumentTypeError("write it like 8.5cm, 85mm, 3.3in or 240pt, from {} to {} cm".format(*_WIDTHS))
    return centimetres


def _size(typed: str) -> tuple[int, int]:
    width, _, height = typed.lower().replace("×", "x").partition("x")
    if not (width.isdecimal() and height.isdecimal() and int(width) in _SIZES and int(height) in _SIZES):
        raise argparse.ArgumentTypeError(f"write it like 1600x900, with each side from {_SIZES[0]} to {_SIZES[-1]}")
    return int(width), int(height)
