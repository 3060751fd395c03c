"""A study's curves for a page. The window's plots are widgets, which only its own thread may paint."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from frlp_desktop.model.wording import one_line
from frlp_desktop.studies.findings import Chart
from frlp_desktop.ui.toolkit.theme import LIGHT

_COLORS = (LIGHT.accent, LIGHT.station, LIGHT.existing, LIGHT.highlight, LIGHT.text)
_DASHES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine, Qt.PenStyle.DashDotLine)
_MOST_CURVES = 12  # the table has them all
_PLOT, _LINE = 230, 15  # heights
_ALIGN = Qt.AlignmentFlag


def chart_height(chart: Chart) -> float:
    return _PLOT + _LINE * math.ceil(sum(map(bool, list(chart.curves)[:_MOST_CURVES])) / 2)


def paint_chart(chart: Chart, painter: QPainter, width: float, height: float) -> None:
    curves = dict(list(chart.curves.items())[:_MOST_CURVES])
    levels = _levels([dot.y for dots in chart.curves.values() for dot in dots])
    box, first, last = QRectF(64, 24, width - 90, _PLOT - 64), min(chart.ticks), max(chart.ticks)
    font = QFont()
    font.setPixelSize(10)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    painter.setFont(font)

    def at(x: float, y: float) -> QPointF:
        across = (x - first) / (last - first) if last > first else 0.5
        up = (y - levels[0]) / (levels[-1] - levels[0])
        return QPointF(box.left() + across * box.width(), box.bottom() - up * box.height())

    def write(text: str, left: float, middle: float, wide: float, side: Qt.AlignmentFlag) -> None:
        painter.setPen(QColor(LIGHT.muted))
        painter.drawText(QRectF(left, middle - 8, wide, 16), side | _ALIGN.AlignVCenter, text)

    write(chart.up, 0, 8, width, _ALIGN.AlignLeft)
    write(chart.across, box.left(), box.bottom() + 28, box.width(), _ALIGN.AlignHCenter)
    for level in levels:
        y = at(first, level).y()
        write(f"{level:,.10g}", 0, y, box.left() - 8, _ALIGN.AlignRight)
        painter.setPen(QPen(QColor(LIGHT.border), 0.6))
        painter.drawLine(QPointF(box.left(), y), QPointF(box.right(), y))
    free_from = -math.inf
    for value, text in sorted(chart.ticks.items()):
        x, half = at(value, 0).x(), painter.fontMetrics().horizontalAdvance(text) / 2 + 5
        if x - half >= free_from:
            write(text, x - half, box.bottom() + 12, 2 * half, _ALIGN.AlignHCenter)
            free_from = x + half
    for number, (name, dots) in enumerate(curves.items()):
        color = QColor(_COLORS[number % len(_COLORS)])
        pen = QPen(color, 1.6, _DASHES[number % len(_DASHES)])
        painter.setPen(pen)
        painter.drawPolyline([at(dot.x, dot.y) for dot in sorted(dots, key=lambda dot: dot.x)])
        if name:
            left, y = box.left() + number % 2 * box.width() / 2, _PLOT + _LINE * (number // 2 + 0.5)
            painter.drawLine(QPointF(left, y), QPointF(left + 26, y))
            write(one_line(name, 50), left + 32, y, box.width() / 2 - 32, _ALIGN.AlignLeft)
        painter.setPen(QPen(color, 1.2))
        for dot in dots:
            painter.setBrush(color if dot.proven else QColor("white"))
            painter.drawEllipse(at(dot.x, dot.y), 2.8, 2.8)


def _levels(values: list[float]) -> list[float]:
    """Round numbers, evenly spaced, from below the least to above the greatest."""
    low, high = min(values), max(values)
    rough = max(high - low, abs(high) / 100, 1e-6) / 4
    power = 10 ** math.floor(math.log10(rough))
    step = next(each * power for each in (1, 2, 5, 10) if each * power >= rough)
    top = math.ceil(high / step)
    return [each * step for each in range(min(math.floor(low / step), top - 1), top + 1)]
