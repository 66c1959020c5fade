"""The last step of either run, which shows its answer where the two differ."""

from ksisp_core.analysis.as_printed.verdict import Answer, Verdict, spelled
from ksisp_core.graph import Network
from ksisp_core.narration.conclusion import MOST_SHOWN, Conclusion
from ksisp_core.problems import Problem
from ksisp_core.support import counted, listed, ordinal
from ksisp_core.tracing import Event, EventKind, Mark

_DONE = Event(EventKind.DONE, 0, "{sentence}", "{detail}", (Mark("paths", "kept"),))


def ending(graph: Network, problem: Problem, answer: Answer, verdict: Verdict, cut_off: str) -> Conclusion:
    routes = answer.get(verdict.pair, [])
    paths = routes[: max(verdict.rank, MOST_SHOWN)]
    shown = listed([spelled(route) for route in paths[-MOST_SHOWN:]])
    if verdict.pair:
        x, y = (graph.names[v] for v in verdict.pair)
        words = f"from {x} to {y}, the answer is {shown or 'empty'}"
    elif problem.shape == "pairs":
        words = f"{counted(sum(map(len, answer.values())), 'path')} for {counted(len(answer), 'pair')}"
    elif len(routes) <= MOST_SHOWN:
        words = (
            f"the {'output so far' if cut_off else 'answer'} is {shown}" if routes else f"no {problem.noun} was found"
        )
    else:
        ranks = f"{ordinal(len(paths) - MOST_SHOWN + 1)} to the {ordinal(len(paths))}"
        words = f"{counted(len(routes), problem.noun)}. The {ranks} are {shown}"
    return _DONE, {
        "sentence": f"{'Cut off' if cut_off else 'Done'}: {words}.",
        "detail": f"{cut_off}." if cut_off else "",
        "paths": tuple(paths),
        "graph": paths[0].network if paths else graph,
        "x": None,
        "y": None,
    }
