"""Under the stations: what they need together, or what must be known to tell."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from frlp_desktop.sizing.wording import question, total_texts
from frlp_desktop.ui.state.present import with_present_sizing
from frlp_desktop.ui.toolkit.widgets import named, plain_label, set_role
from frlp_desktop.ui.window import MainWindow

if TYPE_CHECKING:
    from frlp_desktop.ui.features.inspect.results.station_list import StationList


class SizeLine(QWidget):
    def __init__(self, window: MainWindow, stations: "StationList") -> None:
        super().__init__()
        self._session, self._stations = window.session, stations
        self.label = named(plain_label(wrap=True), "size_line", "What the stations need")
        self.button = named(QToolButton(), "size_button", "Size the stations")
        self.button.setDefaultAction(window.action("sizing"))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(4, 3, 6, 4)
        layout.addWidget(self.label, 1)
        layout.addWidget(self.button)
        for signal in (stations.dataChanged, stations.modelReset):
            signal.connect(self.follow)

    def follow(self, *_: object) -> None:
        plan, sizes = self._session.plan, self._stations.sizes
        self.setVisible(plan is not None and bool(self._stations.stations))
        if plan is not None:
            instance, scenario = self._session.instance(), with_present_sizing(plan.scenario, self._session)
            sentences = [*total_texts(instance, scenario, sizes), question(instance, scenario)]
            self.label.setText(" ".join(sentences).strip() or "Working out the sizes…")
            set_role(self.label, "" if sizes else "muted")
