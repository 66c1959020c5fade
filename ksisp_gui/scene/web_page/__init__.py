"""A run as one web page that needs no other file. No Qt is loaded."""

from ksisp_gui.scene.web_page.writing import write_web_page
