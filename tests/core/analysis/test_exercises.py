import json
from html import unescape
from itertools import permutations
from xml.etree import ElementTree

import pytest

from ksisp_core.analysis.exercises import KINDS, Form, find_exercises, find_kind, from_saved, mark, quiz_xml, view_of
from ksisp_core.errors import InputError
from tests.core.analysis.by_hand import filled_in
from tests.core.analysis.cloze import gaps_of, is_accepted, questions_of
from tests.core.analysis.sheets import SEED, sheets

every_kind = pytest.mark.parametrize("problem", [kind.problem.name for kind in KINDS])


def yen_sheet():
    """Its paths from a to f: a b d f (6), a c d f (8), a b d e f (9), a c d e f (11) and a c e f (15)."""
    edges = {"a b": 1, "a c": 2, "b d": 2, "c d": 3, "c e": 9, "d e": 2, "d f": 3, "e f": 4}
    return view_of(sheets("paths")[0])["exercise"] | {"edges": edges}


@every_kind
def test_the_key_is_what_brute_force_gives_and_hangs_on_no_tie(problem):
    for exercise in sheets(problem):
        assert [blank.right for blank in exercise.blanks.values()] == filled_in(exercise)


@every_kind
def test_sheets_differ_but_are_alike_and_show_every_event(problem):
    one, other = sheets(problem)
    renamings = (dict(zip("abcdef", order, strict=True)) for order in permutations("abcdef"))
    assert all({(to[u], to[v], w) for u, v, w in one.graph.edges} != set(other.graph.edges) for to in renamings)
    assert len(one.blanks) == len(other.blanks)
    assert len(one.run.trace) == pytest.approx(len(other.run.trace), rel=0.13)
    for exercise in (one, other):
        assert exercise.missing_events == () and len(exercise.decisive_steps) >= 3


@every_kind
def test_a_cells_step_names_its_route(problem):
    for exercise in sheets(problem):
        for blank in exercise.blanks.values():
            is_told = " " in blank.right and blank.form in (Form.PATH, Form.CYCLE)
            if is_told and not blank.asks.startswith(("The shortest path from", "The way between")):
                assert blank.right in exercise.run.trace[blank.step].sentence


def test_a_seed_gives_the_same_sheet_on_any_machine_however_many_are_made():
    (alone,) = find_exercises(find_kind("paths"), 4, 1, seed=SEED)
    assert alone.graph.edges == sheets("paths")[0].graph.edges
    assert " ".join(f"{u}{v}{w}" for u, v, w in alone.graph.edges) == "ab2 ac5 bd8 cb4 ce4 de6 df2 eb8 ef2"


@every_kind
def test_the_quiz_takes_the_right_answers_however_they_are_typed_and_no_others(problem):
    questions = questions_of(quiz_xml(sheets(problem), [b"one", b"two"], 100))
    for exercise, question in zip(sheets(problem), questions, strict=True):
        answers = filled_in(exercise)
        for gap, blank, right in zip(gaps_of(question), exercise.blanks.values(), answers, strict=True):
            assert next(each for each in gap[1] if each.startswith("=")) == f"={right}"
            assert not set("".join(gap[1])) & set('#\\&<>"/')
            assert is_accepted(gap, right.upper()) and not is_accepted(gap, "")
            others = set(answers) - {right, *blank.also_right}
            if blank.form in (Form.PATH, Form.CYCLE) and right != "–":
                assert all(is_accepted(gap, right.replace(" ", between)) for between in ("", ",", " -> ", "→", "  "))
                others |= {f"{right[:at]}{v}{right[at:]}" for at in range(len(right) + 1) for v in "abcdef"}
                turned = {way.replace(" ", "") for way in blank.also_right}
                others = {other for other in others if other.replace(" ", "") not in turned}
            assert [other for other in others if is_accepted(gap, other)] == []


