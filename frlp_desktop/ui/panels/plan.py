"""The result in words, and its stations as a list."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QHBoxLayout, QWidget

from frlp_desktop.model.result import percent_text
from frlp_desktop.ui.canvas.view import MapView
from frlp_desktop.ui.widgets import count_text, named, plain_label, row_table, scrolling


class PlanPanel(QWidget):
    def __init__(self, view: MapView) -> None:
        super().__init__()
        self._view, self._session = view, view.session
        self.summary = named(plain_label(wrap=True), "result_summary", "Summary of the result")
        self.summary.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.summary.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.summary.setContentsMargins(12, 8, 8, 8)
        self._model = QStandardItemModel(self)
        self._model.setHorizontalHeaderLabels(["New station", "Id", "Cost"])
        self.table = row_table("station_list", "New stations", self._model, (22, 10))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(scrolling(self.summary), 1)
        layout.addWidget(self.table, 1)
        self.table.selectionModel().selectionChanged.connect(self._pick)
        self._session.plan_changed.connect(self._show)
        self._session.result_changed.connect(self._show)

    def showEvent(self, event: QShowEvent) -> None:
        self._show()

    def _show(self) -> None:
        if not self.isVisible():
            return
        self.summary.setText("\n\n".join(self._paragraphs()))
        self.table.clearSelection()
        self._model.setRowCount(0)
        if plan := self._session.plan:
            for node in sorted(
                map(plan.instance.node_by_id.__getitem__, plan.stations), key=lambda n: n.label
            ):
                self._model.appendRow(
                    [QStandardItem(text) for text in (node.label, node.id, f"{node.cost:,.10g}")]
                )

    def _paragraphs(self) -> list[str]:
        session = self._session
        result = session.result
        if result is None:
            return ["Press Solve to get a plan." if session.log is None else "The search is under way."]
        paragraphs = [result.summary(), *result.notes]
        if result.unservable and result.reachable_percent is not None:
            paragraphs.append(
                f"{count_text(len(result.unservable), 'trip')} cannot be served even with every site open, "
                f"so no plan serves more than {percent_text(result.reachable_percent)}."
            )
        if session.out_of_date:
            paragraphs.insert(0, "Out of date: this is the result for the network as it was.")
        elif session.plan is not None and session.plan.label:
            paragraphs.insert(0, f"The map and the list show other stations ({session.plan.label}).")
        return paragraphs

    def _pick(self) -> None:
        for index in self.table.selectionModel().selectedRows(1):
            key = self._session.document.node_key.get(index.data())
            if key is not None:
                self._session.select(nodes=[key])
                self._view.reveal([index.data()])
