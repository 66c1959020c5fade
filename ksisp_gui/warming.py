"""Loads the compiled engine in the background as soon as a graph is large enough to want it."""

import threading

from ksisp_gui.workbench import Workbench

_EDGES_THAT_WANT_IT = 500


def install(bench: Workbench) -> None:
    def warm_once() -> None:
        if bench.document.edge_count >= _EDGES_THAT_WANT_IT:
            from ksisp_core.compiled.catalogue import warm

            bench.document.loaded.disconnect(warm_once)
            threading.Thread(target=warm, name="Loading the compiled engine", daemon=True).start()

    bench.document.loaded.connect(warm_once)
