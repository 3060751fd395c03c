"""Plots in the application's look."""

import pyqtgraph as pg
from PySide6.QtGui import QFont

from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.widgets import named


class Plot(pg.PlotWidget):
    """Follows the theme. Labels are markup to pyqtgraph: escape users' text."""

    def __init__(self, name: str, title: str, across: str = "", up: str = "") -> None:
        super().__init__(enableMenu=False)
        named(self, name, title)
        self._titles = {"bottom": across, "left": up}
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
            axis.enableAutoSIPrefix(False)
            axis.setPen(colors.border)
            axis.setTickPen(colors.muted)
            axis.setTextPen(colors.muted)
            axis.setStyle(tickFont=font, maxTickLevel=1 if side == "left" else 0, maxTextLevel=1)
            axis.setLabel(title or None, **{"color": colors.muted, "font-size": f"{font.pointSizeF():.1f}pt"})
