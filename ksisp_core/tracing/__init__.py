"""The record of a run: reversible writes cut into steps, and a cursor over them."""

from ksisp_core.tracing import readers, script
from ksisp_core.tracing.call import Call, Heap, WorkCounters
from ksisp_core.tracing.call_tree import CallTree
from ksisp_core.tracing.cursor import Cursor, Structure
from ksisp_core.tracing.heap_history import HeapHistory
from ksisp_core.tracing.log import ABSENT, DEFAULT_BUDGET, Frame, Step, Trace, Write, is_reweighted
from ksisp_core.tracing.notable import NotableEvent, found_k, notable, on_line
from ksisp_core.tracing.outline import Outline, next_among
from ksisp_core.tracing.recording import RecordingCall
from ksisp_core.tracing.script import (
    FOUND,
    Citation,
    Event,
    EventChoice,
    EventKind,
    Facts,
    Level,
    Mark,
    Procedure,
    Reader,
    Role,
    RouteInGraph,
    Scope,
    Table,
)
from ksisp_core.tracing.templates import fill_template, format_route
from ksisp_core.tracing.variables import Variable, VertexInGraph, declared_variables, variables_at
