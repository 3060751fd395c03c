"""The stations of the plan on the map, with what each does."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt

from frlp_desktop.geography.naming import label_of
from frlp_desktop.model.instance import Node, Site
from frlp_desktop.model.wording import share_text, short_number
from frlp_desktop.sizing import wording as sizing
from frlp_desktop.sizing.fullness import fullness_of, fullness_text
from frlp_desktop.sizing.sizes import Size, station_sizes
from frlp_desktop.sizing.wording import Figure
from frlp_desktop.ui.features.inspect.results.studying import studying
from frlp_desktop.ui.features.inspect.tables.listing import natural
from frlp_desktop.ui.state.present import present_evaluation, with_present_sizing
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.toolkit.tables import RIGHT, TOP, Index, ItemRole
from frlp_desktop.ui.toolkit.task import Task
from frlp_desktop.ui.toolkit.widgets import plain_tip

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.station_use import StationUse

Figures = dict[str, dict[str, Any]]  # by column, then by station


@dataclass(frozen=True)
class Column:
    title: str
    tip: str = ""
    shown: Callable[[Any], str] = str


COLUMNS = {
    "name": Column("Station"),
    "cost": Column("Cost", shown="{:,.10g}".format),
    "trips": Column("Trips", "How many rows of the Trips table stop here.", "{:,}".format),
    "used": Column("Used by", "The share of all traffic that stops here.", share_text),
    "lost": Column("Lost without", "The share no longer served if only this station closes.", share_text),
    "visits": Column("Visits", "Fills here, in the period that the trips' volumes are for.", short_number),
    "recharged": Column("Recharged", "The distance that those fills make up for.", short_number),
}
_FULL = Column("Of capacity", "How much of its capacity the stops here take up.", fullness_text)


def figures(use: "StationUse", stations: list[str]) -> Iterator[Figures]:
    """The columns that take work, the quickest first. Runs in the background."""
    yield {"lost": {station: use.switching(station).percent for station in stations}}
    loads = use.loads()
    yield {
        "trips": {station: len(loads[station].rows) for station in stations},
        "used": {station: loads[station].percent for station in stations},
        "visits": {station: loads[station].visits for station in stations},
        "recharged": {station: loads[station].recharged for station in stations},
    }


class StationList(QAbstractTableModel):
    def __init__(self, parent: QObject, session: Session) -> None:
        super().__init__(parent)
        self._session = session
        self.stations: list[str] = []
        self.figures: Figures = {}
        self.columns = dict(COLUMNS)
        self._names = list(COLUMNS)
        self._sorted_by, self._descending = "", False
        self._job = Job(self, session.failed.emit)

    @property
    def sizes(self) -> dict[str, Size]:
        return self.figures.get("size", {})

    def follow(self, wanted: bool, study: bool) -> None:
        session, plan = self._session, self._session.plan
        self._job.cancel()
        nodes: list[Node] = []
        names: dict[str, str] = {}
        if plan is not None and wanted:
            new = set(plan.stations)
            nodes = [node for node in plan.instance.nodes if node.id in new or node.site is Site.EXISTING]
            names = {node.id: label_of(plan.instance, node.id) for node in nodes}
            nodes.sort(key=lambda node: (node.site is Site.EXISTING, natural(names[node.id])))
        self.figures = {
            "name": {node.id: names[node.id] for node in nodes},
            "cost": {node.id: node.cost for node in nodes if node.site is not Site.EXISTING},
        }
        sized = []
        if plan is not None and wanted:
            sized = sizing.figures(session.instance(), with_present_sizing(plan.scenario, session))
        if session.evaluation is not None:
            self.figures["full"] = {each: it.percent for each, it in fullness_of(session.evaluation).items()}
        self._show_sized(sized, plan is not None and plan.scenario.capacity is not None)
        self._take({})
        stations, evaluation = list(self.stations), session.evaluation and present_evaluation(session)

        def work(task: Task, use: "StationUse") -> Figures:
            if sized and evaluation:
                sizes = station_sizes(evaluation, task.stop)
                columns = {each.key: {s: each.of(sizes[s]) for s in stations} for each in sized}
                task.publish(columns | {"size": sizes})
            for found in figures(use, stations):
                task.publish(found)
            return {}

        if stations and study and session.evaluation is not None:
            self._job.start(studying(session, work), self._take)

    def _show_sized(self, sized: list[Figure], is_limited: bool) -> None:
        """Sizes come early, so that a small screen shows them."""
        sizes = {each.key: Column(each.title, each.tip, each.shown) for each in sized}
        columns = {"name": COLUMNS["name"]} | ({"full": _FULL} if is_limited else {}) | sizes | COLUMNS
        if columns != self.columns:
            self.beginResetModel()
            self.columns, self._names = columns, list(columns)
            self.endResetModel()

    def _take(self, found: Figures) -> None:
        self.figures |= found
        stations, values = list(self.figures["name"]), self.figures.get(self._sorted_by, {})
        rank = {
            each: natural(value) if isinstance(value, str) else value
            for each in stations
            if (value := values.get(each)) is not None
        }
        stations = sorted(rank, key=rank.__getitem__, reverse=self._descending) + [
            each for each in stations if each not in rank
        ]
        if stations != self.stations:
            self.beginResetModel()
            self.stations = stations
            self.endResetModel()
        elif stations:
            self.dataChanged.emit(self.index(0, 0), self.index(len(stations) - 1, len(self._names) - 1))

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorted_by = self._names[column] if column >= 0 else ""
        self._descending = order is Qt.SortOrder.DescendingOrder
        self._take({"name": self.figures.get("name", {})})

    def rowCount(self, parent: Index = TOP) -> int:
        return len(self.stations)

    def columnCount(self, parent: Index = TOP) -> int:
        return len(self._names)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = ItemRole.DisplayRole) -> Any:
        if orientation is Qt.Orientation.Vertical:
            return None
        column = self.columns[self._names[section]]
        if role == ItemRole.ToolTipRole and column.tip:
            return plain_tip(column.tip)
        return column.title if role == ItemRole.DisplayRole else None

    def data(self, index: Index, role: int = ItemRole.DisplayRole) -> Any:
        name, station = self._names[index.column()], self.stations[index.row()]
        value = self.figures.get(name, {}).get(station)
        if role == ItemRole.DisplayRole:
            missing = "existing" if name == "cost" else "–" if name in self.figures else "…"
            return missing if value is None else self.columns[name].shown(value)
        if role == ItemRole.TextAlignmentRole and not isinstance(value, str):
            return RIGHT
        return (
            plain_tip(f"{value} (id {station})") if role == ItemRole.ToolTipRole and name == "name" else None
        )
