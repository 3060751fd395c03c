"""The whole volume as a bar: what needs no new station, what the plan wins, and what is left."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from frlp_desktop.ui.toolkit.theme import Colors, appearance


def paint_gain(painter: QPainter, box: QRectF, anyway: float, served: float, colors: Colors) -> None:
    def part(first: float, last: float) -> QRectF:
        return box.adjusted(box.width() * first / 100, 0, box.width() * (last / 100 - 1), 0)

    painter.fillRect(box, QColor(colors.tint))
    painter.fillRect(part(0, anyway), QColor(colors.road))
    painter.fillRect(part(anyway, served), QColor(colors.accent))


class GainBar(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._shares = 0.0, 0.0
        self.setFixedHeight(6)

    def show_shares(self, anyway: float, served: float) -> None:
        self._shares = anyway, served
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_gain(painter, QRectF(self.rect()), *self._shares, appearance().colors)
