"""Plots in the application's look."""

import math

import pyqtgraph as pg
from PySide6.QtGui import QFont

from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.widgets import named


class _AmountAxis(pg.AxisItem):
    """Has no ticks in the margins below 0 and, if its title ends in %, above 100."""

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        most = 100 if self.labelText.endswith("%") else math.inf
        levels = super().tickValues(low, high, size)
        return [(step, [at for at in ticks if -1e-9 < at < most + 1e-9]) for step, ticks in levels]


class Plot(pg.PlotWidget):
    """Follows the theme. Labels are markup to pyqtgraph: escape users' text."""

    def __init__(self, name: str, title: str, across: str = "", up: str = "") -> None:
        super().__init__(enableMenu=False, axisItems={"left": _AmountAxis("left")})
        named(self, name, title)
        self._titles = {"bottom": across, "left": up}
        for side in self._titles:  # only now: once there is a range, this call itself scales the ticks
            self.plotItem.getAxis(side).enableAutoSIPrefix(False)
        self.setAntialiasing(True)
        self.setAcceptDrops(False)
        self.plotItem.hideButtons()
        self.plotItem.setMouseEnabled(False, False)
        self.plotItem.showGrid(y=True, alpha=0.15)
        self.plotItem.layout.setContentsMargins(4, 8, 12, 2)
        appearance().changed.connect(self._restyle)
        self._restyle()

    def set_titles(self, across: str, up: str) -> None:
        if self._titles != {"bottom": across, "left": up}:
            self._titles = {"bottom": across, "left": up}
            self._restyle()

    def _restyle(self) -> None:
        colors, font = appearance().colors, QFont()
        font.setPointSizeF(font.pointSizeF() * 0.9)
        self.setBackground(colors.base)
        for side, title in self._titles.items():
            axis = self.plotItem.getAxis(side)
            axis.setPen(colors.border)
            axis.setTickPen(colors.muted)
            axis.setTextPen(colors.muted)
            axis.setStyle(tickFont=font, maxTickLevel=1 if side == "left" else 0, maxTextLevel=1)
            axis.setLabel(title or None, **{"color": colors.muted, "font-size": f"{font.pointSizeF():.1f}pt"})
