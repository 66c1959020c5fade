"""The window of ksisp, which the `ksisp-gui` command opens, and its pictures for notebooks.

The names in `__all__` are the whole public interface, and load no Qt. The submodules are private.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ksisp_gui.notebook import draw, show

__all__ = ["draw", "show"]


def __getattr__(name: str) -> Any:
    """They are loaded at first use, since the window starts without them."""
    if name not in __all__:
        raise AttributeError(f"module 'ksisp_gui' has no attribute {name!r}")
    import ksisp_gui.notebook

    return getattr(ksisp_gui.notebook, name)


def __dir__() -> list[str]:
    return __all__
