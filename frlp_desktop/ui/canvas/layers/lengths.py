"""Lengths written on the roads, where few enough are in view."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF

from frlp_desktop.model.wording import short_number
from frlp_desktop.ui.canvas.layers.basic import Layer
from frlp_desktop.ui.canvas.layers.roads import AS_DRAWN, MEASURED_ROADS
from frlp_desktop.ui.canvas.painting.frame import Frame


class LengthLayer(Layer):
    z = 78

    def paint(self, frame: Frame) -> None:
        slots = frame.visible_roads
        if len(slots) > MEASURED_ROADS:
            return
        painter, font = frame.painter, frame.font(11)
        metrics = QFontMetricsF(font)
        painter.setFont(font)
        # Off the middle of a one-way road, which leaves room for its arrow and for the road back.
        shares = np.where(frame.geometry.oneway[slots], 0.3, 0.5)
        for slot, share, (start, end) in zip(slots, shares, frame.tangents(slots, shares), strict=True):
            sign = AS_DRAWN if frame.geometry.as_drawn[slot] else ""
            text = sign + short_number(frame.geometry.lengths[slot])
            box = QRectF(0, 0, metrics.horizontalAdvance(text) + 7 * frame.scale, metrics.height())
            box.moveCenter(QPointF(*(start + (end - start) * share)))
            if np.hypot(*(end - start)) < box.width() + 26 * frame.scale or not frame.is_free(box):
                continue
            frame.take(box)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(frame.colors.map))
            painter.drawRoundedRect(box, 4, 4)
            painter.setPen(QColor(frame.colors.muted))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
