"""What the panels say and draw, checked against the run or against values worked out from the graph."""

from collections import defaultdict
from itertools import combinations, pairwise

import pytest
from PySide6.QtCore import QPointF, Qt

from ksisp_core.graph.graph import Graph
from ksisp_gui.scene.cropping import extent
from ksisp_gui.scene.shapes import Box, Line, Rect, Text
from tests.gui.drawn import open_drawn

ROOMY = Rect(0, 0, 900, 6000)


def show(app, edges, directed=True, **view):
    app.bench.files.open_graph(Graph.from_edges(edges, directed), "graph", view)
    app.settle()


def texts(panel):
    return [shape for shape in panel.draw(ROOMY) if isinstance(shape, Text)]


def steps(app):
    for step in range(len(app.session.cursor.trace)):
        app.session.seek(step)
        yield step


def test_only_the_pairs_that_an_extension_changed_are_marked_as_improved(app):
    app.step_to("Replace")
    panel, theme = app.panels.workspace.views["All pairs"].panel, app.bench.shell.look.theme
    cells = panel.draw(ROOMY)

    def fill(x, y):
        centre = panel.cells(ROOMY)[tuple(map(app.bench.document.number_of, (x, y)))].centre
        return next(box.fill for box in cells if isinstance(box, Box) and box.rect.holds(centre))

    assert (fill("e", "b"), fill("f", "b"), fill("c", "b")) == (theme.good_fill, theme.cell, theme.current_fill)


def marked(app, name, fill):
    """The texts that lie on this colour in the panel, as it is on the screen."""
    view = app.panels.workspace.views[name]
    shapes = view.panel.draw(view.frame, view.offset)
    boxes = [shape.rect for shape in shapes if isinstance(shape, Box) and shape.fill == fill]
    return [s.text for s in shapes if isinstance(s, Text) and s.text and any(box.holds(s.at) for box in boxes)]


def test_l_and_r_follow_the_step_and_mark_the_row_that_it_writes_or_reads(app):
    open_drawn(app, "ten", problem="all-paths", k=40, method="extensions", step=0)
    theme, scrolled = app.bench.shell.look.theme, set()
    for _ in steps(app):
        step = app.session.cursor.step
        if step.event.kind == "mark":
            assert marked(app, "L", theme.current_fill)[0] == step.fill("L({path:right})")
            assert marked(app, "R", theme.current_fill)[0] == step.fill("R({path:left})")
        elif "partner" in step.facts:
            table, key = ("L", "L({parent:left})") if step.event.line == 7 else ("R", "R({parent:right})")
            assert marked(app, table, theme.info_fill)[0] == step.fill(key)
            scrolled.add(app.panels.workspace.views[table].offset)
    assert len(scrolled) > 5


def test_a_join_is_lined_up_on_its_overlap(app):
    show(app, [("u", "v", 1), ("v", "b", 1), ("b", "c", 1), ("c", "t", 5)], problem="all-paths", k=10, step=0)
    app.step_to("Extend to the left: u v b c and v b c t")
    columns = defaultdict(list)
    for text in texts(app.panels.workspace.views["Join"].panel):
        columns[text.text].append(text.at[0])
    assert [len(columns[name]) for name in "uvbct"] == [2, 3, 3, 3, 2]
    assert all(len(set(columns[name])) == 1 for name in "uvbct")


def test_array_a_has_a_cell_for_every_vertex_in_order(app):
    open_drawn(app, "town", problem="all-cycles", k=4, step=0)
    app.step_to("Refill")
    panel = app.panels.workspace.views["Array A"].panel
    lines = [panel.line(place) for place in range(panel.count)]
    assert [line.label for line in lines] == [f"A[{name}]" for name in app.bench.document.graph().vertices]
    assert {line.words == "empty" for line in lines} == {True, False}


def test_the_sets_of_the_recursion_strike_out_what_q_already_uses(app):
    open_drawn(app, "seven", problem="all-pairs", k=3, method="extensions", step=0)
    app.step_to("v y x (8) joins")
    panel = app.panels.workspace.views["Sets Pˣ"].panel
    assert panel.describe() == "w x: used; w y x: used; y x: chosen; y t w x: later"
    assert sum(isinstance(s, Line) and s.pen.colour == panel.theme.bad for s in panel.draw(ROOMY)) == 2


def test_a_used_path_is_struck_out_also_where_long_names_leave_no_room_for_beads(app):
    open_drawn(app, "seven", problem="all-pairs", k=3, method="extensions", step=0)
    app.step_to("v y x (8) joins")
    name = "{} Central Railway Station".format
    edges = [(name(u), name(v), w) for u, v, w in app.bench.document.graph().edges]
    show(app, edges, problem="all-pairs", k=3, method="extensions", step=app.session.step_view.state.step.number)
    panel, frame = app.panels.workspace.views["Sets Pˣ"].panel, ROOMY._replace(width=250)
    struck = [s for s in panel.draw(frame) if isinstance(s, Line) and s.pen.colour == panel.theme.bad]
    assert len(struck) == sum(line.standing == "used" for line in panel.lines) > 0
    assert all(frame.x < line.points[0][0] < line.points[1][0] < frame.right for line in struck)


