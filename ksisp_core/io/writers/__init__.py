"""Writing graph files, a module a format."""

from ksisp_core.io.writers.document import document_text, save
from ksisp_core.io.writers.json_text import dump_file, dump_json
from ksisp_core.io.writers.output_graph import OutputGraph
from ksisp_core.io.writers.saving import kind_to_write, write, write_with_view
