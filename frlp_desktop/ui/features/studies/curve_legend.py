"""The names of a study's curves, in as many columns as there is room for."""

import math

import pyqtgraph as pg
from PySide6.QtCore import Qt

Entries = list[tuple[pg.PlotDataItem, str]]
_WIDEST = 0.55  # of the plot
_NARROWEST_COLUMN = 70
_STEP = 8  # pixels: filling is too slow to repeat for each one of a resize
_MARGIN = 12


class CurveLegend(pg.LegendItem):
    """Stands beside the curves, where it hides none."""

    def __init__(self, plot: pg.PlotItem) -> None:
        super().__init__(verSpacing=-6)
        self._plot = plot
        self._fitted: object = None
        self.setParentItem(plot)
        self.anchor((1, 0), (1, 0))

    def fit(self, width: float, height: float) -> None:
        """If the plot's curves are too many for it, the last entry counts the rest."""
        entries = [(curve, curve.name()) for curve in self._plot.listDataItems() if curve.name()]
        room = width * _WIDEST // _STEP * _STEP, height // _STEP * _STEP
        if self._fitted == (entries, room):
            return
        self._fitted = entries, room
        self._fill(entries[:1], 1)
        rows = max(2, 1 + int((room[1] - self.height()) // self._row_height())) if entries else 1
        if len(entries) > rows:
            entries = _without_repeats(entries)
        most_columns = min(math.ceil(len(entries) / rows), max(1, int(room[0] // _NARROWEST_COLUMN)))
        for columns in range(most_columns, 0, -1):
            self._fill(_at_most(entries, rows * columns), columns)
            if self.width() <= room[0]:
                break
        left, top, _, bottom = self._plot.layout.getContentsMargins()
        self._plot.layout.setContentsMargins(left, top, max(_MARGIN, self.width()), bottom)
        self._plot.layout.activate()

    def _row_height(self) -> float:
        return max(part.preferredHeight() for part in self.items[0]) + self.layout.verticalSpacing()

    def updateSize(self) -> None:
        """pyqtgraph would measure all entries again for each one that comes or goes."""

    def _fill(self, entries: Entries, columns: int) -> None:
        self.clear()
        self.setColumnCount(columns)
        for curve, name in entries:
            self.addItem(curve, name)
        self.layout.invalidate()
        self.resize(self.layout.effectiveSizeHint(Qt.SizeHint.PreferredSize))


def _without_repeats(entries: Entries) -> Entries:
    """Range 100, 120, 140."""
    shared = set.intersection(*({word for word in name.split() if word.isalpha()} for _, name in entries))
    rest = [(curve, " ".join(w for w in name.split() if w not in shared) or name) for curve, name in entries]
    return entries[:1] + rest[1:]


def _at_most(entries: Entries, count: int) -> Entries:
    if len(entries) <= count:
        return entries
    return [*entries[: count - 1], (pg.PlotDataItem(pen=None), f"{len(entries) - count + 1:,} more")]