def test_a_click_on_a_call_goes_to_its_first_step(app):
    app.step_to("Replace")
    view = app.panels.workspace.views["Calls"]
    title = next(s for s in view.panel.draw(view.frame) if isinstance(s, Text) and s.text == "Dijkstra from f")
    app.click(view.viewport(), QPointF(*title.at).toPoint())
    assert app.session.step_view.sentence.startswith("Start at f")
    assert view.accessibleDescription() == "2-APSiSP(G) › Dijkstra from f"


def test_the_variables_are_drawn_with_their_values(app):
    open_drawn(app, "ten", problem="all-pairs", k=2, step=548)
    words = " ".join(
        s.text for s in sorted(texts(app.panels.workspace.views["Variables"].panel), key=lambda s: s.at[::-1])
    )
    assert words.startswith("π b c e f 7 π′ b d f 8 x b y f")


def test_a_cell_of_many_paths_gives_the_first_and_the_last_weight(app):
    show(app, [("a", "b", weight) for weight in (1, 2, 4, 8, 16)], problem="all-pairs", k=4, solved=True)
    assert "1 / 8" in [text.text for text in texts(app.panels.workspace.views["All pairs"].panel)]


@pytest.mark.thorough
def test_a_large_table_shows_the_current_pair_and_says_what_it_leaves_out(app):
    show(app, [(f"v{n}", f"v{(n + 1) % 40}", 1) for n in range(40)], problem="all-pairs", k=2, method="yen", step=0)
    app.session.seek(next(s.number for s in app.session.cursor.trace if s.sentence.startswith("From v9 to v30")))
    card = app.panels.workspace.cards["All pairs"]
    cells = card.panel.cells(card.body.frame, card.body.offset)
    assert tuple(map(app.bench.document.number_of, ("v9", "v30"))) in cells
    rows, columns = (len({pair[side] for pair in cells}) for side in (0, 1))
    assert card.header_shapes()[-1].text == f"{rows} of 40 rows, {columns} of 40 columns"


def test_results_show_the_sorted_rows_and_not_those_seen_before(app):
    results = app.panels.results
    app.bench.show_tab(results)

    def weights():
        return [results.model.index(row, results.model.columns.index("Weight")).data() for row in range(4)]

    by_name = weights()
    app.click(results.order)
    choices = results.order.view()
    app.qtbot.keyClick(choices, Qt.Key.Key_Down)
    app.qtbot.keyClick(choices, Qt.Key.Key_Return)
    app.settle()
    assert weights() == ["1", "7", "1", "6"] != by_name


def test_the_paths_of_one_pair_are_compared_with_the_first(app):
    show(app, [("a", "b", 2), ("a", "b", 3)], problem="paths", source="a", target="b", k=2, solved=True)
    model = app.panels.results.model
    assert [model.index(1, model.columns.index(title)).data() for title in ("Detour", "Shared")] == ["1.50×", "0%"]


def test_the_heat_map_colours_a_pair_by_its_shortest_path(app):
    """Both ways between 0 and 1 there is an edge of weight 1, and only their second paths differ."""
    ring = [(str(v), str((v + 1) % 41), 1) for v in range(41)]
    show(app, [*ring, ("0", "1", 2), ("1", "0", 1)], problem="all-pairs", k=2, solved=True)
    heat_map = app.panels.workspace.heat_map
    picture = heat_map.grab().toImage()

    def colour(source, target):
        return picture.pixelColor(heat_map.to_screen().map(QPointF(target + 0.5, source + 0.5)).toPoint())

    assert colour(0, 1) == colour(1, 0)
    assert colour(0, 1).lightness() > colour(0, 30).lightness()


@pytest.mark.parametrize(("directed", "word"), [(True, "directed"), (False, "undirected")])
def test_the_status_bar_describes_the_graph(app, directed, word):
    show(app, [("a", "b", 1), ("b", "c", 1)], directed)
    assert app.window.statusBar().graph_size.text().strip() == f"3 vertices · 2 edges · {word}"


def test_the_pseudocode_marks_the_line_of_the_step(app):
    app.step_to("Replace")
    panel = app.panels.workspace.views["Pseudocode"].panel
    (mark,) = (shape for shape in panel.draw(ROOMY) if isinstance(shape, Box))
    number, count, *words = (text.text for text in texts(panel) if mark.rect.holds(text.at))
    line = app.session.cursor.step.event.line
    assert (int(number), count) == (line, f"{panel.listing.counts[line - 1]}×")
    assert "".join(words).replace(" ", "") == panel.listing.lines[line - 1].replace(" ", "")


def test_long_names_above_the_pairs_never_lie_on_each_other(app):
    names = [f"Northern bank {number}" for number in range(6)]
    show(app, [(a, b, 1) for a, b in pairwise(names)], problem="all-pairs", solved=True)
    panel = app.panels.workspace.views["All pairs"].panel
    for width in range(300, 420, 7):
        frame = Rect(0, 0, width, 400)
        boxes = [extent(shape) for shape in panel.draw(frame) if isinstance(shape, Text) and shape.at[1] < 30]
        assert len(boxes) == 6 and all(box.x >= 0 and box.right <= width for box in boxes)
        assert not any(a.meets(b) for a, b in combinations(boxes, 2))
