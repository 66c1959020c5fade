"""Reading and writing the links of `Squares`."""

from ksisp_core.kernels.jit import inlined
from ksisp_core.kernels.layout import LOW, Squares


@inlined
def link_at(squares: Squares, pair: int) -> int:
    if squares.words == 1:
        return squares.links[pair] & LOW
    return (squares.links[2 * pair] & LOW) + ((squares.links[2 * pair + 1] & LOW) << 32)


@inlined
def set_link(squares: Squares, pair: int, link: int) -> None:
    squares.links[squares.words * pair] = link & LOW
    if squares.words == 2:
        squares.links[2 * pair + 1] = link >> 32
