"""Any search from a source to a target, for each pair of a list."""

from collections.abc import Callable, Sequence
from typing import Any

from ksisp_core.algorithms.dijkstra import dijkstra_into
from ksisp_core.graph import Network, Route
from ksisp_core.narration import pair_list as story
from ksisp_core.tracing import Call

Pairs = Sequence[tuple[int, int]]
Found = Sequence[Route | None]
Search = Callable[..., Found]
"""Takes a call, the place of a pair in the list, and perhaps the `tree` into its target."""


def each_pair(caller: Call, graph: Network, pairs: Pairs, search: Search, per_edge: bool) -> list[Found]:
    """With `per_edge`, a search gives a shortest path and then its replacements."""
    call = caller.open(story.EACH_PAIR, graph)
    table, answers = call.table(story.ANSWERS), list[Found]()
    call.tell(story.BEGIN, pairs=len(pairs))
    for place, (x, y) in enumerate(pairs):
        call.progress(place, len(pairs))
        call.tell(story.NEXT_PAIR, x=x, y=y)
        answers.append(found := search(call.helper, place))
        call.ran(story.SEARCH_AND_KEEP)
        table[x, y] = paths = tuple(filter(None, found))
        if per_edge and paths:
            call.tell(story.REPLACED, x=x, y=y, path=paths[0], hops=paths[0].hops, cut=len(found) - len(paths))
        else:
            call.tell(story.FOUND if paths else story.NOTHING, x=x, y=y, paths=paths, count=len(paths))
    return answers


def each_target(caller: Call, graph: Network, pairs: Pairs, search: Search) -> list[Found]:
    call = caller.open(story.EACH_TARGET, graph)
    table, answers = call.table(story.ANSWERS), dict[int, Any]()
    call.tell(story.BEGIN, pairs=len(pairs))
    for y, places in places_by_target(pairs).items():
        call.progress(len(answers), len(pairs))
        tree = dijkstra_into(call.helper, graph, y)
        call.keep(T=tree)
        call.tell(story.TREE, y=y, tree=tree, count=len(tree) - 1, pairs=len(places))
        for place in call.loop(story.EACH_SOURCE, places):
            call.progress(len(answers), len(pairs))
            x = pairs[place][0]
            table[x, y] = answers[place] = paths = tuple(search(call.helper, place, tree=tree))
            call.tell(story.FOUND if paths else story.NOTHING, x=x, y=y, paths=paths, count=len(paths))
    return [answers[place] for place in range(len(pairs))]


def places_by_target(pairs: Pairs) -> dict[int, list[int]]:
    places: dict[int, list[int]] = {}
    for place, (_, y) in enumerate(pairs):
        places.setdefault(y, []).append(place)
    return places
