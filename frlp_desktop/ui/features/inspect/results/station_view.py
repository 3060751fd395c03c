"""What the selected station does for the plan on the map, or what one at the selected site would."""

from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtWidgets import QPushButton, QSizePolicy, QToolButton, QVBoxLayout, QWidget

from frlp_desktop.model.instance import Node, Site
from frlp_desktop.model.wording import counted, share_text
from frlp_desktop.ui.features.inspect.results.layers import CatchmentLayer
from frlp_desktop.ui.features.inspect.results.studying import studying
from frlp_desktop.ui.features.inspect.results.what_if import WhatIf
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.toolkit.task import Task
from frlp_desktop.ui.toolkit.widgets import named, plain_label
from frlp_desktop.ui.window import MainWindow

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.station_use import StationUse, TripSet

_WORDS = {
    "stopping": ("Used by", "Stop at"),
    "lost": ("Lost without it:", "Lost without"),
    "gained": ("A station here adds", "Gained with"),
}


class StationView(QWidget):
    def __init__(self, window: MainWindow, what_if: WhatIf) -> None:
        super().__init__()
        self._window, self._session = window, window.session
        self._job = Job(self, window.show_error)
        self._found: dict[str, TripSet] = {}
        self._name = ""
        self.layer = CatchmentLayer()
        window.map.add_layer(self.layer)
        layout = QVBoxLayout(self)
        layout.setSpacing(0)
        layout.setContentsMargins(0, 0, 0, 0)
        self.note = plain_label(role="muted", wrap=True)
        layout.addWidget(self.note)
        self.links: dict[str, QToolButton] = {}
        for kind, (words, _) in _WORDS.items():
            link = self.links[kind] = named(QToolButton(), f"station_{kind}", words, "List these trips.")
            link.setProperty("role", "link")
            link.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
            link.setMinimumWidth(1)
            link.clicked.connect(partial(self._list_trips, kind))
            layout.addWidget(link)
        self.toggle = named(QPushButton(), "station_toggle", "Try the plan with or without this station")
        self.toggle.clicked.connect(lambda: what_if.toggle(self._session.selection.nodes))
        layout.addSpacing(4)
        layout.addWidget(self.toggle)
        self._session.selection_changed.connect(self.follow)
        self._session.evaluation_changed.connect(self.follow)
        window.solver.running_changed.connect(self.follow)

    def _node(self) -> Node | None:
        session = self._session
        if session.plan is None or len(session.selection.nodes) != 1:
            return None
        node = session.document.nodes[min(session.selection.nodes)]
        return node if node.site in (Site.CANDIDATE, Site.EXISTING) else None

    def follow(self) -> None:
        session, node, plan = self._session, self._node(), self._session.plan
        self._job.cancel()
        self._found = {}
        self._take({"roads": ()})
        self.setVisible(node is not None)
        if node is None or plan is None:
            return
        is_open, solving = node.site is Site.EXISTING or node.id in plan.stations, self._window.solver.running
        self._name = session.document.label_of(node.id)
        self.toggle.setVisible(node.site is Site.CANDIDATE and not solving)
        self.toggle.setText("Try Without This Station" if is_open else "Try a Station Here")
        self.note.setText(
            "What it does shows once the solve ends." if solving else "Working out what it does…"
        )

        def study(task: Task, use: "StationUse") -> dict[str, Any]:
            if not is_open:
                return {"gained": use.switching(node.id)}
            task.publish({"lost": use.switching(node.id)})
            return dict(zip(("stopping", "roads"), use.stopping_at(node.id), strict=True))

        if session.evaluation is not None and not solving:
            self._job.start(studying(session, study), self._take)

    def _take(self, found: dict[str, Any]) -> None:
        view = self._window.map
        if "roads" in found:
            self.layer.set(view.drawing.geometry, found.pop("roads"))
            view.refresh()
        self._found |= found
        self.note.setVisible(not self._found)
        for kind, link in self.links.items():
            link.setVisible(kind in self._found)
            if trips := self._found.get(kind):
                link.setText(
                    f"{_WORDS[kind][0]} {counted(len(trips.rows), 'trip')}, {share_text(trips.percent)}"
                )
                link.setAccessibleName(link.text())

    def _list_trips(self, kind: str, *_: object) -> None:
        keys = list(map(self._session.keys("demands").__getitem__, self._found[kind].rows))
        self._window.show_panel("trips").show_subset(f"{_WORDS[kind][1]} {self._name}", keys)
