"""Exercises to do by hand. Each kind is declared once, and the sheet, its key, the quiz and the marking follow."""

from ksisp_core.analysis.exercises.exercise import HOW_TO_WRITE, Exercise
from ksisp_core.analysis.exercises.kind import Kind
from ksisp_core.analysis.exercises.kinds import KINDS, find_kind
from ksisp_core.analysis.exercises.marking import Marks, Mistake, mark
from ksisp_core.analysis.exercises.moodle import quiz_xml
from ksisp_core.analysis.exercises.saved import from_saved, view_of
from ksisp_core.analysis.exercises.search import MOST_SHEETS, find_exercises, spread
from ksisp_core.analysis.exercises.tables import Blank, Form, Part, Place
