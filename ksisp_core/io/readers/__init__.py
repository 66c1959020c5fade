"""Reading graph files. Each format's module is imported when it is first needed."""

from ksisp_core.io.readers.document import FORMAT
from ksisp_core.io.readers.gml import CREATOR
from ksisp_core.io.readers.loading import load, preview, preview_text, read
from ksisp_core.io.readers.node_link import OVERFLOW
from ksisp_core.io.readers.options import FIRST_ROW_IS_A_HEADER, GREAT_CIRCLE, NO_WEIGHT, OPTIONS, ReadOptions, flag_of
from ksisp_core.io.readers.pajek import MARK
from ksisp_core.io.readers.positions import Placed, read_positions
from ksisp_core.io.readers.raw_graph import flipped
from ksisp_core.io.readers.reading_result import Doubt, LineMark, Loaded, Preview
from ksisp_core.io.readers.saved_styling import COLOURS, DASHES, MOST_EMS_ASIDE, MOST_LETTERS, STYLING, WIDTHS
from ksisp_core.io.readers.saved_values import require_object
from ksisp_core.io.readers.saved_view import require_valid_view
from ksisp_core.io.readers.source import plain_suffix
from ksisp_core.io.readers.vertex_sets import ZONES, read_vertex_set, vertex_set_from
