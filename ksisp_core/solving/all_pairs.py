"""The answer for many pairs, as callers get it."""

from collections.abc import Hashable, Iterator, Mapping
from html import escape
from itertools import islice, product
from typing import Any

from ksisp_core.graph import Floats
from ksisp_core.solving.pair_results import PairResults
from ksisp_core.solving.path import Immutable, Path
from ksisp_core.support import counted

_PAIRS_IN_A_PREVIEW = 20


class AllPairs(Immutable, Mapping[tuple[Hashable, Hashable], list[Path]]):
    """The k shortest simple paths for many pairs: `result[source, target]` is a list of `Path`."""

    def __init__(self, results: PairResults, /) -> None:
        self._results = results

    @property
    def sources(self) -> tuple[Hashable, ...]:
        """The names along the first axis of `weights()`."""
        return self._results.sources

    @property
    def targets(self) -> tuple[Hashable, ...]:
        """The names along the second axis of `weights()`."""
        return self._results.targets

    def weights(self) -> Floats:
        """A new array, sources × targets × k, with `inf` where there is no such path. Keep it: it is costly."""
        return self._results.weights_to_keep()

    def __getitem__(self, pair: tuple[Hashable, Hashable]) -> list[Path]:
        return self._results[pair]

    def __contains__(self, pair: object) -> bool:
        return pair in self._results

    def get(self, pair: Any, default: Any = None) -> Any:
        """The pair's paths, or `default` if it was not asked for."""
        return self[pair] if pair in self else default  # noqa: SIM401

    def __iter__(self) -> Iterator[tuple[Hashable, Hashable]]:
        return product(self.sources, self.targets)

    def __len__(self) -> int:
        return len(self._results)

    def __repr__(self) -> str:
        sizes = f"{counted(len(self.sources), 'source')}, {counted(len(self.targets), 'target')}"
        return f"<AllPairs: k = {self._results.k}, {sizes}>"

    def __str__(self) -> str:
        pairs = islice((pair for pair in self if pair[0] != pair[1]), _PAIRS_IN_A_PREVIEW)
        more = ["…"] if len(self) > _PAIRS_IN_A_PREVIEW or self._results.k > 5 else []
        return "\n".join([repr(self), *(str(path) for pair in pairs for path in self[pair][:5]), *more])

    def _repr_html_(self) -> str:
        return f"<pre>{escape(str(self))}</pre>"
