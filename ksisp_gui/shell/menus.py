"""Where each command is in the menus."""

MENU_BAR = ("&File", "&Edit", "&View", "&Graph", "&Run", "&Learn", "E&xport", "&Help")

# A menu's groups, of commands by their names and of submenus by their titles.
# What is made from data, such as the examples and the layouts, is put in its submenu by the code that makes it.
MENUS = {
    "File": [
        ["new", "new_window"],
        ["open", "Open &recent", "import", "recover"],
        ["save", "save_as"],
        ["quit"],
    ],
    "Edit": [
        ["undo", "redo"],
        ["cut", "copy", "paste", "duplicate", "delete"],
        ["select_all", "find"],
        ["add_vertex", "add_edge", "rename", "set_weight", "reverse", "two_way"],
        ["St&yle", "snap"],
    ],
    "Edit/Style": [
        ["&Colour", "L&ine"],
        ["bend_left", "bend_right", "write_weight", "hide_weight"],
        ["add_note", "add_region", "leave_regions"],
        ["hide_weights", "mathematics"],
        ["automatic", "unstyle"],
    ],
    "View": [
        ["zoom_in", "zoom_out", "fit", "follow"],
        ["shade", "paper_steps"],
        ["P&anels", "reset_panels"],
        ["present", "next_view"],
        ["&Theme", "reduce_motion"],
    ],
    "View/Theme": [["theme_system", "theme_light", "theme_dark"]],
    "Graph": [
        ["directed", "Weigh &by", "&Layout"],
        ["edges_as_text", "graph_check"],
        ["what_if", "try_closing"],
        ["&Generate", "open_built"],
    ],
    "Run": [
        ["step_through", "solve", "limits", "pairs"],
        ["play", "faster", "slower"],
        ["next", "previous", "step_into", "step_out", "Step &by"],
        ["&Go to", "steps", "B&reakpoints", "Book&marks"],
    ],
    "Run/Step by": [["by_detail", "by_event", "by_iteration", "by_phase"]],
    "Run/Go to": [["first", "last"], ["next_phase", "previous_phase"], ["Ne&xt event", "Previous &event"]],
    "Run/Breakpoints": [["stop_at_line", "next_stop", "previous_stop"]],
    "Run/Bookmarks": [["bookmark", "bookmark_note"], ["next_bookmark", "previous_bookmark"]],
    "Learn": [
        ["tour", "&Examples"],
        ["guide", "map", "symbols"],
        ["why", "why_not", "lemmas"],
        ["predict", "Predict &asks", "exercise"],
        ["compare_methods", "side_by_side", "walks_and_paths"],
    ],
    "Learn/Examples": [["Every &algorithm", "Every &reduction", "find_example"]],
    "Export": [
        ["export"],
        ["export_picture", "copy_figure", "export_slides", "export_run"],
        ["export_results", "export_narration", "export_chart", "export_what_if"],
        ["export_worksheets"],
    ],
    "Help": [["manual", "shortcuts", "about"]],
}
