"""Shapes as TikZ. A graph is written with named nodes and styles, for a person to edit."""

from ksisp_gui.scene.tikz.beamer import write_beamer
from ksisp_gui.scene.tikz.writer import write_tikz
