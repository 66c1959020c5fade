from ksisp_gui.scene.whole_graph import draw_graph


def flat_graph(*arguments):
    """What `draw_graph` draws, as a flat list."""
    return [shape for graph in draw_graph(*arguments) for shape in graph.shapes]
