"""What an answer on a built graph stands for."""

from ksisp_core.narration.questions.form import Moment, Quiz, asks, outcomes
from ksisp_core.tracing import EventKind, fill_template


@asks("inference", EventKind.DECODE)
def carried_back(at: Moment) -> Quiz | None:
    built, path, (answer, base) = at.step.network, at.step.facts["path"], at.step.facts["answer"]
    others = [v for v in base.vertices_of(answer) if v != answer.start]
    if not others or (images := built.images_in(base)) is None:
        return None
    added = [built.steps[arc] for arc in path.arcs if images[1][built.arcs.edge[arc]] < 0]
    weights = sorted({edge.weight for edge in added})
    ends = {"x": answer.start, "y": others[-1]}
    cycle, way = (fill_template(words, base, ends) for words in ("cycle through {x:v}", "path from {x:v} to {y:v}"))
    is_lighter = answer.weight < path.weight
    choices = outcomes(
        ("cycle" if answer.start == answer.end else "path") + "_lighter" * is_lighter,
        cycle=f"A {cycle} that weighs the same",
        cycle_lighter=f"A {cycle} that weighs less",
        path=f"A {way} that weighs the same",
        path_lighter=f"A {way} that weighs less",
    )
    prompt = at.say("On {G}, the search has found {path}. What does that stand for in {base}?")
    given = "The reduction added " + ("{n} of its edges, weighing {weights:any w}." if added else "none of its edges.")
    why = "In {base} it is {answer}, which weighs {answer:w}"
    why += ": what was added comes off the {path:w}." if is_lighter else ", as on {G}."
    given = at.say(given, n=len(added), weights=weights)
    return Quiz(prompt, given, choices, at.say(why), path, reads_routes=False)
