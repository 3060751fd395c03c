"""The range that is left along a route."""

from collections.abc import Sequence

import pyqtgraph as pg
from PySide6.QtCore import QSize, Qt

from frlp_desktop.model.itinerary import Halt
from frlp_desktop.model.trip import Route
from frlp_desktop.ui.toolkit.plots import Plot
from frlp_desktop.ui.toolkit.theme import appearance, faded

Points = list[tuple[float, float]]


def remaining_range(route: Route, full: float) -> Points:
    """Distance driven and range left. The walk repeats, so it starts with what it ends with."""
    at = [route.distances[stop] for stop in route.stops]
    at_home = max(0.0, full - (route.length - at[-1]))
    points = [(0.0, at_home)]
    for distance, stretch in zip(at, route.stretches(), strict=True):
        points += [(distance, max(0.0, full - stretch)), (distance, full)]
    return [*points, (route.length, at_home)]


def range_at_halts(route: Route, halts: Sequence[Halt]) -> Points:
    """The same for a vehicle that may start part full, and takes only what it needs."""
    return [
        (route.distances[halt.position], charge)
        for halt in halts
        for charge in dict.fromkeys((halt.arrives_with, halt.leaves_with))
    ]


class RangePlot(Plot):
    def __init__(self) -> None:
        super().__init__("range_plot", "Range left along the route")
        self.points: Points = []
        self._shown: tuple[Sequence[float], float] = ((), 1.0)
        self.plotItem.layout.setContentsMargins(0, 4, 10, 0)
        appearance().changed.connect(self._draw)

    def sizeHint(self) -> QSize:
        return QSize(200, self.fontMetrics().height() * 8)

    def minimumSizeHint(self) -> QSize:
        return QSize(100, self.sizeHint().height())

    def show_route(self, points: Points, turns: Sequence[float], full: float, unit: str) -> None:
        """`turns` are the distances at which the destination is reached."""
        self.points, self._shown = points, (turns, full)
        driven = "Distance driven" + (f", {unit}" if unit.isalpha() else "")
        self.set_titles(driven, "Range left")
        self._draw()

    def _draw(self) -> None:
        self.plotItem.clear()
        if not self.points:
            return
        colors, (turns, full) = appearance().colors, self._shown
        x, y = zip(*self.points, strict=True)
        line = pg.mkPen(colors.highlight, width=2)
        self.plotItem.plot(x, y, pen=line, antialias=True, fillLevel=0, brush=faded(colors.highlight, 0.12))
        fills = {"symbol": "o", "symbolSize": 8, "symbolBrush": colors.station, "symbolPen": colors.base}
        filled = [at for at in range(1, len(x)) if x[at] == x[at - 1] and y[at] > y[at - 1]]
        self.plotItem.plot(
            [x[at] for at in filled], [y[at] for at in filled], pen=None, antialias=True, **fills
        )
        word = "turn" if len(turns) <= 4 else None
        for turn in turns:
            label = {"position": 0.13, "color": colors.muted}
            dotted = pg.mkPen(colors.muted, style=Qt.PenStyle.DashLine)
            self.plotItem.addItem(pg.InfiniteLine(turn, pen=dotted, label=word, labelOpts=label))
        self.plotItem.setXRange(0, x[-1] or 1, padding=0.03)
        self.plotItem.setYRange(0, full * 1.08, padding=0)
