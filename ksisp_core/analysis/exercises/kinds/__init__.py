"""A file for each kind of exercise."""

from ksisp_core.analysis.exercises.kind import Kind
from ksisp_core.analysis.exercises.kinds import all_cycles, all_pairs, all_paths, min_cycle, paths
from ksisp_core.errors import InputError
from ksisp_core.problems import find_problem
from ksisp_core.support import listed

KINDS = (all_pairs.KIND, all_paths.KIND, paths.KIND, all_cycles.KIND, min_cycle.KIND)


def find_kind(problem: str, method: str | None = None) -> Kind:
    asked = find_problem(problem)
    kind = next((kind for kind in KINDS if kind.problem is asked), None)
    if kind is None:
        others = listed([kind.problem.name for kind in KINDS], joint="or")
        raise InputError(f"There is no exercise on {asked.name}. Choose {others}.")
    if method is not None and asked.method(method).name != kind.method:
        raise InputError(
            f"The exercise on {asked.name} is for the method {kind.method}, and there is none for {method}."
        )
    return kind
