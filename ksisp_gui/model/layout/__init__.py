"""Automatic layouts."""

from ksisp_gui.model.layout.graphviz import arrange
