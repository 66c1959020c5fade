"""What the window knows: the document, the run and the playback. No Qt."""

from ksisp_gui.model import edits, restyling
from ksisp_gui.model.bundled import bundled
from ksisp_gui.model.changes import Change, SetFields
from ksisp_gui.model.content import DocumentContent, TypedText, has_positions
from ksisp_gui.model.diagram import SPACING, Diagram, Overlay, tags_of_ends
from ksisp_gui.model.document import Document, arrangement, placing
from ksisp_gui.model.edge_text import Parsed, common_ends, is_plain, lines_of, parse
from ksisp_gui.model.edits import edges_among
from ksisp_gui.model.examples import EXAMPLES, OPENING, example_title, load_example
from ksisp_gui.model.fragment import Fragment
from ksisp_gui.model.generators import GENERATORS, Recipe, generate
from ksisp_gui.model.geometry import Floats, distances_to_segments, left_normals, lengths, typical_gap
from ksisp_gui.model.lanes import lanes_of
from ksisp_gui.model.mathematics import Formula, MathText, latex_of, pieces_of, typeset
from ksisp_gui.model.mathematics_parser import Atom, Row
from ksisp_gui.model.notices import after_opening
from ksisp_gui.model.placement import Projection, filled, free_spot, points_of, provisional
from ksisp_gui.model.saved_document import content_and_view, view_to_save
from ksisp_gui.model.selection import Selection
from ksisp_gui.model.signal import Signal
from ksisp_gui.model.strand import Strand, Walk
from ksisp_gui.model.streets import STRAIGHT, Polylines, firsts_of
from ksisp_gui.model.styling import AUTOMATIC, Annotation, Note, Region, Style, Styling
from ksisp_gui.model.texts import Texts, in_brief, parse_weight, written
from ksisp_gui.model.typed_text import reading_of
