"""Shares the height of the right column between the scenario and the panel below it."""

from PySide6.QtCore import QObject, Qt

from frlp_desktop.ui.panels.scenario_panel import ScenarioPanel
from frlp_desktop.ui.window.main import MainWindow

_SELECTION_LINES = 15  # of text: enough for a node's fields, or a trip's stops


class RightColumn(QObject):
    """Where both do not fit, a selection takes room from the form until that is used again."""

    def __init__(self, window: MainWindow, panel: ScenarioPanel) -> None:
        super().__init__(panel)
        self._window, self._panel = window, panel
        self._selection_leads = False
        panel.room_wanted.connect(self._share)
        panel.used.connect(lambda: self._lead(False))
        window.session.selection_changed.connect(self._follow_selection)

    def _follow_selection(self) -> None:
        self._lead(bool(self._window.session.selection))

    def _lead(self, selection_leads: bool) -> None:
        if selection_leads != self._selection_leads:
            self._selection_leads = selection_leads
            self._share(only_if_short=True)

    def _share(self, only_if_short: bool = False) -> None:
        window, panel, dock = self._window, self._panel, self._window.docks["scenario"]
        docked = [each for each in window.docks.values() if each.isVisible() and not each.isFloating()]
        below = next((each for each in docked if each.x() == dock.x() and each.y() > dock.y()), None)
        if dock not in docked or below is None:
            return
        title, both = dock.height() - dock.widget().height(), dock.height() + below.height()
        height = title + panel.heightForWidth(panel.width())
        is_short = dock.height() < height
        if self._selection_leads and below is window.docks.get("selection"):
            needed = _SELECTION_LINES * panel.fontMetrics().height()
            height, is_short = (
                min(height, max(both - needed, title + panel.least_height())),
                below.height() < needed,
            )
        if is_short or not only_if_short:  # a height set by hand stays while it is enough
            # Qt shares out the change unless told which dock gives way.
            window.resizeDocks([dock, below], [height, max(1, both - height)], Qt.Orientation.Vertical)
