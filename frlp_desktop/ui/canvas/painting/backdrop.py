"""The lower layers of the map on screen, kept as a picture: a pan paints only what comes into view."""

import math
import time
from collections.abc import Callable, Hashable
from dataclasses import replace

from PySide6.QtCore import QPointF, QRect, QRectF
from PySide6.QtGui import QImage, QPainter

from frlp_desktop.ui.canvas.plane.camera import Camera

Paint = Callable[[QPainter, Camera], None]
_AHEAD = 120  # pixels painted beyond each side of a moving view
_SLOW_SECONDS = 0.04


class Backdrop:
    def __init__(self) -> None:
        self.hurried = False  # while the wheel turns, a picture that is slow to paint is stretched instead
        self._image = QImage()
        self._camera = Camera(0, 0, 1, 0, 0)  # the image's
        self._content: Hashable = None
        self._slow = False

    def show(self, painter: QPainter, camera: Camera, content: Hashable, paint: Paint) -> None:
        """`content` stands for all that `paint` depends on, other than the camera."""
        ratio = painter.device().devicePixelRatioF()
        known = (content, ratio) == self._content
        if known and math.isclose(camera.zoom, self._camera.zoom, rel_tol=1e-7):
            if not self._image.rect().contains(self._part_seen(camera, ratio)):
                self._move(self._part_seen(camera, ratio), ratio, paint)
        elif known and self.hurried and self._slow:
            corners = camera.to_pixels(
                self._camera.to_plane([(0, 0), (self._camera.width, self._camera.height)])
            )
            painter.drawImage(QRectF(QPointF(*corners[0]), QPointF(*corners[1])), self._image)
            return
        else:
            started = time.thread_time()
            self._content, self._camera = None, camera
            whole = self._part_seen(camera, ratio)
            self._image, self._camera = _picture(whole, ratio), self._looking_at(whole, ratio)
            self._fill(whole, ratio, paint)
            self._content, self._slow = (content, ratio), time.thread_time() - started > _SLOW_SECONDS
        painter.drawImage(-QPointF(self._part_seen(camera, ratio).topLeft()) / ratio, self._image)

    def _part_seen(self, camera: Camera, ratio: float) -> QRect:
        """In the image's own pixels."""
        left, top = (self._camera.to_pixels(camera.to_plane((0, 0))) * ratio).clip(-1e8, 1e8).tolist()
        return QRect(
            round(left), round(top), math.ceil(camera.width * ratio), math.ceil(camera.height * ratio)
        )

    def _looking_at(self, part: QRect, ratio: float) -> Camera:
        x, y = self._camera.to_plane((QRectF(part).center() / ratio).toTuple()).tolist()
        return replace(self._camera, x=x, y=y, width=part.width() / ratio, height=part.height() / ratio)

    def _move(self, seen: QRect, ratio: float, paint: Paint) -> None:
        old, margin = self._image, round(_AHEAD * ratio)
        wanted = seen.adjusted(-margin, -margin, margin, margin)
        self._image, self._camera = _picture(wanted, ratio), self._looking_at(wanted, ratio)
        with QPainter(self._image) as painter:
            painter.drawImage(-QPointF(wanted.topLeft()) / ratio, old)
        whole = self._image.rect()
        kept = whole & old.rect().translated(-wanted.topLeft())
        left, top, right, bottom = kept.x(), kept.y(), kept.x() + kept.width(), kept.y() + kept.height()
        for strip in (
            QRect(0, 0, whole.width(), top),
            QRect(0, bottom, whole.width(), whole.height() - bottom),
            QRect(0, top, left, kept.height()),
            QRect(right, top, whole.width() - right, kept.height()),
        ):
            if not strip.isEmpty():
                self._fill(strip, ratio, paint)

    def _fill(self, part: QRect, ratio: float, paint: Paint) -> None:
        strip = _picture(part, ratio)
        with QPainter(strip) as painter:
            paint(painter, self._looking_at(part, ratio))
        with QPainter(self._image) as painter:
            painter.drawImage(QPointF(part.topLeft()) / ratio, strip)


def _picture(part: QRect, ratio: float) -> QImage:
    image = QImage(part.size(), QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(ratio)
    return image
