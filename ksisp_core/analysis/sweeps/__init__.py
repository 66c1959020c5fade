"""Table 1, measured: how the work of methods grows with n or k on a family of graphs, beside their claimed bounds."""

from ksisp_core.analysis.sweeps.curves import Curve, Measurement
from ksisp_core.analysis.sweeps.families import FAMILIES
from ksisp_core.analysis.sweeps.reports import HOW_TO_READ, SWEEP_WRITERS, slope_text
from ksisp_core.analysis.sweeps.running import SweepRun
from ksisp_core.analysis.sweeps.sweep import LEAST_N, MOST_K, Sweep, all_contenders, sweep_of
