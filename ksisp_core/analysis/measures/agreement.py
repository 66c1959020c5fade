"""Whether two answers to one problem on one graph agree, though they may be for different k."""

from collections.abc import Iterator
from itertools import zip_longest

from ksisp_core.graph import weight_text
from ksisp_core.solving import Outcome, Row, route_in_graph
from ksisp_core.support import Progress, counted, ordinal, reported
from ksisp_core.tracing import format_route


def agreement(one: Outcome, other: Outcome, progress: Progress | None = None) -> tuple[bool, str]:
    """The verdict, and the same in a sentence. Only the ranks that both were asked for are compared."""
    limits, problem = [outcome.plan.k for outcome in (one, other)], one.plan.problem
    k = min((limit for limit in limits if limit is not None), default=None)

    def shared(outcome: Outcome) -> Iterator[Row]:
        return (row for row in outcome.rows() if k is None or row.rank <= k)

    def place(row: Row | None) -> object:
        """What must be equal: the rank, the weight, and the pair or the vertex that the row is for."""
        if row is None:
            return None
        first, last = row.path.vertices[0], row.path.vertices[-1]
        shape = "pairs" if one.plan.pairs else problem.shape
        return row.rank, row.path.weight, {"pairs": (first, last), "per-vertex": first}.get(shape)

    count = tied = 0
    for left, right in reported(zip_longest(shared(one), shared(other)), 0, progress):
        if place(left) != place(right):
            difference = f"the first has {_in_words(left)} where the second has {_in_words(right)}"
            excuse = "" if one.is_exact and other.is_exact else ", as they may with a heuristic"
            return False, f"The answers differ{excuse}: {difference}."
        count += 1
        tied += sorted(left.path.edges) != sorted(right.path.edges)  # a cycle may start anywhere
    more = abs(sum(1 for _ in one.rows()) - sum(1 for _ in other.rows()))
    beyond = f" The larger k adds {counted(more, problem.noun) if more else 'none'}." if limits[0] != limits[1] else ""
    if not count:
        return True, f"The answers agree: there is no {problem.noun}."
    same = f"the same {counted(count, problem.noun) if count > 1 else problem.noun}"
    if tied and count == 1:
        same = f"two {problem.noun}s of the same weight"
    elif tied:
        same = f"the same weights for {counted(count, problem.noun)}, with ties broken another way in {tied:,} of them"
    return True, f"The answers agree{f' up to rank {k}' if beyond else ''}: {same}.{beyond}"


def _in_words(row: Row | None) -> str:
    if row is None:
        return "nothing"
    route, network = route_in_graph(row.path)
    return f"{format_route(network, route)} ({weight_text(row.path.weight)}) as the {ordinal(row.rank)}"
