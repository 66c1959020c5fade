"""Pictures that show themselves in a notebook. No Qt is loaded."""

from ksisp_gui.notebook.figure import draw
from ksisp_gui.notebook.page import show
