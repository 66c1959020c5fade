"""State becomes a list of shapes, with no Qt. The shapes are written as SVG or TikZ here, or painted by the shell."""

from ksisp_gui.scene import text
from ksisp_gui.scene.camera import Camera, close_up
from ksisp_gui.scene.cropped_figure import cropped_style
from ksisp_gui.scene.cropping import extent
from ksisp_gui.scene.curves import arrowheads, points_at
from ksisp_gui.scene.figure import draw_figure, room_for_all
from ksisp_gui.scene.figure_panels import panels_in
from ksisp_gui.scene.fitting import fit_camera, readable_zoom, reads_whole
from ksisp_gui.scene.formulas import in_plain_shapes
from ksisp_gui.scene.graph import draw_foreground
from ksisp_gui.scene.handles import (
    bend_of,
    bend_towards,
    handle_at,
    handles_of,
    shows_all_styling,
    weight_at,
    weight_place,
)
from ksisp_gui.scene.legend import LegendEntry, rows_to_reserve
from ksisp_gui.scene.overview import dot_radius, draw_plain_graph, load_stroke
from ksisp_gui.scene.picking import nearest_vertex, pick
from ksisp_gui.scene.scene import PictureStyle, Reserved, Scene
from ksisp_gui.scene.screen_geometry import Node, ScreenGeometry, is_small
from ksisp_gui.scene.screen_layout import geometry_of
from ksisp_gui.scene.shapes import Box, Clip, Dots, Font, Line, Pen, Point, Polygon, Rect, Segments, Shape, Text
from ksisp_gui.scene.slide import Slide, Words, page_of_a_slide, slides_of_step, title_slide
from ksisp_gui.scene.stage_words import Bands, StageWords, draw_stage_words, stage_titles
from ksisp_gui.scene.svg import SvgWriter, markup
from ksisp_gui.scene.text import one_line, width
from ksisp_gui.scene.theme import DARK, LIGHT, THEMES, Theme, blend, rgb
from ksisp_gui.scene.typeface import MONO, SANS, font_file
