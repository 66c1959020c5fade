import io

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication

from ksisp_core import read
from ksisp_core.analysis.proofs import LEMMAS, PROOFS, instances_in
from ksisp_gui.features.export.words import write_narration
from ksisp_gui.model import edits
from ksisp_gui.model.examples import load_example
from ksisp_gui.scene.panels import panels_of
from ksisp_gui.snapshot import ExportSnapshot
from tests.gui.conftest import Driver
from tests.gui.drawn import DRAWN
from tests.gui.test_legibility import faults_on_screen


def prove(app, number):
    app.bench.features["proofs"].open(number)
    app.settle()
    return app.bench.features["proofs"].mode


def follow_the_link(app):
    link = app.panels.playback_bar.caption.link
    assert link.isVisible()
    app.click(link)


def test_a_proof_is_stepped_through_and_gives_the_run_back(app):
    app.session.seek(20)
    app.command("bookmark")
    run, saved = app.session.run, app.session.view()
    mode = prove(app, "2.1")
    assert app.in_view == ["Statement", "Claim"]
    app.press(Qt.Key.Key_Right)
    assert app.session.step_view.sentence.startswith("Drop that edge.")
    assert app.session.view() == saved
    assert not any(app.bench.shell.commands[name].isEnabled() for name in ("bookmark", "export_results"))

    before = app.session.cursor.step.ends
    app.qtbot.keyClick(mode.choice, Qt.Key.Key_Down if mode.choice.currentIndex() == 0 else Qt.Key.Key_Up)
    app.settle()
    assert app.session.cursor.step.ends != before

    app.press(Qt.Key.Key_Escape)
    assert (app.session.run, app.session.cursor.position, mode.bar.isVisible()) == (run, 20, False)
    assert app.session.bookmarks_in_run() == {20: ""}


def test_an_edit_ends_a_proof_and_the_run_behind_it(app):
    mode = prove(app, "3.2")
    edits.set_weights(app.bench.document, {0: 77})
    assert (app.session.run, app.session.own_run, mode.bar.isVisible()) == (None, None, False)


def test_both_halves_of_a_lemma_can_be_reached(app):
    mode = prove(app, "2.2")
    assert "twice" in app.session.step_view.sentence
    app.click(mode.other_half)
    assert "lacks it" in app.session.step_view.sentence


@pytest.mark.parametrize(
    ("example", "number"),
    [("two-paths", "2.2"), ("three-paths", "2.2"), ("joins", "3.1"), ("joins", "3.2")],
)
def test_a_link_opens_the_proof_on_the_path_of_its_step(app, example, number):
    app.bench.open_example(example)
    app.settle()
    citing = [step for step in app.session.cursor.trace if step.event.lemma and step.event.lemma.number == number]
    step = citing[-1]
    app.session.seek(step.number)
    follow_the_link(app)
    assert app.session.digression == f"Proof of Lemma {number}"
    assert step.facts["path"] in [row.route for row in app.session.cursor.step.facts["claim"].rows]


@pytest.mark.parametrize(("example", "number"), [("triangle", "4.4"), ("undirected", "4.8")])
def test_a_reduction_links_to_its_proof(app, example, number):
    app.bench.open_example(example)
    app.settle()
    step = [step for step in app.session.cursor.trace if step.event.lemma][-1]
    app.session.seek(step.number)
    follow_the_link(app)
    assert app.session.digression == f"Proof of Lemma {number}"
    assert app.session.cursor.step.facts["cycle"].route == step.facts["answer"].route


def test_a_lemma_without_a_proof_is_stated(app):
    app.session.seek(0)
    follow_the_link(app)
    assert (app.message, app.session.digression) == (f"Lemma 2.8: {LEMMAS['2.8'].statement}", "")


def test_a_graph_of_the_wrong_kind_is_offered_an_example(app):
    prove(app, "4.8")
    assert "about undirected graphs, and this one is directed" in app.message
    app.click(app.window.banner.offers[0])
    assert app.session.digression == "Proof of Lemma 4.8"


def test_every_offered_example_has_an_instance():
    assert all(instances_in(load_example(proof.example).graph, proof) for proof in PROOFS)


def test_a_proof_is_exported_under_its_own_title(app):
    prove(app, "2.1")
    snapshot, out = ExportSnapshot.of(app.session, "a graph"), io.StringIO()
    for scene in (snapshot.still(), *snapshot.scenes([2])):
        assert [panel.name for panel in panels_of(scene.step_view, app.bench.shell.look.theme)] == [
            "Statement",
            "Claim",
        ]
    write_narration(snapshot, [0], ".md", out)
    assert out.getvalue().startswith("# Proof of Lemma 2.1\n")


def test_the_pseudocode_can_have_the_numbers_of_the_paper(app):
    app.step_to("Extract")
    view = app.panels.workspace.views["Pseudocode"]

    def numbers():
        return [int(s.text) for s in view.panel.draw(view.frame) if getattr(s, "text", "").isdigit()]

    assert numbers() == list(range(1, 15))
    app.command("paper_steps")
    assert numbers() == [4, 3, 5, 7, 8, 9, 11, 16, 17, 19, 20, 21, 22, 22]


def test_a_live_lemma_has_its_number_and_statement(app):
    app.command("lemmas")
    tab = app.bench.features["experiment"].lemmas
    (item,) = tab.table.findItems("2.4: ", Qt.MatchFlag.MatchStartsWith)
    app.click(tab.table.viewport(), tab.table.visualItemRect(item).center())
    assert tab.statement.text() == f"Lemma 2.4: {LEMMAS['2.4'].statement}"


@pytest.mark.parametrize("name", ["town", "ten"])
def test_every_proof_is_legible(qtbot, name):
    app, faults = Driver(qtbot, (1366, 768)), []
    for proof in PROOFS:
        app.bench.files.open_graph(read(DRAWN[name], directed=proof.directed is not False), name)
        mode = prove(app, proof.number)
        if app.session.cursor.step.facts["half"] != proof.half:
            app.click(mode.other_half)
        for step in range(len(app.session.cursor.trace)):
            app.session.seek(step)
            QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
            faults += [f"{proof.number}, step {step}: {fault}" for fault in faults_on_screen(app)]
            assert "Claim" in app.in_view
    app.close()
    assert not faults, "\n".join(faults)
