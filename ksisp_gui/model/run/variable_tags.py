"""The variables that stand for vertices, as tags on the graph."""

from collections.abc import Sequence
from dataclasses import replace

from ksisp_core.tracing import Step, Variable, VertexInGraph
from ksisp_gui.model.diagram import Overlay


def with_variables(overlay: Overlay, step: Step, variables: Sequence[Variable]) -> Overlay:
    """A variable takes the place of "from" or "to", unless that marks an end of the call which has no name."""
    names: dict[int, list[str]] = {}
    for variable in variables:
        if isinstance(variable.value, VertexInGraph):
            names.setdefault(variable.value.vertex, []).append(variable.name)
    unnamed = {step.frame.facts.get(end) for end in ("x", "y") if end not in step.frame.procedure.variables}
    return replace(
        overlay,
        variables={vertex: ", ".join(own) for vertex, own in names.items()},
        tags={vertex: tag for vertex, tag in overlay.tags.items() if vertex not in names or vertex in unnamed},
    )
