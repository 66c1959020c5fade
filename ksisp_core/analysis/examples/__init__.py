"""Finding a small graph that shows a method well."""

from ksisp_core.analysis.examples.events_shown import events_shown
from ksisp_core.analysis.examples.ladder import Edges, Ladder
from ksisp_core.analysis.examples.search import Example, find_example
