"""A scenario on the canvas, with one rank's path before and after."""

from dataclasses import replace

from ksisp_core.experiments.scenario import Scenario
from ksisp_core.experiments.what_if import Comparison, Place
from ksisp_core.graph.weights import weight_text
from ksisp_core.results import Path
from ksisp_core.wording import listed, ordinal
from ksisp_gui.experiment.what_if_table import signed, spelled
from ksisp_gui.model.diagram import Overlay, Strand, tags_of_ends
from ksisp_gui.model.document import Document
from ksisp_gui.model.run.moment import Moment, Stage
from ksisp_gui.model.texts import Texts, written
from ksisp_gui.render.plan import is_small


def picture(
    moment: Moment, document: Document, scenario: Scenario, comparison: Comparison | None, place: Place | None
) -> Moment:
    graph, diagram, weights = document.graph(), document.diagram(), document.content.weights.copy()
    for edge, text in {**scenario.weights, **dict.fromkeys(scenario.closed_edges, "closed")}.items():
        weights[edge] = text
    unusable = scenario.unusable(graph)
    overlay = Overlay(
        grey_edges=unusable,
        grey_vertices=scenario.closed_vertices,
        # On a large map a grey edge would just vanish.
        fresh_edges=scenario.weights.keys() - unusable if is_small(diagram) else scenario.weights.keys() | unusable,
        badges=dict.fromkeys(scenario.closed_vertices, "closed"),
    )
    detail = "The graph itself is unchanged. Esc puts everything back."
    if comparison and place:
        sides = (place.before, "refused", "before"), (place.after, "kept", "after")
        strands = [_strand(path, role, word) for path, role, word in sides if path]
        ends = strands[0].vertices[0], strands[0].vertices[-1]
        tags = tags_of_ends(*ends) if comparison.request.problem.honours_zones else {}
        overlay = replace(overlay, strands=strands[place.went_to == place.rank :], tags=tags)
        detail = _story(comparison, place)
    drawn = replace(diagram, weights=Texts(weights, lambda w: w if isinstance(w, str) else written(w)))
    sentence = f"What if {listed(scenario.phrases(graph), 3)}?" if scenario else "Nothing is changed yet."
    stages = [Stage("G", drawn, overlay)]
    return replace(moment, stages=stages, sentence=sentence, detail=detail, breadcrumb=["What if"], kind="what-if")


def _strand(path: Path, role: str, word: str) -> Strand:
    return Strand(path._numbers, path.edges, role, f"{word}  {spelled(path)} = {weight_text(path.weight)}")


def _story(comparison: Comparison, place: Place) -> str:
    graph = comparison.request.graph
    names = [graph._network.names[graph._index[vertex]] for vertex in place.group]
    where = ("", " through {}", " from {} to {}")[len(names)].format(*names)
    which = f"{ordinal(place.rank)} {comparison.request.problem.noun}{where}"
    if place.rank == 1 and place.before and not place.after:
        return (
            f"No {comparison.request.problem.noun} is left{where}. The best weighed {weight_text(place.before.weight)}."
        )
    before, after = (weight_text(path.weight) if path else "" for path in (place.before, place.after))
    if not before or not after:
        return f"There is no {which} any more. It weighed {before}." if before else f"There is now a {which}: {after}."
    route = "keeps its route" if place.went_to == place.rank else "takes another route"
    if not place.difference:
        return f"The {which} {route}, and still weighs {after}."
    return f"The {which} {route}, and weighs {after} instead of {before} ({signed(place.difference)})."
