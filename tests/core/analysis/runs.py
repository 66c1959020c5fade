"""Traced runs of every method."""

import ksisp_core as ks
from ksisp_core.graph.graph import network_of
from ksisp_core.problems.registry import PROBLEMS
from ksisp_core.solving.outcome import run_traced
from ksisp_core.tracing.script import RouteInGraph
from tests.asking import planned

METHODS = [(problem.name, method.name) for problem in PROBLEMS for method in problem.methods]


def graph_of(text, directed=True):
    """`ab1 bc2` is a→b of weight 1 and b→c of weight 2."""
    return ks.Graph.from_edges([(word[0], word[1], int(word[2:])) for word in text.split()], directed)


SIX = graph_of("af1 ca4 ce1 db1 de1 ea1 fb3 fd1")
TANGLE = "ab1 bc2 ca2 ac5 cd1 bd7 da3 ce4 de1 eb2"


def traced(graph, problem="all-pairs", method=None, k=2):
    """None where the method has no meaning for the graph."""
    first, last = graph.vertices[0], graph.vertices[-1]
    try:
        return run_traced(planned(graph, problem, method, traced=True, k=k, source=first, target=last, vertex=first))
    except ks.InputError:
        return None


def on_a_tangle(problem, method):
    return traced(graph_of(TANGLE), problem, method) or traced(graph_of(TANGLE, False), problem, method)


def located(graph, path):
    return RouteInGraph(network_of(graph).follow(graph.vertices.index(path.vertices[0]), path.edges), network_of(graph))
