"""What is on show while Predict asks: the question's own words and routes, and nothing of the step that settles it."""

from dataclasses import replace

from ksisp_core.analysis.predict import Puzzle
from ksisp_core.solving import Outcome
from ksisp_core.tracing import Cursor, Event, EventKind, RouteInGraph, Step, Structure, Variable, declared_variables
from ksisp_gui.model.diagram import Overlay
from ksisp_gui.model.run.drawn_routes import RANK_PENS
from ksisp_gui.model.run.stages import StageBuilder
from ksisp_gui.model.run.step_overlay import overlay_of
from ksisp_gui.model.run.step_view import DrawnRoute, Listing, RunState, StepView, Topic

CHOICE_MARKS = "①②③④"
_ASKING = Event(EventKind.NOTE, 0, "")


def question_view(puzzle: Puzzle, cursor: Cursor, outcome: Outcome, stage_builder: StageBuilder) -> StepView:
    """The cursor stands before the puzzle's step. The variables and the calls would tell of other steps, so they go."""
    quiz, frame, now = puzzle.quiz, puzzle.step.frame, cursor.position
    ends = {"x": quiz.focus.start, "y": quiz.focus.end} if quiz.focus and not quiz.scenery else {}
    asking = Step(now, _ASKING, frame, {"graph": puzzle.step.network, **ends, **quiz.scenery})
    structures = [
        Structure(number, table, each, cursor.state[number])
        for each in frame.stack()
        for table, number in each.structures
        if table is not quiz.hides
    ]
    *beside, main = stage_builder.stages(asking.network, _routes(puzzle, asking), overlay_of(asking, ()))
    # A ring would point out a repeated vertex, and G beside a built graph would show what a route stands for.
    stages = [replace(stage, overlay=Overlay()) for stage in beside]
    stages.append(replace(main, overlay=replace(main.overlay, ringed=frozenset())))
    listing = Listing(frame.title, frame.procedure.lines, 0, counts=frame.line_counts.after(now))
    unset = [Variable(name, None) for name in declared_variables(frame)]
    state = RunState(outcome, asking, listing=listing, structures=structures, variables=unset)
    return StepView(stages, quiz.prompt, quiz.given, "", puzzle.step.breadcrumb, Topic.PREDICTION, state=state)


def _routes(puzzle: Puzzle, asking: Step) -> list[DrawnRoute]:
    quiz, network, drawn = puzzle.quiz, asking.network, puzzle.quiz.drawn
    if puzzle.topic == "next":  # they stand in for the heap
        routes = zip(CHOICE_MARKS, (choice.value for choice in puzzle.choices), strict=False)
        drawn = {mark: route for mark, route in routes if not isinstance(route, str)}
    shown = [
        DrawnRoute(RouteInGraph(route, network), "ranked", caption, pen, cut=asking.facts.get("lost"))
        for (caption, route), pen in zip(drawn.items(), RANK_PENS, strict=False)
    ]
    return [*shown, DrawnRoute(RouteInGraph(quiz.focus, network), "extracted", "")] if quiz.focus else shown
