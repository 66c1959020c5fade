"""From a source to a target."""

from collections.abc import Hashable, Iterator

from ksisp_core.api.answering import Number, answer_to
from ksisp_core.graph import Graph
from ksisp_core.problems import ALTERNATIVES, DISJOINT, PATHS, REPLACEMENTS, WALKS, documented_by
from ksisp_core.solving import Path, Question
from ksisp_core.support import Progress


@documented_by(PATHS)
def shortest_paths(
    g: Graph,
    source: Hashable,
    target: Hashable,
    k: int | None = None,
    *,
    max_edges: int | None = None,
    max_weight: Number | None = None,
    method: str | None = None,
    engine: str = "auto",
    progress: Progress | None = None,
) -> Iterator[Path]:
    """The k shortest simple paths from a source to a target (k-SiSP).

    By default with Kurz and Mutzel's sidetracks: on road networks, about one search in all, and at worst one for
    each edge that leaves a found path.

    Parameters
    ----------
    g : Graph
    source, target : hashable
        Vertices, by name or by a label that only one has.
    k : int, optional
        How many. None is no limit.

    Returns
    -------
    iterator of Path
        Lightest first, each found only when it is asked for.

    Examples
    --------
    >>> import ksisp_core as ks
    >>> g = ks.Graph.from_edges([("a", "b", 1), ("b", "c", 2), ("a", "c", 4), ("c", "a", 5)])
    >>> list(ks.shortest_paths(g, "a", "c", 2))
    [<Path a → b → c (3)>, <Path a → c (4)>]
    """
    limits = {"max_edges": max_edges, "max_weight": max_weight}
    question = Question(PATHS, method, {"k": k, "source": source, "target": target, **limits})
    return answer_to(g, question, engine, progress)


@documented_by(ALTERNATIVES)
def alternatives(
    g: Graph,
    source: Hashable,
    target: Hashable,
    k: int,
    *,
    max_overlap: Number = 0.7,
    max_detour: Number | None = None,
    method: str | None = None,
    engine: str = "auto",
    progress: Progress | None = None,
) -> list[Path]:
    """Up to k short paths from a source to a target that really differ.

    Going down the ranking, a path is taken if it keeps both limits. With no method, "exact" has a fixed amount of
    work, and past that the heuristic "penalty" takes over with a RuntimeWarning.

    Parameters
    ----------
    g : Graph
        No weight may be negative.
    source, target : hashable
    k : int
    max_overlap : number from 0 to 1
        The edges that a path shares with an earlier one weigh at most this share of the earlier one.
    max_detour : number of at least 1, optional
        A path weighs at most this many times the shortest.

    Returns
    -------
    list of Path
        Lightest first.

    Examples
    --------
    >>> import ksisp_core as ks
    >>> edges = [("a", "b", 8), ("b", "d", 1), ("b", "c", 1), ("c", "d", 1), ("a", "d", 12)]
    >>> g = ks.Graph.from_edges(edges)
    >>> ks.alternatives(g, "a", "d", 2)
    [<Path a → b → d (9)>, <Path a → d (12)>]
    """
    arguments = {"k": k, "source": source, "target": target, "max_overlap": max_overlap, "max_detour": max_detour}
    return list(answer_to(g, Question(ALTERNATIVES, method, arguments), engine, progress))


@documented_by(DISJOINT)
def disjoint_paths(
    g: Graph,
    source: Hashable,
    target: Hashable,
    k: int,
    *,
    by: str = "edges",
    method: str | None = None,
    engine: str = "auto",
    progress: Progress | None = None,
) -> list[Path]:
    """k paths from a source to a target that share no edge, or as many as can be, of least total weight.

    It costs one search for each path. The shortest path need not be among them.

    Parameters
    ----------
    g : Graph
    source, target : hashable
        Two different vertices.
    k : int
    by : {"edges", "vertices"}
        With "vertices", the paths share no inner vertex either.

    Returns
    -------
    list of Path
        Lightest first. Between sets of equal total weight, the choice is repeatable but otherwise free.

    Examples
    --------
    >>> import ksisp_core as ks
    >>> edges = [("a", "b", 1), ("b", "c", 1), ("c", "d", 1), ("a", "c", 3), ("b", "d", 4)]
    >>> g = ks.Graph.from_edges(edges)
    >>> ks.disjoint_paths(g, "a", "d", 2)
    [<Path a → c → d (4)>, <Path a → b → d (5)>]
    """
    question = Question(DISJOINT, method, {"k": k, "source": source, "target": target, "by": by})
    return list(answer_to(g, question, engine, progress))


@documented_by(REPLACEMENTS)
def replacement_paths(
    g: Graph,
    source: Hashable,
    target: Hashable,
    *,
    method: str | None = None,
    engine: str = "auto",
    progress: Progress | None = None,
) -> dict[int, Path | None]:
    """For each edge of the shortest path from a source to a target, the best path that avoids it.

    One search, and then a guided one for each edge.

    Parameters
    ----------
    g : Graph
    source, target : hashable
        Vertices, by name or by a label that only one has.

    Returns
    -------
    dict from an edge's index to Path or None
        In order along the shortest path, with None where there is no way round. Empty if there is no path.

    Examples
    --------
    >>> import ksisp_core as ks
    >>> g = ks.Graph.from_edges([("a", "b", 1), ("b", "c", 2), ("a", "c", 4), ("c", "a", 5)])
    >>> ks.replacement_paths(g, "a", "c")
    {0: <Path a → c (4)>, 1: <Path a → c (4)>}
    """
    return answer_to(
        g, Question(REPLACEMENTS, method, {"source": source, "target": target}), engine, progress
    ).by_edge()


@documented_by(WALKS)
def shortest_walks(
    g: Graph,
    source: Hashable,
    target: Hashable,
    k: int | None = None,
    *,
    method: str | None = None,
    engine: str = "auto",
    progress: Progress | None = None,
) -> Iterator[Path]:
    """The k shortest walks from a source to a target. A walk may repeat vertices and edges.

    One search in all, and then a few operations on a heap for each walk.

    Parameters
    ----------
    g : Graph
    source, target : hashable
        If they are the same, the first walk has no edge.
    k : int, optional
        How many. None is no limit, and with a cycle on the way the iterator then never ends.

    Returns
    -------
    iterator of Path
        By weight, then number of edges, and lazy. Other ties fall in a repeatable way of their own.

    Examples
    --------
    >>> import ksisp_core as ks
    >>> g = ks.Graph.from_edges([("a", "b", 1), ("b", "c", 2), ("a", "c", 4), ("c", "a", 5)])
    >>> list(ks.shortest_walks(g, "a", "c", 3))
    [<Path a → b → c (3)>, <Path a → c (4)>, <Path a → b → c → a → b → c (11)>]
    """
    return answer_to(g, Question(WALKS, method, {"k": k, "source": source, "target": target}), engine, progress)
