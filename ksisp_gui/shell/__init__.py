"""What every part of the window may use: commands, jobs, playback, settings, the theme and the painter."""

from ksisp_gui.shell.appearance import Appearance
from ksisp_gui.shell.commands import Command
from ksisp_gui.shell.fonts import qfont, trace_any_script
from ksisp_gui.shell.garbage_collection import UiThreadGarbageCollector
from ksisp_gui.shell.jobs import Jobs, favour_the_ui_thread
from ksisp_gui.shell.painter import paint
from ksisp_gui.shell.platform_keys import key_names
from ksisp_gui.shell.player import SPEEDS, STEP_SIZES, Player
from ksisp_gui.shell.runner import RUN_LANE, Runner
from ksisp_gui.shell.settings import state_folder
from ksisp_gui.shell.shell import Look, Message, Shell, WordsUnderPointer
from ksisp_gui.shell.suggestions import Suggestions, as_an_item
from ksisp_gui.shell.widgets import (
    LETTERS_IN_A_TIP,
    NO_MARGINS,
    Dialog,
    Drawn,
    LazyTab,
    SqueezableBox,
    add_check,
    ask_for_text,
    button_for,
    card,
    choice_box,
    close_button,
    label,
    lay_out,
    plain_tip,
    plain_title,
    style_as_banner,
    trailing_label,
)
