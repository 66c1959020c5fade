"""Small helpers that know nothing of graphs."""

from ksisp_core.support.atomic import cannot_write, flush_to_disk, is_device, replacing, require_replaceable
from ksisp_core.support.cgroups import allowed_cores
from ksisp_core.support.extras import require_extra
from ksisp_core.support.memory import MemoryWatch, fits_in_memory, require_memory
from ksisp_core.support.progress import Progress, ignore_progress, reported
from ksisp_core.support.scratch import scratch_path, tidy_when_stopped
from ksisp_core.support.wording import (
    capitalised,
    choices_from,
    clipped,
    counted,
    duration,
    graph_size,
    listed,
    ordinal,
    rough_memory,
    subscript,
)
