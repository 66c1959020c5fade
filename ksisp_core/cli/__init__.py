"""The `ksisp` command, and the pieces of it that `ksisp-gui` shares."""

from ksisp_core.cli.command import main
from ksisp_core.cli.console import progress_bar, say, tell
from ksisp_core.cli.destination import add_bom, require_csv_for_bom
from ksisp_core.cli.parameters import add_parameters, note_unused_flags, typed_arguments
from ksisp_core.cli.parser import Parser
from ksisp_core.cli.reading import add_reading_options, options_from
