"""The paper's algorithms with one correction undone, to be run beside the real ones. No solver knows of them."""

from ksisp_core.analysis.as_printed.comparison import Comparison, compare
from ksisp_core.analysis.as_printed.corrections import CORRECTIONS
from ksisp_core.analysis.as_printed.counterexamples import COUNTEREXAMPLES
