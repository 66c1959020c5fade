"""A document and its run, frozen, as scenes or slides to export. No Qt is loaded."""

from ksisp_gui.snapshot.deck import deck_of, slides_of
from ksisp_gui.snapshot.snapshot import ExportSnapshot, close_view
