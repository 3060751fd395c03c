"""What every window has: the scenario, the live panels, the basic menus and the status bar."""

from functools import partial

from PySide6.QtGui import QActionGroup, QKeySequence
from PySide6.QtWidgets import QWidget

from frlp_desktop import sources
from frlp_desktop.model.wording import size_text
from frlp_desktop.ui.panels.cuts import CutsPanel
from frlp_desktop.ui.panels.progress import ProgressPanel
from frlp_desktop.ui.panels.scenario_panel import ScenarioPanel
from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.undo_keys import UndoKeys
from frlp_desktop.ui.toolkit.widgets import named, plain_label, plain_tip
from frlp_desktop.ui.window import APP_NAME, MainWindow
from frlp_desktop.ui.window.right_column import RightColumn


def install(window: MainWindow) -> None:
    window.add_dock("scenario", "Scenario", lambda: _scenario_panel(window))
    window.show_panel("scenario")
    _add_tabs(window)
    _add_file_menu(window)
    _add_undo(window)
    _add_view_menu(window)
    _add_plan_menu(window)
    _add_status(window)


def _add_tabs(window: MainWindow) -> None:
    window.add_dock("details", "Progress and tables", window.tabs, "bottom").setTitleBarWidget(QWidget())
    window.add_tab("progress", "Progress", lambda: ProgressPanel(window.session, window.solver))
    window.add_tab("cuts", "Cuts", lambda: CutsPanel(window.map))
    window.add_action(
        "view", "fold_tabs", "Fold or Open the T&abs", window.tabs.toggle, shortcut="F8", group=80
    )


def _add_file_menu(window: MainWindow) -> None:
    examples = window.add_menu("file", "Open an &Example", group=20)
    for name in sources.example_names():
        title = name.replace("-", " ").replace("_", " ").capitalize()
        window.add_action(examples, f"example_{name}", title, partial(window.open_source, f"example:{name}"))
    window.add_action("file", "quit", "&Quit", window.close, shortcut="Ctrl+Q", group=99)


def _add_undo(window: MainWindow) -> None:
    stack = window.session.undo_stack

    def step(move: str) -> None:
        done = f"Undone: {stack.undoText()}" if move == "undo" else f"Redone: {stack.redoText()}"
        window.travel(getattr(stack, move), done)

    undo, redo = (
        window.add_action(
            "edit", name, "", partial(step, name), icon=name, shortcut=keys, toolbar=True, group=0
        )
        for name, keys in (("undo", ["Ctrl+Z"]), ("redo", ["Ctrl+Shift+Z", "Ctrl+Y"]))
    )

    def follow() -> None:
        for action, verb, what, possible in (
            (undo, "Undo", stack.undoText(), stack.canUndo()),
            (redo, "Redo", stack.redoText(), stack.canRedo()),
        ):
            action.setText(f"&{verb} {what.replace('&', '&&')}".strip())
            keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(plain_tip(f"{verb} {what}".strip() + f" ({keys})"))
            action.setEnabled(possible)

    stack.changed.connect(follow)
    UndoKeys(window)
    follow()


def _add_view_menu(window: MainWindow) -> None:
    view, add = window.map, partial(window.add_action, "view", group=10)
    add("zoom_in", "Zoom &In", lambda: view.zoom_by(1.5), icon="zoom-in", shortcut=["Ctrl++", "Ctrl+="])
    add("zoom_out", "Zoom &Out", lambda: view.zoom_by(1 / 1.5), icon="zoom-out", shortcut="Ctrl+-")
    add("fit", "&Fit to View", view.fit, icon="fit", shortcut="Ctrl+0", toolbar=True)

    add("go_to_map", "Go to the &Map", view.setFocus, shortcut="F6")

    def switch(layer_name: str, on: bool) -> None:
        getattr(view.drawing, layer_name).visible = on
        view.refresh()

    for name, text in (
        ("names", "&Names"),
        ("lengths", "Road &Lengths When Close"),
        ("traffic", "Served &Traffic"),
        ("unserved", "&Unserved Traffic"),
    ):
        add(f"show_{name}", text, partial(switch, name), checked=True, group=20)

    def set_theme(mode: str, on: bool) -> None:
        if on:
            window.settings.setValue("theme", mode)
            appearance().set_mode(mode)

    themes, group = window.add_menu("view", "T&heme", group=80), QActionGroup(window)
    for mode, text in (("system", "As the &System"), ("light", "&Light"), ("dark", "&Dark")):
        chosen = mode == appearance().mode
        group.addAction(
            window.add_action(themes, f"theme_{mode}", text, partial(set_theme, mode), checked=chosen)
        )
    add("reset_layout", "&Reset Panels", window.reset_layout, group=80)
    window.menus["view"].insertMenu(window.action("reset_layout"), window.panels_menu)


def _add_plan_menu(window: MainWindow) -> None:
    solver, add = window.solver, partial(window.add_action, "plan", group=0)
    solve = add("solve", "&Solve", solver.start, icon="play", shortcut=["F5", "Ctrl+Return"])
    stop = add("stop", "S&top", solver.stop, icon="stop", shortcut=["Shift+F5", "Ctrl+."])
    stop.setEnabled(False)
    solver.running_changed.connect(solve.setDisabled)
    solver.running_changed.connect(stop.setEnabled)


def _add_status(window: MainWindow) -> None:
    session = window.session
    hint = named(plain_label(role="muted"), "hint", "Hint")
    hint.setMinimumWidth(1)
    hint.setIndent(8)
    sizes = named(plain_label(role="muted"), "sizes", "Size of the network")
    window.statusBar().addWidget(hint, 1)
    window.statusBar().addPermanentWidget(sizes)

    def follow() -> None:
        document = session.document
        busy = "Preparing the solver (first use only)…  ·  " if session.kernels.compiling else ""
        counts = len(document.nodes), len(document.roads), len(document.demands)
        sizes.setText(busy + size_text(*counts, between="  ·  "))
        hint.setText(
            "Working out where to draw the nodes…" if window.map.laying_out else window.map.tool.hint
        )
        # Qt reads [*] as its mark for unsaved changes, and a doubled one as the text itself.
        name = document.details["name"].replace("[*]", "[*][*]") or "Untitled"
        window.setWindowTitle(f"{name} – {APP_NAME}")

    for signal in (
        session.edited,
        session.renamed,
        session.document_replaced,
        session.kernels.compiling_changed,
        window.map.tool_changed,
        window.map.layout_changed,
    ):
        signal.connect(follow)
    follow()


def _scenario_panel(window: MainWindow) -> ScenarioPanel:
    panel = ScenarioPanel(window.session, window.solver)
    RightColumn(window, panel)
    return panel
