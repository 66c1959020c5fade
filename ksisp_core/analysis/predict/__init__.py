"""Questions to the user about the next step."""

from ksisp_core.analysis.predict.puzzles import ENOUGH_OF_A_KIND, MOST_CHOICES, Puzzle, puzzles_before
