"""What an empty map says."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor

from frlp_desktop.ui.canvas.layers.basic import BackgroundLayer, Layer
from frlp_desktop.ui.canvas.painting.frame import Frame


class FirstStep(Layer):
    visible = False  # until a network is open: one that is still loading must not look lost
    exported = False

    def __init__(self, background: BackgroundLayer) -> None:
        self._background = background

    def paint(self, frame: Frame) -> None:
        if not frame.geometry.document.nodes and not len(self._background.corners(frame.geometry)):
            text = (
                "With the Road tool, click from place to place to draw a network.\n"
                "Or take an example or your own files from the File menu."
            )
            frame.painter.setFont(frame.font(14))
            frame.painter.setPen(QColor(frame.colors.muted))
            frame.painter.drawText(
                QRectF(0, 0, frame.camera.width, frame.camera.height), Qt.AlignmentFlag.AlignCenter, text
            )
