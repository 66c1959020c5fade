"""An argument parser that takes any name as a value, and refuses in one line."""

import argparse
import sys
from collections.abc import Iterable
from typing import Any, NoReturn

from ksisp_core.support import capitalised


class Parser(argparse.ArgumentParser):
    def parse_known_args(self, args: Iterable[str] | None = None, namespace: Any = None) -> Any:
        words: list[str] = []
        for word in sys.argv[1:] if args is None else args:
            if words and self._awaits_a_value(words[-1]) and self._only_looks_like_a_flag(word):
                words[-1] += f"={word}"
            else:
                words.append(word)
        return super().parse_known_args(words, namespace)

    def _awaits_a_value(self, word: str) -> bool:
        action = self._option_string_actions.get(word)
        return action is not None and action.nargs is None

    def _only_looks_like_a_flag(self, word: str) -> bool:
        """Such as the `-a` of `--from -a`, which names the reverse of a road in many networks."""
        return word.startswith("-") and word != "--" and word.partition("=")[0] not in self._option_string_actions

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {capitalised(message)}. See `{self.prog} --help`.\n")


def as_typed(name: str) -> str:
    """A name from the command line. Where the locale could not decode it, it is taken as UTF-8, like the output."""
    undecoded = any("\udc80" <= character <= "\udcff" for character in name)
    return name.encode(errors="surrogateescape").decode(errors="replace") if undecoded else name
