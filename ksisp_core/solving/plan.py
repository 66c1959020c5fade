"""Choosing the method and the engine, and saying beforehand what the work will cost."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ksisp_core.algorithms.ranked import first
from ksisp_core.compiled import COMPILED_PATHS, CompiledMethod, pair_lists
from ksisp_core.errors import InputError, Message
from ksisp_core.graph import Graph, Network, details_of, network_of, weight_text
from ksisp_core.problems import PAIRS, Arguments, Method, NumberedPairs, Problem, call_with, costs, keywords_of
from ksisp_core.solving.prepare import prepare
from ksisp_core.solving.question import Question
from ksisp_core.support import counted, duration, listed, require_memory, rough_memory
from ksisp_core.tracing import Call

ENGINES = ("auto", "python", "compiled")
LONG = 30.0
"""Seconds. A method that would take longer says so first."""
MUCH_MEMORY = 1e8
"""Bytes. A warning gives the memory too, if it is more."""
_HOPELESS = 1e9  # seconds, or about thirty years
_TRACING_SLOWS_BY = 3


@dataclass(frozen=True)
class Plan:
    graph: Graph
    question: Question
    arguments: Arguments
    """The question's, resolved in the graph."""
    wanted_engine: str
    """As it was asked for, which may be "auto"."""
    method: Method
    compiled: CompiledMethod | None
    """Set if the compiled engine will do the work."""
    seconds: float

    @property
    def problem(self) -> Problem:
        return self.question.problem

    @property
    def k(self) -> int | None:
        return self.arguments["k"]

    @property
    def engine(self) -> str:
        return "compiled" if self.compiled else "python"

    @property
    def pairs(self) -> NumberedPairs | None:
        """Set if the question is asked for a list of pairs."""
        return self.arguments.get(PAIRS.name)

    @property
    def shares_trees(self) -> bool:
        """Whether, in a list, one tree into a target serves all its pairs."""
        if self.compiled:
            return self.compiled is COMPILED_PATHS and self.k is not None
        takes_a_tree = self.problem.shape == "ranking" and "tree" in keywords_of(self.method.run, 2)
        return takes_a_tree and not self.arguments["limits"]

    @property
    def size(self) -> float:
        """Rough bytes of the answer for many pairs. Other answers check the memory as they grow."""
        if self.pairs is not None:
            return _bytes_of_list(self, self.pairs)
        if self.problem.shape != "pairs":
            return 0
        estimate = self.compiled.size if self.compiled else costs.bytes_of_pairs
        return call_with(self.arguments, estimate, network_of(self.graph))

    def run(self, call: Call, network: Network, arguments: Arguments) -> Any:
        """What the method returns on its engine, for prepared arguments. A ranking ends at k.

        Raises OutOfWork if `fallback` is to take over.
        """
        if fallback := self.method.fallback:
            arguments = {**arguments, "budget": fallback.budget if self.question.method is None else None}
        if self.compiled:
            return call_with(arguments, self.compiled.run, network, call.progress)
        found = call_with(arguments, self.method.run, call, network)
        # A method that takes k stops there by itself. A reduction then still has its last act to tell.
        stops = self.problem.shape != "ranking" or "k" in keywords_of(self.method.run, 2)
        return found if stops else first(self.k, found)

    def fallback(self) -> "Plan | None":
        """The plan that takes over if this one runs out of work."""
        if self.method.fallback is None or self.question.method is not None:
            return None
        question = replace(self.question, method=self.method.fallback.method)
        return _choose(self.graph, question, self.arguments, self.engine, traced=False)

    def notice_of_fallback(self, pairs: int = 0) -> str:
        """`pairs` says for how many of a list it took over."""
        fallback, which = self.method.fallback, f" for {counted(pairs, 'pair')}" if pairs else ""
        assert fallback is not None
        cause = f"The method {self.method.name!r} ran past its share of work{which}, so {fallback.method!r} took over."
        text = f"{cause} {fallback.consequence} Name the method {self.method.name!r} to let it go on."
        one, other = self.method.title, self.problem.method(fallback.method).title
        titled = f"“{one}” ran past its share of work{which}, so “{other}” took over."
        return Message(text, label=f"{titled} {fallback.consequence} Choose “{one}” as the method to let it go on.")

    def notices_after(self, fallbacks: int, unanswered: int = 0) -> tuple[str, ...]:
        """What only the work can tell. `unanswered` counts the listed pairs with no path."""
        notices = [self.notice_of_fallback(fallbacks if self.pairs else 0)] if fallbacks else []
        if unanswered and self.pairs:
            which = f"{unanswered:,} of {counted(len(self.pairs.distinct), 'pair')}"
            lack = f"{'has' if unanswered == 1 else 'have'} no {self.problem.noun}{self.arguments['limits'].words}"
            notices.append(f"{which} {lack}. Such a pair has one row, with no rank.")
        return tuple(notices)

    @property
    def notices(self) -> tuple[str, ...]:
        notices, problem = list(self.graph.notices), self.problem
        notices += self.pairs.listed.notices if self.pairs else ()
        if (zones := details_of(self.graph).zones) and not self.question.honours_zones:
            notices.append(
                f"{problem.name} ignores the {counted(len(zones), 'zone')}: its {problem.noun}s may cross them."
            )
        if self.wanted_engine == "compiled" and self.method.compiled and not self.compiled:
            ignored = [parameter.name for parameter in self.question.ignored_by(self.method.compiled.run)]
            why = f"With {listed(ignored)}" if ignored else f"For k = {self.k}"
            notices.append(f"{why}, the method {self.method.name!r} runs on the Python engine.")
        return tuple(notices)

    def faster(self) -> "Plan | None":
        """The default way to the same answer, if this one is long and that one is much shorter."""
        if self.seconds <= LONG:
            return None
        other = _choose(self.graph, replace(self.question, method=None), self.arguments, "auto", traced=False)
        return other if other.seconds < min(self.seconds / 3, _HOPELESS) else None

    def warning(self) -> str | None:
        if self.seconds <= LONG:
            return None
        room = f" and {rough_memory(self.size)}" if self.size > MUCH_MEMORY else ""
        text = f"The method {self.method.name!r} would take {duration(self.seconds)}{room} here."
        if faster := self.faster():
            how = f"The method {faster.method.name!r}" if faster.method is not self.method else "Solving it untraced"
            if faster.method is self.method and self.wanted_engine == "python":
                how = "The compiled engine"
            same = "weights" if self.method.free_ties and not self.graph.directed else "answer"
            text += f" {how} gives the same {same} in {duration(faster.seconds)}."
        return text

    def refuse_if_endless(self) -> None:
        """For whoever reads a ranking to its end."""
        problem = self.problem
        if self.k is None and problem.endless:
            prepared = prepare(Call(), self.graph, problem.honours_zones)
            shared = prepared.translate(problem, self.arguments)
            each_pair = (prepared.ends(problem, *pair) for pair in self.pairs.distinct) if self.pairs else [{}]
            if any(call_with({**shared, **ends}, problem.endless, prepared.network) for ends in each_pair):
                cause = f"There are endlessly many {problem.noun}s, since they can go round and round on the way."
                raise InputError(f"{cause} Give a number for k.")

    def refuse_if_impossible(self) -> None:
        lazy = self.problem.shape == "ranking" and self.pairs is None  # its reader decides how much of it is done
        if self.seconds > _HOPELESS and not lazy and self.faster():
            raise InputError(str(self.warning()))
        if self.seconds >= costs.FOREVER and not lazy:
            raise InputError(f"{self.warning()} Ask for a smaller k.")
        command = f"{self.problem.name} --pairs FILE -o OUT.csv" if self.pairs else "all-pairs -o"
        way_out = f"Ask for a smaller k or fewer pairs, or stream the answer to a file with `ksisp {command}`."
        require_memory(self.size, "The answer", way_out)


