from collections import Counter

import pytest
from PySide6.QtCore import QPoint, Qt

from ksisp_core.problems.registry import PROBLEMS
from ksisp_gui.model import edits
from ksisp_gui.scene import LIGHT
from ksisp_gui.scene.panels import panels_of

Key = Qt.Key


def to_a_question(app, learn, topic=None):
    while not (learn.predict.puzzle and topic in (None, learn.predict.puzzle.topic)):
        assert app.bench.player.can_move(1)
        app.press(Key.Key_Right)
    return learn.predict.puzzle


def answer(app, learn, rightly=True):
    puzzle = learn.predict.puzzle
    place = next(n for n, choice in enumerate(puzzle.choices) if (choice is puzzle.right) == rightly)
    app.click(learn.predict.buttons[place])


def test_it_asks_before_the_step_explains_and_scores(app, learn):
    app.press(Key.Key_F7)
    puzzle = to_a_question(app, learn, "verdict")
    assert app.session.cursor.position == puzzle.step.number - 1
    assert app.session.step_view.sentence == "a f b (4) has come out of H. What happens to it?"
    assert learn.predict.asked == 0, "a skipped question does not count"
    app.press(Key(Key.Key_1 + puzzle.choices.index(puzzle.right)))
    assert app.session.step_view.sentence.startswith("Add:")
    assert learn.predict.words.text() == "✓ Right. P*(a, b) held 1 of 2, so there was nothing to beat."
    puzzle = to_a_question(app, learn)
    answer(app, learn, rightly=False)
    assert learn.predict.words.text() == f"✗ The answer is “{puzzle.right.text}”. {puzzle.quiz.why}"
    assert learn.predict.score.text().strip() == "Score 1 of 2"


def test_nothing_on_show_gives_the_answer_away(app, learn):
    def shown():
        return {panel.name for panel in panels_of(app.session.step_view, LIGHT)}

    app.step_to("The main loop starts")
    app.press(Key.Key_F7)
    puzzle, column = to_a_question(app, learn), app.panels.workspace
    assert puzzle.topic == "next" and shown().isdisjoint({"Heap", "Variables", "Calls"})
    assert len(app.canvas.overlay.strands) == len(puzzle.choices)
    assert not column.tab_row.buttons["Results"].isVisible()
    app.click(learn.predict.bar.closer)
    assert shown() >= {"Heap", "Calls"} and column.tab_row.buttons["Results"].isVisible()


def test_a_repeated_vertex_is_not_ringed_and_the_choices_are_whole(app, learn):
    app.command("watch_all-paths:best-first")
    app.command("predict")
    while to_a_question(app, learn, "verdict").right.value != "refuse":
        app.press(Key.Key_Right)
    assert not app.canvas.overlay.ringed
    assert [button.text()[3:] for button in learn.predict.buttons] == [c.text for c in learn.predict.puzzle.choices]
    answer(app, learn)
    assert app.canvas.overlay.ringed


def test_a_kind_of_question_rests_after_three_right_answers(app, learn):
    app.command("watch_all-paths:best-first")
    app.command("predict")
    kinds = Counter()
    while app.bench.player.can_move(1):
        if puzzle := learn.predict.puzzle:
            kinds[puzzle.kind] += 1
            answer(app, learn, rightly=kinds[puzzle.kind] > 1)
        else:
            app.command("next")
    assert max(kinds.values()) == 4


def test_topics_are_chosen_and_moving_away_withdraws_a_question(app, learn, qtbot):
    for name in ("predict", "ask_choice", "ask_inference", "ask_next"):
        app.command(name)
    assert to_a_question(app, learn).topic == "verdict"
    app.press(Key.Key_Left)
    assert learn.predict.puzzle is None and not learn.predict.buttons[0].isVisible()
    app.bench.player.set_speed(16)
    app.press(Key.Key_Space)
    qtbot.waitUntil(lambda: not app.bench.player.playing)
    assert learn.predict.puzzle.topic == "verdict"


def test_it_works_on_a_graph_drawn_by_hand(app, learn, qtbot):
    app.command("new")
    for at in (QPoint(150, 150), QPoint(450, 150), QPoint(300, 350)):
        qtbot.mouseDClick(app.canvas, Qt.MouseButton.LeftButton, pos=at)
    edits.add_edges(app.bench.document, [(0, 1, 1), (1, 2, 1), (0, 2, 3)])
    app.command("predict")
    assert "Step through" in learn.predict.words.text()
    app.command("step_through")
    while app.bench.player.can_move(1):
        answer(app, learn) if learn.predict.puzzle else app.command("next")
    assert learn.predict.right == learn.predict.asked >= 1
    assert learn.predict.words.text().startswith("The run is over")


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.name)
@pytest.mark.sampled
def test_every_method_asks_and_goes_on(app, learn, problem):
    app.command("predict")
    for method in problem.methods:
        app.command(f"watch_{problem.name}:{method.name}")
        puzzle = to_a_question(app, learn)
        app.window.grab()
        while app.session.cursor.position < puzzle.step.number:
            answer(app, learn) if learn.predict.puzzle else app.command("next")
        assert app.session.step_view.sentence == puzzle.step.sentence


def test_the_key_of_an_answer_is_not_typed_into_a_selected_edge(app, learn):
    app.press(Key.Key_F7)
    app.bench.selection.select((), [0])
    to_a_question(app, learn)
    app.press(Key.Key_2)
    assert learn.predict.asked == 1 and app.canvas.field.isHidden()


def test_the_paths_of_a_question_can_be_told_apart(app, learn):
    app.press(Key.Key_F7)
    while len(to_a_question(app, learn, "verdict").quiz.drawn) < 1:
        app.press(Key.Key_Right)
    strands, theme = app.session.step_view.stages[0].overlay.strands, app.bench.shell.look.theme
    assert len({theme.pen(strand.role, strand.rank).colour for strand in strands}) == len(strands) == 2
