"""Ways into the paper: the examples, the map of its problems, and a reduction's graph as a document."""

from functools import partial

from ksisp_core.problems import PROBLEMS, Method, Problem
from ksisp_core.solving import Reduced, reduced
from ksisp_gui.features.workbench import Workbench
from ksisp_gui.model import EXAMPLES
from ksisp_gui.shell import Command


class Gallery:
    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
        add = bench.shell.commands.add
        opening, menu = bench.open_example, "Learn/Examples"
        add(*(Command(f"example_{n}", title, partial(opening, n)) for n, title in EXAMPLES.items()), menu=menu)
        for problem in PROBLEMS:
            add(
                *(self._watching(problem, m) for m in problem.methods if not m.reduction),
                menu=f"{menu}/Every algorithm",
            )
            add(*(self._watching(problem, m) for m in problem.methods if m.reduction), menu=f"{menu}/Every reduction")
        add(
            Command("map", "&Map of the problems", self.show_map, ["Ctrl+M"]),
            Command("open_built", "&Open G′ as a document", self.open_built, enabled=self._has_built),
        )

    def _watching(self, problem: Problem, method: Method) -> Command:
        title = method.reduction.statement if method.reduction else f"{problem.paper}: {method.title}"
        return Command(f"watch_{problem.name}:{method.name}", title, partial(self.watch, problem, method))

    def watch(self, problem: Problem, method: Method) -> None:
        """Open the method's example, paused at its first step."""
        k = {"k": 2} if problem.shape == "per-vertex" else {}
        self._bench.open_example(method.example, problem=problem.name, method=method.name, **k)

    def show_map(self) -> None:
        from ksisp_gui.features.gallery.problem_map import ProblemMap

        self.map = ProblemMap(self._bench.shell, self.watch)
        self.map.show()

    def _has_built(self) -> bool:
        run = self._bench.session.run
        return run is not None and run.outcome.plan.method.reduction is not None

    def open_built(self) -> None:
        bench = self._bench
        if run := bench.session.run:
            places, title = bench.document.diagram().xy * (1, -1), f"G′ of {bench.files.title}"

            def show(other: Reduced) -> None:
                bench.files.open_graph(other.graph, title, other.view)

            bench.shell.jobs.start("open", "Building G′", lambda _: reduced(run.outcome.plan, places), show)


install = Gallery