def plan(graph: Graph, question: Question, engine: str = "auto", traced: bool = False) -> Plan:
    """Check the question, and decide how to answer it. A traced run defaults to the method to teach from."""
    arguments = question.resolve(graph)
    if engine not in ENGINES:
        raise InputError(f"There is no engine {engine!r}. The engines are {listed(ENGINES)}.")
    if traced and engine == "compiled":
        raise InputError("Only the Python engine records its steps. Leave out the engine, or choose python.")
    _check_signs(graph, question.problem)
    return _choose(graph, question, arguments, engine, traced)


def _check_signs(graph: Graph, problem: Problem) -> None:
    negative = network_of(graph).first_negative_edge
    if negative is not None and not (graph.directed and problem.allows_negative):
        tail, head, weight = graph.edges[negative]
        if not graph.directed:
            why = "in an undirected graph it could be walked back and forth for ever"
        elif problem.mixes_pairs:
            why = f"{problem.name} ranks paths between different pairs, which reweighting would disturb"
        else:
            why = f"{problem.name} is not made for such weights"
        raise InputError(
            f"The edge from {tail} to {head} weighs {weight_text(weight)}, but no weight may be negative here: {why}. "
            "Correct the weight, or remove the edge.",
            about_graph=True,
        )


def _choose(graph: Graph, question: Question, arguments: Arguments, engine: str, traced: bool) -> Plan:
    method = _method(graph, question, arguments, traced)
    plan_with, compiled = partial(Plan, graph, question, arguments, engine, method), method.compiled
    python_plan = plan_with(None, _seconds(plan_with(None, 0)) * (_TRACING_SLOWS_BY if traced else 1))
    if engine == "compiled" and compiled is None:
        others = ", ".join(other.name for other in question.applicable_methods(graph.directed) if other.compiled)
        remedy = f"Leave out the engine, or use {others}." if others else "Leave out the engine."
        raise InputError(f"The method {method.name!r} has no compiled form. {remedy}")
    if compiled is None or traced or engine == "python":
        return python_plan
    if (python_plan.k or 0) > compiled.largest_k or question.ignored_by(compiled.run):
        return python_plan
    seconds = _seconds(plan_with(compiled, 0))
    if engine == "compiled" or compiled.kernel.is_worth_loading(python_plan.seconds - seconds):
        return plan_with(compiled, seconds + compiled.kernel.startup_seconds())
    return python_plan


