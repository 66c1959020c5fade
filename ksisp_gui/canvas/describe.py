"""A vertex or an edge in words, for tooltips and screen readers."""

from ksisp_gui.model import Diagram, typeset, written


def describe(diagram: Diagram, vertex: int, edge: int) -> str:
    """Names and weights in full, which the drawing may have shortened. -1 stands for none."""
    if vertex >= 0:
        return f"Vertex {diagram.labels[vertex]}"
    if edge < 0:
        return ""
    tail, head = (diagram.labels[int(ends[edge])] for ends in (diagram.tails, diagram.heads))
    course = f"from {tail} to {head}" if diagram.directed else f"between {tail} and {head}"
    weight, written_as = diagram.weights[edge], diagram.styling.of_edge(edge).written_as
    number = f" = {written(written_as[0])}" if written_as and weight == typeset(written_as[1]) else ""
    return f"Edge {course}, weight {weight}{number}"
