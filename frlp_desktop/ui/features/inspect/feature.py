"""Puts the selection's properties, the tables, the problems and the result into the window."""

from functools import partial

from PySide6.QtWidgets import QWidget

from frlp_desktop.editing.trips import split_both_ways
from frlp_desktop.ui.features.inspect.editors import TextEditor
from frlp_desktop.ui.features.inspect.gravity_dialog import GravityDialog
from frlp_desktop.ui.features.inspect.problems.checker import Checker
from frlp_desktop.ui.features.inspect.problems.panel import ProblemsPanel
from frlp_desktop.ui.features.inspect.results.home_offer import HomeOffer
from frlp_desktop.ui.features.inspect.results.what_if import WhatIf
from frlp_desktop.ui.features.inspect.results.what_if_commands import add_what_if_commands
from frlp_desktop.ui.features.inspect.selection_panel import SelectionPanel
from frlp_desktop.ui.features.inspect.sizing.capacity_dialog import CapacityDialog, offer_own_capacities
from frlp_desktop.ui.features.inspect.sizing.dialog import SizingDialog
from frlp_desktop.ui.state.editing_session import Table
from frlp_desktop.ui.window import MainWindow

_TABLES: dict[str, Table] = {"nodes": "nodes", "roads": "roads", "trips": "demands"}


def install(window: MainWindow) -> "Inspector":
    return Inspector(window)


class Inspector:
    def __init__(self, window: MainWindow) -> None:
        self._window, self._session = window, window.session
        self.what_if, self.checker = WhatIf(window), Checker(window)
        text = "Generate Trips from &Weights…"
        window.add_action("network", "gravity", text, lambda: GravityDialog(window).open(), group=60)
        split = window.add_action(
            "network", "split_trips", "Split Trips Bot&h Ways", self._split_trips, group=60
        )
        split.setStatusTip("Give half of each trip's volume to vehicles that start at its other end.")
        add_what_if_commands(window, self.what_if)
        sizing = window.add_action(
            "plan", "sizing", "Si&ze the Stations…", lambda: SizingDialog(window).open(), group=20
        )
        sizing.setStatusTip("How many chargers, and how much power, does each station need?")
        text = "&Limit Their Capacity…"
        window.add_action("plan", "capacity", text, lambda: CapacityDialog(window).open(), group=20)
        self._session.edited.connect(partial(offer_own_capacities, window))
        HomeOffer(window)
        window.solver.about_to_start.connect(self._finish_typing)
        for hooks in (window.close_hooks, window.session.replace_hooks):
            hooks.insert(0, self._finish_typing)  # before anything is saved
        window.add_dock("selection", "Selection", lambda: SelectionPanel(window, self.what_if))
        window.add_tab("plan", "Result", self._result)
        for name, table in _TABLES.items():
            window.add_tab(name, name.title(), partial(self._table, table))
        self._problems = window.add_tab("problems", "Problems", lambda: ProblemsPanel(window, self.checker))
        self._count = 0
        self.checker.changed.connect(self._count_problems)
        self._session.document_replaced.connect(self._show_count)
        titles = {"plan": "Result"} | {name: name.title() for name in (*_TABLES, "problems")}
        add = partial(window.add_action, "view", group=30)
        for number, (name, title) in enumerate(titles.items(), 1):
            add(f"go_to_{name}", title, partial(self._go_to, name), shortcut=f"Ctrl+{number}")

    def _finish_typing(self) -> bool:
        if isinstance(editor := self._window.focusWidget(), TextEditor):
            editor.clearFocus()
        return True

    def _split_trips(self) -> None:
        if not self._session.do(lambda: split_both_ways(self._session.document)):
            self._window.show_message("No trip lacks its opposite.")

    def _result(self) -> QWidget:
        from frlp_desktop.ui.features.inspect.results.result_panel import ResultPanel

        return ResultPanel(self._window, self.what_if)

    def _table(self, table: Table) -> QWidget:
        from frlp_desktop.ui.features.inspect.tables.panel import TablePanel

        return TablePanel(self._window, table)

    def _go_to(self, name: str) -> None:
        self._window.show_panel(name).setFocus()

    def _count_problems(self) -> None:
        """During a check the last count stays, or it would blink with every edit."""
        if findings := self.checker.findings:
            count = findings.count if self._session.document.nodes else 0
            self._show_count(max(count, self._count) if findings.under_way else count)

    def _show_count(self, count: int = 0) -> None:
        self._count, tabs = count, self._window.tabs
        tabs.setTabText(tabs.indexOf(self._problems), f"Problems ({count})" if count else "Problems")
