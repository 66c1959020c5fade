"""Lemma 3.2: a simple path is formed as soon as its two longest parts are out, which is before its own turn."""

from collections.abc import Iterator, Mapping
from functools import partial
from itertools import pairwise

from ksisp_core.analysis.proofs.assertions import Before, Extracted, Joined, Repeats
from ksisp_core.analysis.proofs.listening import run_of_all_sisp
from ksisp_core.analysis.proofs.proof import Claim, Instance, PathRow, Proof, Wanted, claim
from ksisp_core.graph import Network, Route
from ksisp_core.tracing import Call, EventKind, Facts, format_route


def _instances(call: Call, graph: Network, wanted: Wanted) -> Iterator[Instance]:
    heard = run_of_all_sisp(call, graph, wanted)
    extracted = [told["path"] for event, told in heard if event.kind in (EventKind.OUTPUT, EventKind.EXTRACT)]
    places = {path: place for place, path in enumerate(extracted, 1)}
    for previous, path in pairwise(extracted):
        if path.hops > 1:
            claims, facts = partial(_claims, graph, path, previous, places), {"whole": path}
            yield Instance(format_route(graph, path), claims, facts, path == wanted.path, min(path.hops, 4))


def _claims(graph: Network, path: Route, previous: Route, places: Mapping[Route, int]) -> Iterator[Claim]:
    hops = path.hops
    left, right, middle = graph.part(path, 0, hops - 1), graph.part(path, 1, hops), graph.part(path, 1, hops - 1)
    first, last = graph.part(path, 0, 1), graph.part(path, hops - 1, hops)
    rows = {left: PathRow("left part", left, "kept"), right: PathRow("right part", right, "extracted", 1)}
    earlier, later = sorted(rows, key=places.__getitem__)
    whole, overlap = PathRow("the path", path, "formed"), PathRow("overlap", middle, None, 1)
    shared: Facts = {"middle": middle, "set": "L" if earlier == left else "R", "earlier": earlier, "later": later}
    yield claim(
        "Take the simple path {whole} ({whole:w}). Why is it sure to come out of H, and in its turn?",
        "Single edges are on H from the start. So suppose that every path that ranks before this one does come out.",
        rows=[whole],
        holds=[Repeats(path, None)],
    )
    yield claim(
        "Without its last edge it is {left}, and without its first {right}. Both rank before it.",
        "They are simple, no heavier, and an edge shorter. So both come out.",
        "{whole:w} − {last:w} = {left:w},  {whole:w} − {first:w} = {right:w}",
        rows=[whole._replace(role=None), *rows.values()],
        holds=[Joined((left, last), path), Joined((first, right), path), Before((left, path)), Before((right, path))],
        left=left,
        right=right,
        first=first,
        last=last,
    )
    yield claim(
        "{earlier} ({earlier:w}) is the first of the two, at extraction {place}. It is entered in {set}({middle}).",
        "There it waits for any later path that overlaps it in {middle}.",
        rows=[rows[earlier], overlap],
        holds=[
            Extracted(earlier, places[earlier]),
            Joined((first, middle) if earlier == left else (middle, last), earlier),
        ],
        place=places[earlier],
        **shared,
    )
    yield claim(
        "{later} ({later:w}) follows at extraction {place}, looks in {set}({middle}), and finds it.",
        "The ends {whole:from} and {whole:to} differ, so the two are joined, and {whole} goes onto H.",
        "{earlier:w} ≤ {later:w} ≤ {whole:w}",
        rows=[*(row._replace(role=None) for row in rows.values()), whole._replace(label="pushed")],
        holds=[Extracted(later, places[later]), Before((earlier, later, path)), Joined((first, middle, last), path)],
        place=places[later],
        **shared,
    )
    yield claim(
        "So it is on H in time, and comes out at extraction {place}, right after {previous} ({previous:w}).",
        "H gives up its lightest path, and a join is never lighter than its parts. So none is skipped or late.",
        "{previous:w} ≤ {whole:w}",
        rows=[PathRow("before it", previous, "kept"), whole],
        holds=[Extracted(path, places[path]), Extracted(previous, places[path] - 1), Before((previous, path))],
        place=places[path],
        previous=previous,
    )


ALL_ARE_OUTPUT = Proof("3.2", "path", _instances, "a simple path of two edges", "joins")
