from collections import Counter

from PySide6.QtWidgets import QApplication, QMenu


def with_submenus(menu):
    menu.aboutToShow.emit()
    yield menu
    for action in menu.actions():
        if submenu := QMenu.menuInAction(action):
            yield from with_submenus(submenu)


def clashes(menu):
    texts = [action.text() for action in menu.actions() if action.text()]
    letters = [text.partition("&")[2][0].lower() for text in texts if "&" in text]
    return [each for each, count in Counter(texts + letters).items() if count > 1]


def test_each_command_is_in_one_menu_which_fits_a_small_screen_and_has_no_clash(app):
    commands = app.bench.shell.commands
    assert sorted(c.name for _, c, _ in commands.in_menus()) == sorted(c.name for c, _ in commands.all())
    for title in app.window.menuBar().actions():
        for menu in with_submenus(QMenu.menuInAction(title)):
            assert clashes(menu) == [], menu.title()
            assert menu.sizeHint().height() < 600, menu.title()
            assert not menu.isEmpty() or not menu.menuAction().isEnabled(), menu.title()

    for vertex, edge in (-1, -1), (0, -1), (-1, 0):
        app.canvas.open_menu((5, 5), vertex, edge)
        menu = QApplication.activePopupWidget()
        assert clashes(menu) == []
        menu.close()
