"""A question in the terms of a network, as every method of either engine receives it."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Query:
    """Each problem reads the fields that it declares. Vertices are numbers."""

    k: int | None = None
    source: int = -1
    target: int = -1
    vertex: int = -1
    sources: Sequence[int] = ()
    targets: Sequence[int] = ()

    @property
    def count(self) -> int:
        """k, for the problems that must have one."""
        assert self.k is not None
        return self.k
