"""Lemma 3.1: two simple paths that overlap in all but their ends can repeat a vertex only there."""

from collections.abc import Iterator
from functools import partial

from ksisp_core.analysis.proofs.assertions import Before, Joined, Repeats
from ksisp_core.analysis.proofs.listening import run_of_all_sisp
from ksisp_core.analysis.proofs.proof import Claim, Instance, PathRow, Proof, Wanted, claim
from ksisp_core.graph import Network, Route
from ksisp_core.tracing import Call, EventKind, format_route


def _instances(call: Call, graph: Network, wanted: Wanted) -> Iterator[Instance]:
    for event, told in run_of_all_sisp(call, graph, wanted):
        if "partner" in told:
            path, is_pushed = told["path"], event.kind == EventKind.PUSH
            title = format_route(graph, path) + ("" if is_pushed else ", refused")
            claims, facts = partial(_claims, graph, path, is_pushed), {"joined": path}
            yield Instance(title, claims, facts, path == wanted.path, is_pushed * min(path.hops, 4))


def _claims(graph: Network, path: Route, is_pushed: bool) -> Iterator[Claim]:
    hops = path.hops
    left, right, middle = graph.part(path, 0, hops - 1), graph.part(path, 1, hops), graph.part(path, 1, hops - 1)
    first, last = graph.part(path, 0, 1), graph.part(path, hops - 1, hops)
    left_row, right_row = PathRow("left part", left, "kept"), PathRow("right part", right, "extracted", 1)
    overlap, facts = PathRow("overlap", middle, None, 1), {"left": left, "right": right, "middle": middle}
    yield claim(
        "All-SiSP tries {joined} only because {left} and {right} have both come out of H.",
        "They overlap in {middle}, and each adds one vertex to that.",
        "{left:w} + {right:w} − {middle:w} = {joined:w}",
        rows=[left_row, right_row, overlap, PathRow("joined", path)],
        holds=[Joined((first, middle), left), Joined((middle, last), right), Joined((first, middle, last), path)],
        **facts,
    )
    yield claim(
        "Both parts are simple.",
        "The single edges that H starts with are. A longer part has fewer edges than the joined path, "
        "so this same argument has already covered it.",
        "{left:w} ≤ {joined:w},  {right:w} ≤ {joined:w}",
        rows=[left_row, right_row],
        holds=[Repeats(left, None), Repeats(right, None), Before((left, path)), Before((right, path))],
        **facts,
    )
    for side, row, part, end in (("first", left_row, left, path.start), ("last", right_row, right, path.end)):
        yield claim(
            "{part} is simple, so the {side} vertex, {v:v}, is not in the overlap.",
            "Nor does the overlap repeat a vertex of its own."
            if side == "first"
            else "That leaves just one pair of places that could hold the same vertex: the two ends.",
            rows=[row, overlap],
            holds=[Repeats(part, None), Repeats(middle, None)],
            part=part,
            side=side,
            v=end,
        )
    yield claim(
        "The ends, {joined:from} and {joined:to}, differ. So {joined} is simple, and is pushed."
        if is_pushed
        else "Both ends are {joined:from}. So {joined} is not simple, and is refused.",
        "One comparison decides it, however long the path is. So nothing that gets onto H has a loop.",
        rows=[
            left_row._replace(role=None),
            right_row._replace(role=None),
            PathRow("pushed", path, "formed") if is_pushed else PathRow("refused", path, "refused"),
        ],
        holds=[Repeats(path, None if is_pushed else path.start)],
    )


JOINS_ARE_SIMPLE = Proof("3.1", "path", _instances, "two edges in a row", "joins")
