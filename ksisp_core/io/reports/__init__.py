"""Writing results and narration, a file a kind of output."""

from ksisp_core.io.reports.csv_rows import CsvRows
from ksisp_core.io.reports.first_uses import first_uses
from ksisp_core.io.reports.latex_text import MATH_SIGNS, can_typeset, latex
from ksisp_core.io.reports.narration import write_steps, write_steps_markdown
from ksisp_core.io.reports.options import ReportOptions, Total
from ksisp_core.io.reports.report import Report, rows_to_write
from ksisp_core.io.reports.row_arrays import Layout, RowArrays, texts_of
from ksisp_core.io.reports.saving import REPORT_SUFFIXES, TEXT_FORMATS, TEXT_WRITERS, save_report, text_file
from ksisp_core.io.reports.sheets import MOST_ROWS, write_cell
