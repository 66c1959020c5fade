"""What the writers share: a graph as plain texts, and a record of what a format loses."""

import math
import re
from collections.abc import Callable, Iterator

from ksisp_core.graph import EXACT_IN_A_FLOAT, INFINITY, Graph, Weight, columns_of, details_of, weight_text
from ksisp_core.support import counted

_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_RESERVED = frozenset({"weight", "source", "target", "id", "key", "type", "directed", "label"})


def dump_weight(weight: Weight, infinity: str) -> str:
    """Each format has its own word for infinity."""
    return infinity if weight == INFINITY else weight_text(weight)


def distinct_texts(texts: list[str], sanitise: Callable[[str], str] = str) -> list[str]:
    """Sanitise each text, and number those that would then be the same. The first that is sound keeps its own."""
    sound = {text for text in texts if sanitise(text) == text}
    taken: set[str] = set()
    last_number: dict[str, int] = {}
    result = []
    for text in texts:
        stem = sanitised = sanitise(text)
        while sanitised in taken or (sanitised != text and sanitised in sound):
            last_number[stem] = last_number.get(stem, 1) + 1
            sanitised = f"{stem}_{last_number[stem]}"
        taken.add(sanitised)
        result.append(sanitised)
    return result


class OutputGraph:
    """A graph on its way into one format. Vertices are numbers, which index `names`."""

    def __init__(self, graph: Graph, title: str, names: list[str] | None = None) -> None:
        details = details_of(graph)
        self.graph, self.title, self.directed, self.geographic = graph, title, graph.directed, details.geographic
        self.notices: list[str] = []
        self.names = names or [str(name) for name in graph.vertices]
        numbered = list(enumerate(graph.vertices))
        self.labels = {v: details.labels[name] for v, name in numbered if details.labels.get(name)}
        places = {v: details.positions[name] for v, name in numbered if name in details.positions}
        self.positions = {v: (float(x), float(y)) for v, (x, y) in places.items() if math.isfinite(x + y)}
        self.axes = ("longitude", "latitude") if self.geographic else ("x", "y")
        # The weights go under "weight", where every program looks first.
        self.attributes = {
            name: values
            for name, values in details.attributes.items()
            if name != details.weight_name or name.lower() not in _RESERVED
        }
        self.sanitise_attributes(lambda name: f"{name}_attribute" if name.lower() in _RESERVED else _writable(name))
        self.sanitise_names(_writable, "empty or repeated names, or control characters")
        if details.zones or details.declared_zones:
            self.note_loss("zones")
        if details.geometry:
            bent = counted(len(details.geometry), "edge")
            self.notices.append(f"The geometry of {bent} is not written. Save as .ksisp to keep everything.")

    def note_loss(self, what: str) -> None:
        self.notices.append(f"{self.title} cannot hold {what}. Save as .ksisp to keep everything.")

    def sanitise_names(self, sanitise: Callable[[str], str], what: str) -> None:
        names = distinct_texts(self.names, sanitise)
        labels = {vertex: sanitise(label) for vertex, label in self.labels.items()}
        changes = [*zip(self.names, names, strict=True), *zip(self.labels.values(), labels.values(), strict=True)]
        if changes := [(old, new) for old, new in changes if old != new]:
            old, new = changes[0]
            self.note_loss(f"{what}, so {counted(len(changes), 'name')} changed, such as {old!r} to {new!r}")
        self.names, self.labels = names, labels

    def sanitise_attributes(self, sanitise: Callable[[str], str]) -> None:
        names = distinct_texts(["weight", *self.attributes], lambda name: name if name == "weight" else sanitise(name))[
            1:
        ]
        for old, new in zip(self.attributes, names, strict=True):
            if old != new:
                self.notices.append(f"The attribute {old!r} is written as {new!r}.")
        self.attributes = dict(zip(names, self.attributes.values(), strict=True))

    def is_whole(self, attribute: str) -> bool:
        values = self.attributes.get(attribute, columns_of(self.graph).weights)
        return all(value is None or (type(value) is int and abs(value) < EXACT_IN_A_FLOAT) for value in values)

    def edges(self) -> Iterator[tuple[int, int, list[tuple[str, Weight]]]]:
        """The ends of each edge, and its weight and other attributes by name."""
        graph = self.graph
        tails, heads, weights = columns_of(graph)
        for edge, (tail, head) in enumerate(zip(tails.tolist(), heads.tolist(), strict=True)):
            others = [(name, v) for name, values in self.attributes.items() if (v := values[edge]) is not None]
            yield tail, head, [("weight", weights[edge]), *others]


def _writable(text: str) -> str:
    return _UNWRITABLE.sub("_", text) or "_"
