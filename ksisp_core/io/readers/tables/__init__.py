"""Grids of cells, from text or from a workbook: edge tables and matrices, and the lines around them."""

from ksisp_core.io.readers.tables.delimited import Grid, looks_like_a_table, sample_lines, split_text
from ksisp_core.io.readers.tables.directions import follow_directions
from ksisp_core.io.readers.tables.edges import read, read_grid
from ksisp_core.io.readers.tables.header import find_header
from ksisp_core.io.readers.tables.rows import Row, column_of
