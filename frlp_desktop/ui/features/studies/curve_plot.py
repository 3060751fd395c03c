"""A study's curves, whose points can be clicked."""

import html
import math
from itertools import cycle
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt, Signal

from frlp_desktop.studies.findings import Chart, Choice
from frlp_desktop.ui.features.studies.curve_legend import CurveLegend
from frlp_desktop.ui.toolkit.plots import Plot
from frlp_desktop.ui.toolkit.theme import appearance

_SYMBOLS = ("o", "s", "t1", "d", "star", "t", "p")  # one more than colours, so that pairs do not repeat
_MOST_TICKS = 15


class CurvePlot(Plot):
    chosen = Signal(object)  # a Choice

    def __init__(self) -> None:
        super().__init__("study_plot", "Curves of the study")
        self._chart: Chart | None = None
        self._marked: Choice | None = None
        self.legend = CurveLegend(self.plotItem)
        self.sigDeviceRangeChanged.connect(self._fit_legend)
        appearance().changed.connect(self._draw)

    def show_chart(self, chart: Chart, marked: Choice | None = None) -> None:
        self._chart, self._marked = chart, marked
        self.set_titles(html.escape(chart.across), html.escape(chart.up))
        self._draw()

    def _draw(self) -> None:
        self.plotItem.clear()
        if (chart := self._chart) is None:
            return
        colors = appearance().colors
        hues = cycle(
            (colors.accent, colors.station, colors.existing, colors.highlight, colors.text, colors.muted)
        )
        self.legend.setLabelTextColor(colors.text)
        for (name, dots), hue, symbol in zip(chart.curves.items(), hues, cycle(_SYMBOLS), strict=False):
            dots = sorted(dots, key=lambda dot: dot.x)
            x, y = [dot.x for dot in dots], [dot.y for dot in dots]
            style = Qt.PenStyle.DashLine if name == chart.dashed else Qt.PenStyle.SolidLine
            line = pg.mkPen(hue, width=2, style=style)
            look = {"symbol": symbol, "symbolSize": 9, "symbolPen": hue, "symbolBrush": hue}
            self.plotItem.plot(x, y, pen=line, antialias=True, name=name or None, **look)
            points = pg.ScatterPlotItem(
                x,
                y,
                symbol=symbol,
                size=[16 if dot.choice == self._marked else 9 for dot in dots],
                pen=pg.mkPen(hue, width=1.5),
                brush=[pg.mkBrush(hue if dot.proven else colors.base) for dot in dots],
                data=[dot.choice for dot in dots],
                hoverable=True,
                hoverSize=14,
                tip=lambda x, y, data: f"{data.label}: {y:,.6g}",
            )
            points.setZValue(1)
            points.sigClicked.connect(self._choose)
            self.plotItem.addItem(points)
        self._set_axes(chart)
        self._fit_legend()

    def _fit_legend(self, *_: object) -> None:
        self.legend.fit(self.width(), self.height())

    def _set_axes(self, chart: Chart) -> None:
        ticks = sorted(chart.ticks.items())
        room = min(_MOST_TICKS, 45 // max(len(text) + 1 for _, text in ticks)) or 1
        self.plotItem.getAxis("bottom").setTicks([ticks[:: math.ceil(len(ticks) / room)]])
        self.plotItem.setXRange(ticks[0][0], ticks[-1][0], padding=0.08)
        heights = [dot.y for dots in chart.curves.values() for dot in dots] or [0, 100]
        low, high = min(heights), max(heights)
        high = high or 1  # or the curves would lie across the middle, above values that cannot be
        margin = (high - low) * 0.1 or 1
        self.plotItem.setYRange(low - margin, high + margin, padding=0)

    def _choose(self, _item: object, points: Any, *_: object) -> None:
        self.chosen.emit(points[0].data())
