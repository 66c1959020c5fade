"""Dragging the vertices of a reduction's graph."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from ksisp_gui.panels.built_graph import BuiltGraphView
from ksisp_gui.snapshot import ExportSnapshot

LEFT, SHIFT = Qt.MouseButton.LeftButton, QPoint(-20, 45)


def built_view(app, reduction, words):
    app.command(f"watch_{reduction}")
    app.step_to(words)
    return app.window.findChild(BuiltGraphView)


def drag(view, name, release=True):
    vertex = list(view.diagram.labels).index(name)
    start = view.position_of(vertex)
    QTest.mousePress(view, LEFT, pos=start)
    for point in (start + SHIFT / 2, start + SHIFT):
        QTest.mouseMove(view, point)
    if release:
        QTest.mouseRelease(view, LEFT, pos=start + SHIFT)
    return vertex, start


def test_a_dragged_vertex_stays_for_the_run_and_its_exports(app):
    view = built_view(app, "min-cycle:via-second-path", "Now find the second")
    session, before, camera = app.session, view.diagram.xy, view.camera
    run, content = session.run, session.document.content
    vertex, start = drag(view, "p₁")
    moved = view.diagram.xy
    assert (view.position_of(vertex) - start - SHIFT).manhattanLength() <= 2 and view.camera == camera
    assert np.flatnonzero((moved != before).any(axis=1)).tolist() == [vertex]
    assert session.run is run and session.document.content is content

    steps = range(0, len(session.cursor.trace) - 1, 4)  # some are in helper calls, on views of G′
    session.set_retyping(True)
    session.set_retyping(False)
    for step in steps:
        session.seek(step)
        assert (view.diagram.xy == moved).all()
    for scene in ExportSnapshot.of(session, "").scenes(steps):
        assert (scene.step_view.stages[1].diagram.xy == moved).all()


def test_a_drag_outlasts_a_step_and_can_be_called_off(app):
    view = built_view(app, "min-cycle:via-second-path", "Now find the second")
    before = view.diagram.xy
    vertex, start = drag(view, "p₁", release=False)
    app.press(Qt.Key.Key_Right)
    assert not app.session.step_view.sentence.startswith("Now find")
    assert (view.position_of(vertex) - start - SHIFT).manhattanLength() <= 2
    app.press(Qt.Key.Key_Escape)
    QTest.mouseRelease(view, LEFT, pos=start + SHIFT)
    assert view.diagram.xy is before


def test_a_graph_built_from_the_dragged_one_follows_it(app):
    view = built_view(app, "paths:via-cycles", "Now find the lightest")
    session, outer = app.session, app.session.cursor.position
    inner = next(step.number for step in session.cursor.trace if step.network.title == "G″")

    def z_across():
        session.seek(inner)
        xy, images = view.diagram.xy, session.step_view.stages[1].vertex_images
        return (xy[images < 0, 0].mean() - xy[images >= 0, 0].min()) / np.ptp(xy[images >= 0, 0])

    before = z_across()
    session.seek(outer)
    width = np.ptp(view.diagram.xy[:-1, 0]) * view.camera.zoom
    drag(view, "z")
    assert z_across() - before == pytest.approx(SHIFT.x() / width)
