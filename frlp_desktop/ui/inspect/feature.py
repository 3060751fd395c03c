"""Puts the selection's properties, the tables, the problems and the result into the window."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from frlp_desktop.ui.inspect.editors import TextEditor
from frlp_desktop.ui.inspect.gravity_dialog import GravityDialog
from frlp_desktop.ui.inspect.problems.checker import Checker
from frlp_desktop.ui.inspect.problems.panel import ProblemsPanel
from frlp_desktop.ui.inspect.results.keep_dialog import KeepDialog
from frlp_desktop.ui.inspect.results.what_if import WhatIf, WhatIfTool
from frlp_desktop.ui.inspect.selection_panel import SelectionPanel
from frlp_desktop.ui.session import Table
from frlp_desktop.ui.window import MainWindow

_TABLES: dict[str, Table] = {"nodes": "nodes", "roads": "roads", "trips": "demands"}


def install(window: MainWindow) -> "Inspector":
    return Inspector(window)


class Inspector:
    def __init__(self, window: MainWindow) -> None:
        self._window, self._session = window, window.session
        self.what_if, self.checker = WhatIf(window), Checker(window)
        window.add_action(
            "network",
            "gravity",
            "Generate Trips from &Weights…",
            lambda: GravityDialog(window).open(),
            group=60,
        )
        self._add_what_if()
        window.solver.about_to_start.connect(self._finish_typing)
        for hooks in (window.close_hooks, window.session.replace_hooks):
            hooks.insert(0, self._finish_typing)  # before anything is saved
        window.add_dock("selection", "Selection", lambda: SelectionPanel(window, self.what_if))
        window.add_tab("plan", "Result", self._result)
        for name, table in _TABLES.items():
            window.add_tab(name, name.title(), partial(self._table, table))
        self._problems = window.add_tab("problems", "Problems", lambda: ProblemsPanel(window, self.checker))
        self.checker.changed.connect(self._count_problems)
        titles = {"plan": "Result"} | {name: name.title() for name in (*_TABLES, "problems")}
        for number, (name, title) in enumerate(titles.items(), 1):
            window.add_action(
                "view",
                f"go_to_{name}",
                title,
                partial(self._go_to, name),
                shortcut=f"Ctrl+{number}",
                group=30,
            )

    def _finish_typing(self) -> bool:
        if isinstance(editor := self._window.focusWidget(), TextEditor):
            editor.clearFocus()
        return True

    def _result(self) -> QWidget:
        from frlp_desktop.ui.inspect.results.result_panel import ResultPanel

        return ResultPanel(self._window, self.what_if)

    def _table(self, table: Table) -> QWidget:
        from frlp_desktop.ui.inspect.tables.panel import TablePanel

        return TablePanel(self._window, table)

    def _go_to(self, name: str) -> None:
        self._window.show_panel(name).setFocus()

    def _count_problems(self) -> None:
        findings, tabs = self.checker.findings, self._window.tabs
        count = len(findings.problems) if findings and self._session.document.nodes else 0
        tabs.setTabText(tabs.indexOf(self._problems), f"Problems ({count})" if count else "Problems")

    def _add_what_if(self) -> None:
        window, session = self._window, self._session
        tool = WhatIfTool(self.what_if)
        choose = window.add_tool("what_if_tool", "&What If", tool, icon="station", shortcut="W", menu="plan")
        choose.setToolTip(f"{tool.hint} (W)")
        choose.triggered.connect(lambda: window.show_panel("plan"))
        add = partial(window.add_action, "plan", group=10)
        self._toggle = add(
            "what_if_toggle",
            "Open or Close a Station &Here",
            lambda: self.what_if.toggle(session.selection.nodes),
            shortcut="X",
        )
        for action in (choose, self._toggle):
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            window.map.addAction(action)
        window.map.context_actions.append(self._toggle)
        self._keep = add("what_if_keep", "&Keep These Stations and Solve for the Rest…", self._ask_to_keep)
        self._keep.setIconText("Keep and Solve…")
        self._keep.setToolTip("Mark these stations as existing, and solve for more")
        self._back = add("what_if_back", "&Back to the Solved Plan", session.show_result_plan)
        for signal in (session.plan_changed, session.selection_changed, window.solver.running_changed):
            signal.connect(self._enable)
        self._enable()

    def _enable(self, *_: object) -> None:
        plan, idle = self._session.plan, not self._window.solver.running
        self._toggle.setEnabled(idle and bool(self._session.selection.nodes))
        self._keep.setEnabled(idle and plan is not None and bool(plan.stations))
        self._back.setEnabled(idle and plan is not None and bool(plan.label))
        self._back.setText("&Back to the Solved Plan" if self.what_if.solved else "&Clear the Stations")
        self._back.setIconText("Back to Solved" if self.what_if.solved else "Clear")

    def _ask_to_keep(self) -> None:
        if self._session.plan is not None:
            KeepDialog(self._window, self._session.plan).open()
