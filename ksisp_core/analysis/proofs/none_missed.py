"""Lemma 2.2, second half: a k-th path that Q lacks grows, edge by edge, out of one that Q has."""

from collections.abc import Iterator, Mapping
from functools import partial
from itertools import pairwise

from ksisp_core.analysis.proofs.assertions import Assertion, Before, Best, InQ, Joined
from ksisp_core.analysis.proofs.listening import runs_of_apsisp
from ksisp_core.analysis.proofs.proof import Claim, Instance, PathRow, Proof, Wanted, claim, ranked_rows
from ksisp_core.graph import Network, Route
from ksisp_core.tracing import Call, EventKind, Facts

Accepted = Mapping[Route, Facts]
"""The paths that the main loop accepted, each with the facts of that step."""


def _instances(call: Call, graph: Network, wanted: Wanted) -> Iterator[Instance]:
    for k, heard in runs_of_apsisp(call, graph, wanted).items():
        accepted = {told["path"]: told for event, told in heard if event.kind in (EventKind.ADD, EventKind.REPLACE)}
        for path in sorted(accepted, key=lambda path: (path.start, path.end)):
            chain = [path]
            while chain[-1] in accepted:
                chain.append(graph.part(chain[-1], 1, chain[-1].hops))
            title = f"{graph.names[path.start]} to {graph.names[path.end]}, for k = {k}"
            claims, facts = partial(_claims, graph, k, chain, accepted), {"x": path.start, "y": path.end, "k": k}
            yield Instance(title, claims, facts, (wanted.k, wanted.path) == (k, path), min(len(chain), 3) - k)


def _claims(graph: Network, k: int, chain: list[Route], accepted: Accepted) -> Iterator[Claim]:
    """Each path of the chain is the one before it without its first edge. Only the last is in Q."""
    missing, kept, old = chain[0], accepted[chain[0]]["kept"], accepted[chain[0]].get("old")
    rows = [PathRow(f"{{k:th}} from {{chain[{n}]:from}}", path, None, n) for n, path in enumerate(chain)]
    yield claim(
        "The true {k:th} path from {x:v} to {y:v} is {missing} ({missing:w}), and Q{k:sub} lacks it.",
        "Q{k:sub} lacks a path only if it starts with the same edge as all before it, here {missing:first}. "
        "Why is it sure to be found?",
        rows=[*ranked_rows(kept, "ranked"), PathRow("true {k:th}", missing, "extracted")]
        + ([PathRow("{k:th} in Q", old)] if old else []),
        holds=[_ranking(missing, accepted), InQ(k, missing, False)],
        missing=missing,
    )
    for n, (path, rest) in enumerate(pairwise(chain)):
        first, is_in_q = graph.part(path, 0, 1), rest not in accepted
        before = tuple(graph.part(each, 1, each.hops) for each in accepted[path]["kept"])
        yield claim(
            "By Lemma 2.1, dropping {first:first} leaves the {k:th} path from {rest:from}: {rest} ({rest:w}).",
            "This one is in Q{k:sub}, so it is known from the start."
            if is_in_q
            else "Q{k:sub} lacks this one too. But it is an edge shorter, so going on like this must end.",
            "{longer:w} − {first:w} = {rest:w}",
            rows=[*rows[: n + 1], rows[n + 1]._replace(role="kept" if is_in_q else "extracted")],
            holds=[Joined((first, rest), path), Best(rest.start, rest.end, k, (*before, rest)), InQ(k, rest, is_in_q)],
            chain=chain,
            first=first,
            rest=rest,
            longer=path,
            x=rest.start,
        )
    for n in reversed(range(len(chain) - 1)):
        path, rest, old = chain[n], chain[n + 1], accepted[chain[n]].get("old")
        first = graph.part(path, 0, 1)
        beats: list[Assertion] = [Before((path, old)), InQ(k, old, True)] if old else []
        when = "Once that is accepted" if rest in accepted else "Before the main loop"
        yield claim(
            when + ", {first:first} is put in front, and {longer} ({longer:w}) goes onto H.",
            "The edge was waiting in Extensions({rest:from}, {y:v}). When the path comes out, it "
            + ("beats {old} ({old:w}) and takes its place." if old else "fills the empty {k:th} place."),
            "{first:w} + {rest:w} = {longer:w}" + (" ≤ {old:w}" if old else ""),
            rows=[rows[n]._replace(role="formed"), *rows[n + 1 :]]
            + ([PathRow("displaced", old, "displaced", n)] if old else []),
            holds=[Joined((first, rest), path), *beats],
            chain=chain,
            first=first,
            rest=rest,
            longer=path,
            old=old,
            x=path.start,
        )
    yield claim(
        "So P*({x:v}, {y:v}) ends with the true {k:th} path, {missing} ({missing:w}).",
        "Every path that Q{k:sub} lacks grows like this out of one that it has. So none is missed.",
        rows=ranked_rows((*kept, missing), "ranked"),
        holds=[_ranking(missing, accepted)],
        missing=missing,
    )


def _ranking(path: Route, accepted: Accepted) -> Best:
    paths = (*accepted[path]["kept"], path)
    return Best(path.start, path.end, len(paths), paths)


NONE_MISSED = Proof(
    "2.2", "pair", _instances, "a pair whose 2nd or 3rd path is missing from Q", "two-paths", half="No path is missed"
)
