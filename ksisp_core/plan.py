"""Choosing the method and the engine, and saying beforehand what the work will cost."""

from dataclasses import dataclass, replace

from ksisp_core.compiled.catalogue import TWINS, Twin
from ksisp_core.errors import InputError
from ksisp_core.graph.weights import weight_text
from ksisp_core.memory import require_memory
from ksisp_core.problems import costs
from ksisp_core.problems.declaration import Method, Problem
from ksisp_core.query import Query
from ksisp_core.request import Request
from ksisp_core.wording import counted, duration

LONG = 30.0
"""Seconds. A method that would take longer says so first."""
_HOPELESS = 1e9
_TRACING_SLOWS_BY = 3


@dataclass(frozen=True)
class Plan:
    request: Request
    query: Query
    method: Method
    twin: Twin | None
    """Set if the compiled engine will do the work."""
    seconds: float

    @property
    def engine(self) -> str:
        return "compiled" if self.twin else "python"

    @property
    def notices(self) -> tuple[str, ...]:
        graph, problem = self.request.graph, self.request.problem
        notices = list(graph.notices)
        if graph._details.zones and not problem.honours_zones:
            zones = counted(len(graph._details.zones), "zone")
            notices.append(f"{problem.name} ignores the {zones}: its {problem.noun}s may cross them.")
        if self.request.engine == "compiled" and not self.twin:
            notices.append(f"For k = {self.query.k}, the method {self.method.name!r} runs on the Python engine.")
        return tuple(notices)

    def faster(self) -> "Plan | None":
        """The default way to the same answer, if this one is long and that one is much shorter."""
        if self.seconds <= LONG:
            return None
        other = _choose(replace(self.request, method=None, engine="auto"), self.query, traced=False)
        return other if other.seconds < min(self.seconds / 3, _HOPELESS) else None

    def warning(self) -> str | None:
        if self.seconds <= LONG:
            return None
        text = f"The method {self.method.name!r} would take {duration(self.seconds)} here."
        if faster := self.faster():
            how = f"The method {faster.method.name!r}" if faster.method is not self.method else "Solving it untraced"
            if faster.method is self.method and self.request.engine == "python":
                how = "The compiled engine"
            text += f" {how} gives the same answer in {duration(faster.seconds)}."
        return text

    def refuse_if_impossible(self) -> None:
        lazy = self.request.problem.shape == "ranking"  # its reader decides how much of it is done
        if self.seconds > _HOPELESS and not lazy and self.faster():
            raise InputError(str(self.warning()))
        if self.seconds >= costs.FOREVER and not lazy:
            raise InputError(f"{self.warning()} Ask for a smaller k.")
        network, query = self.request.graph._network, self.query
        if self.request.problem.shape == "pairs":
            a_path = 200 + 8 * costs.hops(network)
            python_size = costs.pairs(query) * costs.wanted(network, query) * a_path
            way_out = "Ask for a smaller k or fewer pairs, or stream the answer to a file with `ksisp all-pairs -o`."
            require_memory(self.twin.size(network, query) if self.twin else python_size, "The answer", way_out)


def engines(problem: Problem, method: Method) -> tuple[str, ...]:
    return ("python", "compiled") if (problem.function, method.name) in TWINS else ("python",)


def plan(request: Request, traced: bool = False) -> Plan:
    """Check the request, and decide how to answer it. A traced run defaults to the method to teach from."""
    query = request.query()
    if request.engine not in ("auto", "python", "compiled"):
        raise InputError(f"There is no engine {request.engine!r}. The engines are auto, python and compiled.")
    if traced and request.engine == "compiled":
        raise InputError("Only the Python engine records its steps. Leave out the engine, or choose python.")
    _check_signs(request)
    return _choose(request, query, traced)


def _check_signs(request: Request) -> None:
    graph = request.graph
    negative = graph._network.edge_weights < 0
    if negative.any() and not (graph.directed and request.problem.allows_negative):
        tail, head, weight = graph.edges[int(negative.argmax())]
        why = (
            f"{request.problem.name} ranks paths between different pairs, which reweighting would disturb"
            if graph.directed
            else "in an undirected graph it could be walked back and forth for ever"
        )
        raise InputError(
            f"The edge from {tail} to {head} weighs {weight_text(weight)}, but no weight may be negative here: {why}. "
            "Correct the weight, or remove the edge.",
            about_graph=True,
        )


def _choose(request: Request, query: Query, traced: bool) -> Plan:
    problem, network = request.problem, request.graph._network
    usable = problem.applicable_methods(network.directed, query.k)
    if request.method is not None:
        method = problem.method(request.method)
    else:
        method = usable[0] if traced else problem.method(problem.fastest(network, query))
    method.require_applicable(network.directed, query.k)

    python = Plan(request, query, method, None, method.seconds(network, query) * (_TRACING_SLOWS_BY if traced else 1))
    twin = TWINS.get((problem.function, method.name))
    if request.engine == "compiled" and twin is None:
        compiled = ", ".join(other.name for other in usable if len(engines(problem, other)) > 1)
        raise InputError(f"The method {method.name!r} has no compiled form. Leave out the engine, or use {compiled}.")
    if twin is None or traced or request.engine == "python" or (query.k or 0) > twin.largest_k:
        return python
    seconds = twin.seconds(network, query)
    faster = request.engine == "compiled" or twin.kernel.is_worth_loading(python.seconds - seconds)
    return replace(python, twin=twin, seconds=seconds + twin.kernel.startup_seconds()) if faster else python
