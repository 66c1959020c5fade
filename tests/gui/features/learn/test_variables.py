"""Variables and counts in the window: on the graph, in Predict, and in the glossary."""

import re

from PySide6.QtCore import Qt

from ksisp_gui.features.learn.symbols import tip_for
from ksisp_gui.model.run.step_view import DrawnRoute
from tests.core.narration.test_listings import TRANSCRIPTIONS


def values(app):
    return dict(app.session.step_view.state.variables)


def tagged(app, stage=0):
    stage = app.session.step_view.stages[stage]
    labels, overlay = stage.diagram.labels, stage.overlay
    return [{labels[v]: words for v, words in each.items()} for each in (overlay.variables, overlay.tags)]


def test_variables_take_the_place_of_from_and_to(app):
    app.step_to("Extract a f b")
    assert tagged(app) == [{"a": "x", "b": "y"}, {}]
    assert app.session.step_view.listing.counts[7:] == (1, 1, 0, 0, 0, 0, 0)
    app.step_to("Extend: the edge e→a")
    assert tagged(app) == [{"e": "w", "a": "x", "b": "y"}, {}]
    app.step_to("Done")
    assert values(app) == {} and tagged(app)[0] == {}


def test_a_picked_route_is_shown_without_variables(app):
    app.step_to("Extract a f b")
    builder, pi = app.session.builder(), values(app)["π"]
    overlay = builder.at(app.session.cursor, [DrawnRoute(pi, "ranked", "", 1)]).stages[0].overlay
    assert not overlay.variables and sorted(overlay.tags.values()) == ["from", "to"]


def test_a_target_that_the_listing_does_not_name_keeps_its_tag(app):
    app.command("watch_paths:yen")
    steps = (step for step in app.session.cursor.trace if step.event.line == 4 and "Dijkstra" in step.frame.title)
    app.session.seek(next(step.number for step in steps if step.facts["v"] == step.facts["y"]))
    variables, tags = tagged(app)
    assert list(tags.values()) == ["to"] and variables[next(iter(tags))] == "v"


def test_a_search_on_a_built_graph_is_tagged_there(app):
    app.command("watch_cycles-through:split")
    app.session.seek(next(step.number for step in app.session.cursor.trace if step.frame.title.startswith("Yen")))
    assert tagged(app, 0)[0] == {}
    assert {name[-1]: words for name, words in tagged(app, 1)[0].items()} == {"ₒ": "x", "ᵢ": "y"}


def test_predict_shows_no_variables_of_a_call_that_has_ended(app, learn):
    app.command("watch_paths:yen")
    report = next(step for step in app.session.cursor.trace if step.sentence.startswith("Leaving"))
    app.session.seek(report.number - 1)
    assert values(app)["π"].route.end == report.facts["y"], "the search has just settled the answer"
    app.press(Qt.Key.Key_F7)
    app.press(Qt.Key.Key_Right)
    listing = app.session.step_view.listing
    assert learn.predict.puzzle.step.number == report.number and listing.title.startswith("Yen")
    assert not any(values(app).values()) and listing.counts[:3] == (1, 1, 1)
    assert listing.counts[7] == report.frame.line_counts.after(report.number)[7] - 1


def test_the_glossary_knows_every_variable_but_vertices_and_numbers():
    for procedure in TRANSCRIPTIONS:
        for name in procedure.variables:
            assert re.fullmatch(r"[adkru-z]|\(u,v\)", name) or tip_for(name, procedure.lines), name
    assert not tip_for("Settle e: a e (3)", ["for each v below an e"])
