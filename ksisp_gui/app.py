"""The `ksisp-gui` command."""

import argparse
import builtins
import gc
import os
import signal
import sys
from collections.abc import Sequence

from ksisp_core.cli import say
from ksisp_core.errors import InputError
from ksisp_core.support import tidy_when_stopped
from ksisp_gui.startup import export_platform, import_qt, note_flags_left_over, parser, start_qt, view_from


def has_screen() -> bool:
    needs_a_server = sys.platform not in ("win32", "darwin")
    return not needs_a_server or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))


def main(arguments: Sequence[str] | None = None) -> int:
    options = parser().parse_args(arguments)
    try:
        if options.worksheets is not None:
            return _write_worksheets(options)
        if options.seed is not None:
            raise InputError("--seed chooses the graphs of a set of worksheets, so it needs --worksheets N.")
        if options.export:
            return _export(options)
        if options.steps or options.what:
            raise InputError("--steps and --what say what to export, so they need --export OUT.")
        if options.width:
            raise InputError("--width is that of an exported figure, so it needs --export OUT.")
        if options.bom:
            raise InputError("--bom needs --export OUT. A CSV file that the window writes always has the mark.")
        if not has_screen():
            raise InputError("There is no screen to open the window on. --export OUT works without one.")
        return _open_window(options)
    except InputError as error:
        say(f"ksisp-gui: {error}")
        return 2
    except KeyboardInterrupt:
        return 130


def _export(options: argparse.Namespace) -> int:
    import_qt(export_platform())
    from ksisp_gui.features.export.headless import export_from_arguments

    export_from_arguments(options)
    return 0


def _write_worksheets(options: argparse.Namespace) -> int:
    import_qt(export_platform())
    from ksisp_gui.features.exercises.headless import worksheets_from_arguments

    worksheets_from_arguments(options)
    return 0


def _open_window(options: argparse.Namespace) -> int:
    gc.disable()  # starting up makes no garbage, and the window then does its own collecting
    import_qt()
    # PySide hooks `import`, and reads each module's source for its `__feature__` switches, which we do not use.
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)
    from PySide6.QtWidgets import QApplication

    from ksisp_core.cli import options_from
    from ksisp_gui.editor import crash, show_until_closed
    from ksisp_gui.main_window import MainWindow
    from ksisp_gui.model import OPENING
    from ksisp_gui.shell import favour_the_ui_thread

    asked = view_from(options)
    application = start_qt(QApplication)
    application.setApplicationName("ksisp")
    favour_the_ui_thread()
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it at once; the autosave keeps the work
    gc.freeze()  # the modules are here to stay, so no collection need visit them
    window = MainWindow(options.theme, options.size)
    bench = window.workbench
    crash.install(application)
    bench.runner.overrides = asked
    bench.runner.overridden.connect(lambda problem: note_flags_left_over(options, problem))
    if options.file:
        bench.files.open(options.file, options_from(options))
    else:
        bench.open_example(OPENING)
    show_until_closed(window)
    window.offer_recovery(after_opening=bool(options.file))
    del window, bench  # so that it is freed if it closes before another
    with tidy_when_stopped():  # Qt's loop lets Python hear the signal at the collector's next tick
        return application.exec()


if __name__ == "__main__":
    sys.exit(main())
