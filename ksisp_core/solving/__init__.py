"""From a question to its answer: question → plan → prepare → solve → outcome."""

from ksisp_core.solving import path
from ksisp_core.solving.all_pairs import AllPairs
from ksisp_core.solving.outcome import Outcome, conclusion, listed_rows, rows_of, run_traced, run_untraced
from ksisp_core.solving.pair_answers import ListedPair, PairAnswers, PairRow
from ksisp_core.solving.pair_results import PairResults
from ksisp_core.solving.path import Path, Row, route_in_graph, stored_route, vertices_along
from ksisp_core.solving.plan import ENGINES, LONG, MUCH_MEMORY, Plan, plan
from ksisp_core.solving.prepare import prepare
from ksisp_core.solving.question import Question, saved_arguments
from ksisp_core.solving.ranking import refuse_if_endless
from ksisp_core.solving.reduced import Reduced, reduced, reduction_names
from ksisp_core.solving.released_pickles import install_old_names
from ksisp_core.solving.replacements import NO_WAY_ROUND, Loss, Replacements
from ksisp_core.solving.solve import Answer, solve

install_old_names()
