"""Opens the answers that release 0.1.0 pickled, whose classes it named by modules that have since moved."""

import sys
from types import ModuleType
from typing import Any

from ksisp_core.problems import ALL_PAIRS
from ksisp_core.solving.all_pairs import AllPairs
from ksisp_core.solving.decoding import RouteDecoder
from ksisp_core.solving.path import path_of
from ksisp_core.solving.plan import plan
from ksisp_core.solving.question import Question
from ksisp_core.solving.solve import solve
from ksisp_core.tracing import Call, Event, Level, Mark, Procedure, Table


class _Decoder(RouteDecoder):
    path = path_of


class _SolvedAgain(AllPairs):
    """The engine's old tables are not read. Every method gives the same paths, so the question is enough."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        graph = state["_speller"].graph
        sources, targets = ([graph.vertices[v] for v in state[side]] for side in ("_rows", "_columns"))
        question = Question(ALL_PAIRS, None, {"k": state["_k"], "sources": sources, "targets": targets})
        super().__init__(solve(plan(graph, question), Call()))  # type: ignore[arg-type]

    def __reduce__(self) -> tuple[Any, ...]:
        return AllPairs, (self._results,)


class _Unread:
    def __new__(cls, *_fields: object) -> "_Unread":
        return super().__new__(cls)


_MOVED: dict[str, dict[str, type]] = {
    "results": {"Speller": _Decoder, "AllPairs": _SolvedAgain},
    "query": {"Query": _Unread},
    "trace.script": {kind.__name__: kind for kind in (Event, Level, Mark, Procedure, Table)},
    "kernels.layout": dict.fromkeys(("Csr", "Lists", "Squares"), _Unread),
    "compiled.squares": {"SquareTable": _Unread},
    "compiled.links": {"Links": _Unread},
    "compiled.spelled": {"Spelled": _Unread},
    "compiled.columns": dict.fromkeys(("ListTable", "SpelledTable"), _Unread),
}


def install_old_names() -> None:
    for name, classes in _MOVED.items():
        module = sys.modules.setdefault(f"ksisp_core.{name}", ModuleType(f"ksisp_core.{name}"))
        vars(module).update(classes)
