"""A question, its run, and what one step of that run shows."""

from ksisp_gui.model.run.bookmarks import BookmarkUpdates, words_on_missing
from ksisp_gui.model.run.drawn_routes import RANK_PENS, ranked, routes_of_step
from ksisp_gui.model.run.lane_plan import PlannedLanes, in_lanes
from ksisp_gui.model.run.modes import Mode, Modes
from ksisp_gui.model.run.pair_matrix import PairMatrix, matrix_of_answer, needs_heat_map, pair_matrix, title_of_table
from ksisp_gui.model.run.pick import PickedRoutes, negative_cycle
from ksisp_gui.model.run.question import (
    LISTS,
    MOST_TAGS,
    asked_vertices,
    by_names,
    for_problem,
    form_parameters,
    limits_in_words,
    limits_taken,
    names_in,
    overridden,
    read_lists,
    read_pair_list,
    shown_parameters,
    vertex_parameters,
    without_limits,
)
from ksisp_gui.model.run.question_view import CHOICE_MARKS, question_view
from ksisp_gui.model.run.ranked_edges import RankedEdge, ranked_edges
from ksisp_gui.model.run.results import (
    MOST_ROWS,
    Entry,
    ListedRow,
    Order,
    PairSummaries,
    Results,
    bytes_of_summaries,
    format_path,
)
from ksisp_gui.model.run.route_captions import captioned
from ksisp_gui.model.run.route_sets import is_a_set, limits_overlap, overlap, total_weight
from ksisp_gui.model.run.session import Run, Session
from ksisp_gui.model.run.stages import StageBuilder
from ksisp_gui.model.run.step_view import (
    MOST_ROUTES,
    MOST_STRANDS,
    DrawnRoute,
    Listing,
    RunState,
    ShadingKey,
    Stage,
    StepView,
    Topic,
)
from ksisp_gui.model.run.step_view_builder import StepViewBuilder
