"""Looking through the steps of a trace."""

from collections.abc import Sequence

from ksisp_core.support import Progress, reported
from ksisp_core.tracing import Trace


def steps_saying(trace: Trace, words: str, among: Sequence[int], progress: Progress | None = None) -> list[int]:
    """The steps whose narration holds these words in this order, in any letter case, or whose number they are."""
    wanted = " ".join(words.casefold().split())
    return [
        number
        for number in reported(map(int, among), len(among), progress)
        if wanted == str(number) or wanted in f"{(step := trace[number]).sentence} {step.detail}".casefold()
    ]
