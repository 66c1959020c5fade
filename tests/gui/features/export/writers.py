"""Every writer, from the tables of formats. As a program, it makes each run out of room and prints what happened."""

import gc
import io
import json
import signal
import sys
from contextlib import redirect_stderr
from functools import partial
from pathlib import Path

import ksisp_core as ks
from ksisp_core import cli
from ksisp_core.analysis.measures.charts import heap_sizes
from ksisp_core.analysis.what_if.comparison import WhatIf
from ksisp_core.analysis.what_if.comparison_file import COMPARISON_FORMATS, write_comparison
from ksisp_core.analysis.what_if.scenario import Scenario
from ksisp_core.graph.graph import Details, assemble
from ksisp_core.io.kinds import WRITE_FORMATS
from ksisp_core.io.reports.saving import REPORT_SUFFIXES
from ksisp_core.io.writers.document import save
from ksisp_core.solving.outcome import run_traced
from ksisp_gui import app
from ksisp_gui.features.experiment.plotting import write_chart
from ksisp_gui.features.export.choices import FORMATS
from ksisp_gui.features.figures import CHART_FORMATS
from ksisp_gui.scene.theme import LIGHT
from tests import some
from tests.asking import planned, question_of

PLACES = {"Zürich": (8.5, 47.4), "Bern": (7.4, 46.9), "Genève": (6.1, 46.2)}
ENDS = ["--from", "Zürich", "--to", "Genève"]


def write_towns(path):
    details = Details(positions=PLACES, geographic=True)
    save(assemble(["Zürich", "Bern", "Zürich"], ["Bern", "Genève", "Genève"], [1, 2, 4], True, (), details), path)
    return path


def _command(main, *words):
    return lambda graph, out: main([str(word).format(graph=graph, out=out) for word in words])


def _in_the_window(write):
    """The window shows an InputError as its message."""

    def run(graph, out):
        try:
            write(graph, out)
        except ks.InputError as error:
            print(f"ksisp-gui: {error}", file=sys.stderr)
            return 2
        return 0

    return run


def _comparison(graph, out):
    write_comparison(WhatIf(ks.read(graph), question_of("all-pairs")).compare(Scenario({0})), out)


def _chart(graph, out):
    write_chart(heap_sizes(run_traced(planned(ks.read(graph), "all-pairs", traced=True))), LIGHT, "towns", out)


def _export(what):
    steps = ["--steps", "0:1"] * (what in ("run", "slides"))
    asked = ["--problem", "paths", *ENDS, "--what", what, *steps, "--size", "320x200"]
    return _command(app.main, "{graph}", *asked, "--export", "{out}")


_ksisp = partial(_command, cli.main)
_KINDS = [
    *((f"export-{what}", suffixes, _export(what)) for what, suffixes in FORMATS.items()),
    ("paths", [f".{suffix}" for suffix in REPORT_SUFFIXES], _ksisp("paths", "{graph}", *ENDS, "-o", "{out}")),
    ("steps", [".txt", ".md"], _ksisp("steps", "{graph}", "--problem", "paths", *ENDS, "-o", "{out}")),
    ("info", [".txt", ".csv", ".json"], _ksisp("info", "{graph}", "-o", "{out}")),
    ("explain", [".txt", ".json"], _ksisp("explain", "{graph}", "--route", "Zürich,Bern", "-o", "{out}")),
    ("reduce", [".ksisp"], _ksisp("reduce", "cycles-through:split", "{graph}", "--vertex", "Bern", "-o", "{out}")),
    (
        "convert",
        [kind.suffixes[0] + packing for kind in WRITE_FORMATS for packing in ("", ".gz")],
        _ksisp("convert", "{graph}", "{out}"),
    ),
    ("comparison", COMPARISON_FORMATS, _in_the_window(_comparison)),
    ("chart", CHART_FORMATS, _in_the_window(_chart)),
]
WRITERS = {name + suffix: write for name, suffixes, write in _KINDS for suffix in suffixes}
"""By the name of the file. Each takes the graph's path and the output's, and gives an exit code."""


def _attempt(write, graph, out, room):
    import resource

    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    with redirect_stderr(io.StringIO()) as said:
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, usual[1]))
        try:
            code = write(graph, out)
        except Exception as error:
            code = repr(error)
        gc.collect(1)  # what a library dropped may complain as it is freed
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    errors = [line for line in said.getvalue().splitlines() if not line.startswith("Note:")]
    return {"code": code, "errors": errors, "files": {f.name: f.read_bytes() == b"old" for f in out.parent.iterdir()}}


def _main(folder):
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    gc.disable()
    graph, seen = write_towns(folder / "towns.ksisp"), {}
    for name, write in WRITERS.items():
        out = folder / name / name
        out.parent.mkdir()
        assert write(graph, out) == 0, name
        files = list(out.parent.iterdir())
        size = max(file.stat().st_size for file in files)
        seen[name] = {"files": [file.name for file in files], "attempts": []}
        for room in some((16, size // 2, size - 8), 1):  # a date inside may change the size by a byte or two
            for file in files:
                file.write_bytes(b"old")
            seen[name]["attempts"].append(_attempt(write, graph, out, room))
    print(json.dumps(seen))


if __name__ == "__main__":
    _main(Path(sys.argv[1]))
