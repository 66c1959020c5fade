"""The paths of every pair: the innermost table of pairs at a step, or else the answer."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ksisp_core.graph import Network, Route, network_of
from ksisp_core.problems import TARGETS
from ksisp_core.solving import Outcome, PairResults, route_in_graph
from ksisp_core.tracing import EventKind, Structure, fill_template
from ksisp_gui.model.run.step_view import RunState

_MOST_SOURCES_IN_AN_ANSWER = 40


@dataclass(frozen=True)
class PairMatrix:
    title: str
    network: Network
    sources: Sequence[int]
    targets: Sequence[int]
    paths: Callable[[int, int], Sequence[Route]]
    k: int
    basis: Structure | None = None
    """The caller's table Q, on which this one improves."""
    focus: tuple[int | None, int | None] = (None, None)
    footer: str = ""

    def improved(self, x: int, y: int) -> bool:
        return self.basis is not None and self.paths(x, y) != self.basis.rows.get((x, y), ())


def pair_matrix(state: RunState) -> PairMatrix | None:
    matrix = _of_step(state)
    in_own_weights = matrix is not None and matrix.network is network_of(state.outcome.plan.graph)
    if state.step.event.kind == EventKind.DONE and not in_own_weights:
        matrix = None if needs_heat_map(state.outcome) else matrix_of_answer(state.outcome)
    if matrix and state.picked and state.picked[0].located.network.same_shape(matrix.network):
        route = state.picked[0].located.route
        return replace(matrix, focus=(route.start, route.end), footer="")
    return matrix


def needs_heat_map(outcome: Outcome) -> bool:
    """Whether this is an untraced answer with too many pairs to read as a matrix."""
    answer = outcome.answer
    return (
        isinstance(answer, PairResults) and outcome.trace is None and len(answer.sources) > _MOST_SOURCES_IN_AN_ANSWER
    )


def title_of_table(structure: Structure) -> str:
    return fill_template(structure.table.title, structure.frame.network, structure.frame.facts)


def _of_step(state: RunState) -> PairMatrix | None:
    tables = [structure for structure in state.structures if structure.table.view == "pairs"]
    if not tables:
        return None
    best, step, plan = tables[0], state.step, state.outcome.plan
    network = best.frame.network
    basis = next((s for s in tables[1:] if s.frame is best.frame.parent and s.frame.network is network), None)
    x, y = step.ends if step.network.same_shape(network) and step.event.kind != EventKind.DONE else (None, None)
    beside = [s for s in state.structures if s.frame is best.frame and s.table.view == "rows"]
    summed_up = [basis, best, *beside] if basis else [best]
    footer = "" if x is None or y is None or x == y else "   ".join(_summary(each, x, y) for each in summed_up)
    vertices = targets = range(network.n)
    if TARGETS in plan.problem.parameters and plan.question[TARGETS] is not None:
        asked = plan.arguments[TARGETS.name]  # in the numbers of the user's graph, and not of a reduction's
        if step.network.n == len(plan.graph.vertices) and max(asked, default=0) < network.n:
            targets = asked

    def paths(x: int, y: int) -> Sequence[Route]:
        return best.rows.get((x, y), ())

    k = best.frame.facts.get("k", 1)
    return PairMatrix(title_of_table(best), network, vertices, targets, paths, k, basis, (x, y), footer)


def _summary(structure: Structure, x: int, y: int) -> str:
    """Such as `Q₂(c,b): 5, 7`."""
    network = structure.frame.network
    item = "{item:w}" if structure.table.view == "pairs" else structure.table.item
    items = ", ".join(fill_template(item, network, {"item": route}) for route in structure.rows.get((x, y), ()))
    return f"{title_of_table(structure)}({network.names[x]},{network.names[y]}): {items or 'none'}"


def matrix_of_answer(outcome: Outcome) -> PairMatrix | None:
    answer, plan = outcome.answer, outcome.plan
    if not isinstance(answer, PairResults):
        return None
    rows, columns = answer.places

    def paths(x: int, y: int) -> list[Route]:
        return [route_in_graph(path).route for path in answer.paths_at(rows[x], columns[y])] if x != y else []

    return PairMatrix("All pairs", network_of(plan.graph), list(rows), list(columns), paths, plan.arguments["k"])