def test_the_quiz_has_a_category_and_each_graph_as_a_picture_with_words():
    xml = quiz_xml(sheets("paths"), [b"one", b"two"], 100)
    assert xml.startswith(b'<?xml version="1.0" encoding="UTF-8"?>')
    assert ElementTree.fromstring(xml)[0].findtext("category/text") == f"$course$/ksisp paths, k = 4, seed {SEED}"
    question = questions_of(xml)[1]
    text, file = question.findtext("questiontext/text"), question.find("questiontext/file")
    assert (file.text, file.get("encoding")) == (
        "dHdv",
        "base64",
    ) and f'src="@@PLUGINFILE@@/{file.get("name")}"' in text
    assert all(f"{u} to {v}, {w}" in text for u, v, w in sheets("paths")[1].graph.edges)
    assert sheets("paths")[1].decisive_steps[0].narration in unescape(question.findtext("generalfeedback/text"))


@every_kind
def test_a_saved_sheet_has_no_answer_and_comes_back_whole(problem):
    exercise = sheets(problem)[0]
    view = json.loads(json.dumps(view_of(exercise)))
    assert not view.keys() & {"step", "solved", "bookmarks"} and view["exercise"]["typed"] == {}
    again, _ = from_saved(view["exercise"])
    assert again.blanks == exercise.blanks
    typed = {place.saved_key: f" {text.upper()}" for place, text in zip(again.blanks, filled_in(again), strict=True)}
    assert mark(again, typed).summary == f"All {len(typed)} answers are right."
    assert mark(again, {}).summary == f"0 right, 0 mistakes, {len(typed)} still empty."


@pytest.mark.parametrize(
    ("key", "typed", "sentence"),
    [
        ("0.1.1", "A->c, d→f", None),
        ("0.1.1", "acef", "The 2nd path is a c d f, not “acef”. It weighs 8, and yours 15."),
        ("0.1.1", "a c f", "The 2nd path is a c d f, not “a c f”. There is no edge from c to f."),
        ("0.1.1", "a b d c", "There is no edge from d to c, only one the other way."),
        ("0.1.1", "a q", "The graph has no vertex q."),
        ("0.1.1", "none", "The 2nd path is a c d f, but you put a dash."),
        ("0.1.2", "-8", "The weight of the 2nd path is 8, not “-8”."),
        ("1.1.3", "-", None),
        ("1.1.3", "?", "The candidate that leaves the 1st path at b does not exist, so a dash goes here, not “?”."),
    ],
)
def test_a_mistake_is_told_in_a_sentence(key, typed, sentence):
    marks = mark(from_saved(yen_sheet())[0], {key: typed})
    assert len(marks.right) == 1 if sentence is None else sentence in marks.mistakes[0].sentence


def test_a_cycle_may_begin_anywhere_and_a_weight_in_w_may_be_multiplied_out():
    exercise = sheets("min-cycle")[0]
    big, *_, _, cycle, weight = filled_in(exercise)
    ring = cycle.split()[:-1]
    assert (
        len(mark(exercise, {"2.0.0": str(7 * int(big) + int(weight)), "2.0.1": "".join(ring[1:] + ring[:1])}).right)
        == 2
    )
    assert len(mark(exercise, {"2.0.0": f"7W - {weight}", "2.0.1": cycle[::-1]}).mistakes) == 2


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"k": "4"}, '"k" in "exercise" must be a whole number'),
        ({"k": 40}, "for k from 3 to 5"),
        ({"problem": "walks"}, "no exercise on walks"),
        ({"edges": {"a z": 1}}, '"edges" in "exercise"'),
        ({"edges": {"a b": 1, "a c": 1, "b f": 1, "c f": 1}}, "no single right answer"),
        ({"edges": {"b a": 1}}, "no single right answer"),
        ({"positions": [[0, 0]]}, '"positions" in "exercise"'),
        ({"typed": {"0.0.1": 3}}, '"typed" in "exercise"'),
    ],
)
def test_a_damaged_sheet_is_refused_with_its_cause(change, cause):
    with pytest.raises(InputError, match=cause):
        from_saved(yen_sheet() | change)
