"""Reading and writing graph files. Each format's module is imported when it is first needed."""

from ksisp_core.formats.kinds import READ_FILTERS, WRITE_FORMATS, FileKind, is_document_name
from ksisp_core.formats.loading import Loaded, Preview, load, preview, read, read_text
from ksisp_core.formats.options import OptionError, ReadOptions
from ksisp_core.formats.saving import write, write_with_view

__all__ = [
    "READ_FILTERS",
    "WRITE_FORMATS",
    "FileKind",
    "Loaded",
    "OptionError",
    "Preview",
    "ReadOptions",
    "is_document_name",
    "load",
    "preview",
    "read",
    "read_text",
    "write",
    "write_with_view",
]
