"""Keeps what-ifs under Runs. One that has made way for another plan waits here until the user decides."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from frlp_desktop.model.errors import InputError
from frlp_desktop.ui.features.library.catalogue import Catalogue
from frlp_desktop.ui.features.library.saving.autosave import Autosave, Keeping
from frlp_desktop.ui.state.shown_plan import Plan
from frlp_desktop.ui.window import MainWindow

if TYPE_CHECKING:
    from frlp_desktop.library.repository import Library


class SetAside(QObject):
    changed = Signal()  # `plan` or `can_keep_shown`

    def __init__(self, window: MainWindow, autosave: Autosave, catalogue: Catalogue) -> None:
        super().__init__(autosave)
        self.plan: Plan | None = None
        self.served_percent: float | None = None
        self._window, self._session = window, window.session
        self._autosave, self._catalogue = autosave, catalogue
        self._last_kept: Plan | None = None
        self._session.what_if_set_aside.connect(self._take)
        self._session.plan_changed.connect(self._follow_plan)
        self._session.evaluation_changed.connect(self.changed)

    @property
    def can_keep_shown(self) -> bool:
        plan = self._session.plan
        if plan is None or self._session.what_if is None or self._autosave.keeping is Keeping.NEVER:
            return False
        shown = plan.stations, plan.scenario, self._shown_percent()
        kept = ((each.stations, each.scenario, each.served_percent) for each in self._catalogue.what_ifs)
        return plan is not self._last_kept and shown not in kept

    def keep_shown(self) -> None:
        if self._session.plan is not None and self.can_keep_shown:
            self._store(self._session.plan, self._shown_percent())
            self.changed.emit()

    def keep(self) -> None:
        """Also the answer for a user who has given none."""
        if self.plan is not None:
            self._store(self.plan, self.served_percent)
            self.discard()

    def discard(self) -> None:
        self.plan = None
        self.changed.emit()

    def _shown_percent(self) -> float | None:
        return None if self._session.evaluation is None else self._session.evaluation.served_percent

    def _take(self, plan: Plan) -> None:
        if self.can_keep_shown:
            self.keep()
            self.plan, self.served_percent = plan, self._shown_percent()
            self.changed.emit()

    def _follow_plan(self) -> None:
        """Undo may have brought it back."""
        mine, shown = self.plan, self._session.plan
        if mine and shown and self._session.what_if and _choices(mine) == _choices(shown):
            self.discard()

    def _store(self, plan: Plan, served_percent: float | None) -> None:
        kernels = self._session.kernels

        def write(library: "Library", entry_id: int) -> None:
            percent = served_percent
            if percent is None:
                kernels.wait(None)
                percent = _served_percent(plan)
            library.what_ifs.add(entry_id, plan.instance, plan.scenario, plan.stations, percent)

        self._last_kept = plan
        self._autosave.store(
            write, lambda _: self._window.show_message("The what-if is kept under Runs."), movable=True
        )


def _choices(plan: Plan) -> object:
    return plan.stations, plan.scenario


def _served_percent(plan: Plan) -> float | None:
    from frlp_desktop.routing.explaining.evaluation import evaluate

    try:
        return evaluate(plan.instance, plan.scenario, plan.stations).served_percent
    except InputError:
        return None
