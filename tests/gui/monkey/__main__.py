"""Drives the real window at random, and reports the longest stall of its UI thread.

python -m tests.gui.monkey --actions 20000 --seed 1
"""

import argparse
import faulthandler
import os
import sys
import tempfile
import time

from PySide6.QtWidgets import QApplication

from tests.gui.monkey.running import Monkey

ENOUGH_FOR_EVERY_COMMAND = 3000  # actions


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--actions", type=int, default=20_000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    faulthandler.enable()
    _application = QApplication([])
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        os.environ["KSISP_HOME"] = folder
        monkey = Monkey(options.seed, folder)
        memory = monkey.run(options.actions)
    kinds = {tuple(fault.splitlines()[-3:-1]): fault for fault in reversed(monkey.faults)}
    print(*kinds.values(), sep="\n")
    print(f"{options.actions:,} actions, {len(monkey.faults)} faults. At each tenth:")
    measures = dict(zip(("MB", "thousands of objects", "widgets"), zip(*memory, strict=True), strict=True))
    print(*(f"  {name}: {values}" for name, values in measures.items()), sep="\n")
    seconds, action = monkey.heartbeat.longest
    print(f"The longest stall was {seconds:.2f} s, in {action}.")
    missed = monkey.coverage.missed
    print(f"It took {time.process_time():.0f} s of CPU time. Commands never run: {', '.join(missed) or 'none'}.")
    # Libraries and caches load in the first half. A short run is too short to tell growth from that.
    growing = options.actions >= 10_000 and any(
        min(values[-3:]) > 1.2 * max(values[:5]) for values in measures.values()
    )
    return int(bool(monkey.faults) or growing or (bool(missed) and options.actions >= ENOUGH_FOR_EVERY_COMMAND))


if __name__ == "__main__":
    sys.exit(main())