def _method(graph: Graph, question: Question, arguments: Arguments, traced: bool) -> Method:
    """The one that was named, or else the fastest, or else the first that applies."""
    problem = question.problem
    if question.method is None:
        fastest = None
        if problem.fastest and not traced:
            fastest = call_with(_for_one_pair(arguments), problem.fastest, network_of(graph))
        for method in sorted(problem.methods, key=lambda each: each.name != fastest):
            if not question.objection_to(method, graph.directed):
                return method
    method = problem.methods[0] if question.method is None else problem.method(question.method)
    question.require_applicable(method, graph.directed)
    return method


def _for_one_pair(arguments: Arguments) -> Arguments:
    """The first pair of a list stands for them all in an estimate."""
    if (pairs := arguments.get(PAIRS.name)) is None:
        return arguments
    source, target = pairs.distinct[0] if pairs.distinct else (0, 0)
    return {**arguments, "source": source, "target": target}


def _seconds(plan: Plan) -> float:
    """Without the loading of kernels."""
    network, estimate = network_of(plan.graph), (plan.compiled or plan.method).seconds
    each = call_with(_for_one_pair(plan.arguments), estimate, network)
    if plan.pairs is None:
        return each
    pairs, targets = len(plan.pairs.distinct), len({target for _, target in plan.pairs.distinct})
    if not plan.compiled:
        return pairs * each - (pairs - targets) * min(costs.search(network), each) * plan.shares_trees
    if plan.shares_trees and plan.k:
        return pair_lists.paths_seconds(network, pairs, targets, plan.k, plan.arguments["limits"])
    return pair_lists.pair_by_pair_seconds(pairs, each)


def _bytes_of_list(plan: Plan, pairs: NumberedPairs) -> float:
    network = network_of(plan.graph)
    hops = costs.typical_hops(network)
    paths = hops if plan.problem.shape == "per-edge" else costs.paths_of_a_pair(network, plan.k)
    each = 24 + 4 * hops if plan.compiled and plan.shares_trees else 200 + 8 * hops
    return len(pairs.distinct) * (300 + paths * each)
