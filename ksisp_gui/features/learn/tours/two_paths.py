"""The first tour: 2-APSiSP, from what a simple path is."""

from collections.abc import Callable
from typing import Any

from ksisp_core.analysis.why import ancestry
from ksisp_core.graph import Route
from ksisp_core.tracing import EventKind, RouteInGraph, Step, Trace, fill_template
from ksisp_gui.features.learn.tours.stop import TourStop
from ksisp_gui.model.run import DrawnRoute, PickedRoutes


def stops_in(trace: Trace) -> list[TourStop]:
    """The run must replace a path, and refuse one that is not simple."""
    network = trace.root.network
    main = [step for step in trace if not step.frame.fold]

    def first(kind: EventKind, where: Callable[[Step], bool] = lambda _: True) -> Step:
        return next(step for step in main if step.event.kind == kind and where(step))

    replaced = first(EventKind.REPLACE)
    refused = first(EventKind.REFUSE, lambda step: network.repeated_vertex(step.facts["path"]) is not None)
    new, old, best = replaced.facts["path"], replaced.facts["old"], replaced.facts["kept"][0]
    chain = [trace[link.step] for link in ancestry(trace, RouteInGraph(new, network))]
    seeded, added, extended = chain[1:4]
    facts: dict[str, Any] = {"new": new, "old": old, "best": best, "walk": refused.facts["path"], "x": new.start}
    facts |= {"y": new.end, "tail": network.part(new, 1, new.hops), "seed": seeded.facts["path"]}
    facts |= {"grown": extended.facts["path"]}

    def say(template: str) -> str:
        return fill_template(template, network, facts)

    def showing(sentence: str, detail: str, *routes: tuple[Route, str, str]) -> PickedRoutes:
        shown = [DrawnRoute(RouteInGraph(route, network), role, caption) for route, role, caption in routes]
        return PickedRoutes(shown, say(sentence), say(detail))

    detour = first(EventKind.DETOUR, lambda step: step.facts.get("path") == old).number
    the_first, _ = both = (best, "kept", "1st"), (new, "extracted", "2nd")
    stops = [
        TourStop(
            "What is a simple path?",
            "A path follows the arrows, and weighs the sum of the numbers along it. It is simple if it visits no "
            "vertex twice. The blue one is the shortest from {x:v} to {y:v}.",
            0,
            showing("{best} weighs {best:w}.", "No vertex comes twice, so it is simple.", the_first),
        ),
        TourStop(
            "This one is not simple",
            "It goes round a loop and comes back to {walk:twice}. Nobody wants that as a second route, and keeping "
            "such loops out is what makes the problem hard.",
            0,
            showing("{walk} visits {walk:twice} twice.", "So it does not count.", (facts["walk"], "refused", "loop")),
        ),
        TourStop(
            "The goal",
            "We want the two shortest simple paths, for every pair of vertices at once. Here they are for {x:v} and "
            "{y:v}. Notice that both start with the edge {best:first}.",
            0,
            showing("From {x:v} to {y:v} they weigh {best:w} and {new:w}.", "They are {best} and {new}.", *both),
        ),
        TourStop(
            "First paths are easy",
            "Dijkstra's algorithm gives the shortest path from {x:v} to every vertex. The marked line has just run. "
            "Its x is now {x:v}, as Variables and the tag on the graph show.",
            first(EventKind.TREE, lambda step: step.facts["x"] == new.start).number,
            spot="Pseudocode",
        ),
        TourStop(
            "A cheap guess at the second",
            "Forbid the first edge, {best:first}, and search again for the shaded vertices, which lay behind it. The "
            "first path and this detour make the set Q₂({x:v}, {y:v}). The table has its weights: {best:w} / {old:w}.",
            detour,
            spot="All pairs",
        ),
        TourStop(
            "Why Q₂ is not yet the answer",
            "The guess weighs {old:w}, but the true second path weighs {new:w}. It starts with {new:first} too, so a "
            "search without that edge could never find it.",
            detour,
            showing(
                "Q₂ has {old} ({old:w}), and misses {new} ({new:w}).",
                "The missed path follows the first one for a while, and leaves it later.",
                the_first,
                (old, "displaced", "in Q₂"),
                (new, "extracted", "missed"),
            ),
        ),
        TourStop(
            "The idea",
            "Take {new:first} off the missed path. What is left is the second path from {tail:from} to {y:v}. So a "
            "missed path is one edge in front of another pair's second path.",
            detour,
            showing(
                "{new} is the edge {new:first}, followed by {tail}.",
                "Once {tail:from} has its second path to {y:v}, {x:v} can have its own.",
                (new, "extracted", "2nd from " + network.names[new.start]),
                (facts["tail"], "formed", "2nd from " + network.names[facts["tail"].start]),
            ),
        ),
        TourStop(
            "Candidates wait on a heap",
            "The best path from {seed:from} to {y:v} starts with {seed:first}, so that edge waits for a second path "
            "from {seed:second}, in the set Extensions({seed:second}, {y:v}). Q₂ has one already. Together they "
            "go onto the heap H.",
            seeded.number,
            spot="Heap",
        ),
        TourStop(
            "The lightest comes out first",
            "Nothing on H is lighter than {seed}, and extending never makes a path lighter. So it is final, and goes "
            "into P*, the table of answers.",
            added.number,
            spot="All pairs",
        ),
        TourStop(
            "One answer leads to the next",
            "The edge {grown:first} was waiting for just that path. Together they are a new candidate, and H keeps its "
            "lightest on top. So second paths spread backwards from {y:v}, an edge at a time.",
            extended.number,
            spot="Heap",
        ),
        TourStop(
            "Your turn",
            "At last the missed path comes out of H, while P*({x:v}, {y:v}) still holds {best:w} and {old:w}. "
            "What will happen? Decide, and press the → key to see.",
            replaced.number - 1,
            spot="next",
        ),
        TourStop(
            "Q₂ is put right",
            "{new:w} beats {old:w}, so the guess is displaced by the path that Q₂ missed. No search was needed for "
            "it, only one edge in front of a known path.",
            replaced.number,
            spot="All pairs",
        ),
        TourStop(
            "And the loops?",
            "An extension can visit a vertex twice, and nobody checks. There is no need: the pair already has two "
            "lighter paths, so it is refused by its weight alone.",
            refused.number,
            spot="Heap",
        ),
        TourStop(
            "That is the whole algorithm",
            "Click a pair and open the Why? tab to see where its paths came from. Test yourself with Learn › Predict "
            "mode. Or change a weight on the graph, and press F5.",
            len(trace) - 1,
            spot="All pairs",
        ),
    ]
    return [stop._replace(text=say(stop.text)) for stop in stops]
