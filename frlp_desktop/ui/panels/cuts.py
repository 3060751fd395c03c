"""The list of cuts. Selecting one shows its trip and its nodes on the map."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from frlp_desktop.geography.naming import label_of
from frlp_desktop.model.events import Cut
from frlp_desktop.model.wording import counted
from frlp_desktop.ui.canvas.layers.basic import Layer, LegendEntry
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import Mark
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.canvas.view import MapView
from frlp_desktop.ui.state.run_log import RunLog
from frlp_desktop.ui.toolkit.tables import TOP, Index, ItemRole, row_table
from frlp_desktop.ui.toolkit.theme import Colors
from frlp_desktop.ui.toolkit.widgets import Throttle, plain_label

_HEADERS = ("Cut", "Seconds", "Trip", "Sites", "Served only with a station at one of")


class CutLayer(Layer):
    z = 55

    def __init__(self) -> None:
        self.nodes: Sequence[str] = ()

    def paint(self, frame: Frame) -> None:
        frame.feature(self.nodes, _cut_mark(frame.colors))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        return [(_cut_mark(colors), "The trip needs one of these")] if self.nodes else []


def _cut_mark(colors: Colors) -> Mark:
    return Mark("diamond", 11, colors.highlight, colors.map)


class _CutModel(QAbstractTableModel):
    log: RunLog | None = None
    _count = 0

    def follow(self, log: RunLog | None) -> None:
        count = 0 if log is None else len(log.cuts)
        # A finished run's log continues the live one, and the selected row should stay.
        known = self.log.cuts[: self._count] if self.log is not None and self.log is not log else None
        if log is None or count < self._count or (known is not None and known != log.cuts[: self._count]):
            self.beginResetModel()
            self.log, self._count = log, count
            self.endResetModel()
            return
        self.log = log
        if count > self._count:
            self.beginInsertRows(QModelIndex(), self._count, count - 1)
            self._count = count
            self.endInsertRows()

    def rowCount(self, parent: Index = TOP) -> int:
        return self._count

    def columnCount(self, parent: Index = TOP) -> int:
        return len(_HEADERS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = ItemRole.DisplayRole) -> Any:
        across = orientation == Qt.Orientation.Horizontal
        return _HEADERS[section] if across and role == ItemRole.DisplayRole else None

    def data(self, index: Index, role: int = ItemRole.DisplayRole) -> Any:
        if role != ItemRole.DisplayRole or self.log is None:
            return None
        cut, label = self.log.cuts[index.row()], partial(label_of, self.log.instance)
        match index.column():
            case 0:
                return f"{index.row() + 1:,}"
            case 1:
                return f"{cut.seconds:.2f}"
            case 2:
                trip = self.log.instance.demands[cut.demand]
                return f"{label(trip.origin)} – {label(trip.destination)}"
            case 3:
                return str(len(cut.nodes))
        return ", ".join(map(label, cut.nodes[:60])) or "No site can serve it"


class CutsPanel(QWidget):
    def __init__(self, view: MapView) -> None:
        super().__init__()
        self._view, self._session = view, view.session
        self.layer = CutLayer()
        view.add_layer(self.layer)
        self._model = _CutModel(self)
        self.table = row_table("cuts_list", "Cuts added", self._model, (7, 9, 34, 6))
        self._note = plain_label(role="muted", wrap=True)
        self._note.setContentsMargins(10, 4, 10, 0)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._note)
        layout.addWidget(self.table)
        self._trip: int | None = None
        self.table.selectionModel().selectionChanged.connect(self._pick)
        self._model.modelReset.connect(self._pick)
        self._session.log_changed.connect(Throttle(self, 250, self._show).request)
        self._session.result_changed.connect(self._show)
        self._session.selection_changed.connect(self._follow_selection)

    def showEvent(self, event: QShowEvent) -> None:
        self.layer.visible = True
        self._show()

    def hideEvent(self, event: QHideEvent) -> None:
        self.layer.visible = False
        self._view.refresh()

    def _show(self) -> None:
        log = self._session.log
        if self._session.out_of_date or log is None:
            self.table.clearSelection()
        if not self.isVisible():
            return
        self._model.follow(log)
        if log is None:
            text = "Press Solve. Each cut that the solver adds says where a trip needs a station."
        elif self._session.out_of_date:
            text = "These cuts are for the network as it was. Solve again to see cuts on the map."
        else:
            listed = f", the first {len(log.cuts):,} listed" if len(log.cuts) < log.cut_count else ""
            text = f"{counted(log.cut_count, 'cut')}{listed}. Select one to see its trip and sites."
        self._note.setText(text)

    def _selected_cut(self) -> Cut | None:
        rows, log = self.table.selectionModel().selectedRows(), self._model.log
        current = log is not None and log.instance is self._session.result_instance
        return log.cuts[rows[0].row()] if rows and log and current and not self._session.out_of_date else None

    def _pick(self) -> None:
        cut = self._selected_cut()
        self.layer.nodes = () if cut is None else cut.nodes
        self._trip = None if cut is None else self._session.keys("demands")[cut.demand]
        if cut is not None and self._trip is not None:
            trip = self._session.document.demands[self._trip]
            self._session.select(demands=[self._trip])
            self._view.reveal([trip.origin, trip.destination, *cut.nodes], closer=len(cut.nodes) > 8)
        self._view.refresh()

    def _follow_selection(self) -> None:
        if self._trip is not None and self._trip not in self._session.selection.demands:
            self.table.clearSelection()
