"""Runs Graphviz on a request file and writes the positions to another. It is started as a script of its own."""

import json
import sys
from pathlib import Path


def main(request: Path, answer: Path) -> None:
    import pygraphviz

    program, attributes, count, edges = json.loads(request.read_text())
    graph = pygraphviz.AGraph(directed=program == "dot", strict=False, **attributes)
    graph.node_attr.update(shape="circle", label="", width="0.5", fixedsize="true")
    graph.add_nodes_from(range(count))
    graph.add_edges_from(edges)
    graph.layout(program)
    answer.write_text(json.dumps([graph.get_node(vertex).attr["pos"].split(",")[:2] for vertex in range(count)]))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
