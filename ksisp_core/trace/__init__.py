"""The record of a run: reversible writes cut into steps, and a cursor over them."""

from ksisp_core.trace import readers, script
from ksisp_core.trace.call import Call, Heap, WorkCounters
from ksisp_core.trace.call_tree import CallTree
from ksisp_core.trace.cursor import Cursor, Structure
from ksisp_core.trace.heap_history import HeapHistory
from ksisp_core.trace.log import ABSENT, DEFAULT_BUDGET, Frame, Step, Trace, Write, is_reweighted
from ksisp_core.trace.notable import NotableEvent, found_k, notable, on_line
from ksisp_core.trace.outline import Outline, next_among
from ksisp_core.trace.recording import RecordingCall
from ksisp_core.trace.script import (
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
from ksisp_core.trace.templates import fill_template, format_route
from ksisp_core.trace.variables import Variable, VertexInGraph, declared_variables, variables_at
