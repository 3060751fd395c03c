"""Choosing and placing a picture to trace over."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QBuffer, QByteArray, QSignalBlocker, Qt
from PySide6.QtGui import QImageIOHandler, QImageReader
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QFileDialog,
    QSlider,
)

from frlp_desktop.editing.details import set_background
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.projection import from_plane, to_plane
from frlp_desktop.editing.suggest import round_number
from frlp_desktop.formats.files import read_bytes
from frlp_desktop.model.errors import LARGEST_NUMBER, InputError, TooLargeError
from frlp_desktop.model.instance import Background
from frlp_desktop.ui.canvas.plane.camera import Camera
from frlp_desktop.ui.dialogs.form import FormDialog
from frlp_desktop.ui.features.editor.grid import tidied
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.widgets import NumberBox, named
from frlp_desktop.ui.window import MainWindow

LARGEST_IMAGE_BYTES = 30_000_000
_SIDES = ("left", "right", "bottom", "top")


def read_background(path: Path, camera: Camera, document: Document) -> Background:
    """The image, about as large as the view. Any other format than upright PNG or JPEG is stored as PNG."""
    if path.is_file() and path.stat().st_size > LARGEST_IMAGE_BYTES:
        raise TooLargeError(
            f"{path.name} is over the limit of {LARGEST_IMAGE_BYTES // 10**6} MB for a background"
        )
    content = read_bytes(path)
    source = QBuffer()
    source.setData(QByteArray(content))
    reader = QImageReader(source)
    reader.setAutoTransform(True)
    upright = reader.transformation() == QImageIOHandler.Transformation.TransformationNone
    as_it_is = upright and reader.format().toStdString() in ("png", "jpeg")
    image = reader.read()
    if image.isNull():
        raise InputError(f"the file {path.name} cannot be read as an image: {reader.errorString()}")
    if not as_it_is:
        target = QBuffer()
        image.save(target, "PNG")  # type: ignore[call-overload]
        content = bytes(target.data().data())
    geographic = document.details["geographic"]
    if not document.nodes and not geographic:  # from zero, so that only its width is left to type
        width = round_number(camera.width / camera.zoom)
        return Background(content, 0, 0, width, width * image.height() / image.width())
    size = min(camera.width / image.width(), camera.height / image.height()) * 0.45 / camera.zoom
    across, up = image.width() * size, image.height() * size
    corners = from_plane([(camera.x - across, camera.y - up), (camera.x + across, camera.y + up)], geographic)
    return Background(content, *tidied(corners, camera).ravel().tolist())


class BackgroundDialog(FormDialog):
    """Shows each change on the map, and makes one edit at the end."""

    def __init__(self, window: MainWindow, background: Background) -> None:
        super().__init__(window, "background_dialog", "Background Image", "OK")
        self._background, self._geographic = background, self._session.document.details["geographic"]
        titles = (
            ("West", "East", "South", "North") if self._geographic else ("Left", "Right", "Bottom", "Top")
        )
        unit = "°" if self._geographic else f" {self._session.document.details['unit']}".rstrip()
        self.sides: dict[str, NumberBox] = {}
        for side, title, limit in zip(_SIDES, titles, (360, 360, 89, 89), strict=True):
            most = limit if self._geographic else LARGEST_NUMBER
            box = self.sides[side] = named(NumberBox(-most, most), f"background_{side}", f"{title} edge")
            box.setSuffix(unit)
            box.setValue(getattr(background, side))
            box.valueChanged.connect(self._preview)
            self.form.addRow(f"&{title} edge", box)
        (left, bottom), (right, top) = self._corners()
        self._proportion = (top - bottom) / ((right - left) or 1)
        self.keep = QCheckBox("&Keep its proportions")
        self.keep.toggled.connect(self.sides["top"].setDisabled)
        self.keep.setChecked(True)
        self.opacity = named(QSlider(Qt.Orientation.Horizontal), "background_opacity", "Opacity")
        self.opacity.setRange(5, 100)
        self.opacity.setValue(round(background.opacity * 100))
        self.opacity.valueChanged.connect(self._preview)
        self.form.addRow("", self.keep)
        self.form.addRow("O&pacity", self.opacity)
        self.end_form(
            "Give the coordinates of the image's edges, so that roads traced over it get their true lengths. "
            "The image is stored with the network."
        )
        self.finished.connect(self._finish)
        self._try(background)

    def _corners(self) -> list[list[float]]:
        left, right, bottom, top = (box.value() for box in self.sides.values())
        return to_plane([(left, bottom), (right, top)], self._geographic).tolist()

    def _preview(self) -> None:
        if self.keep.isChecked():
            (left, bottom), (right, _) = self._corners()
            top = from_plane((right, bottom + (right - left) * self._proportion), self._geographic)[1]
            with QSignalBlocker(self.sides["top"]):
                self.sides["top"].setValue(top)
        sides: dict[str, Any] = {side: box.value() for side, box in self.sides.items()}
        self._background = replace(self._background, **sides, opacity=self.opacity.value() / 100)
        self._try(self._background)

    def _try(self, background: Background | None) -> None:
        view = self._window.map
        view.drawing.background.trial = background
        if not self._session.document.nodes:  # there is nothing to line it up with
            view.fit()
        view.refresh()

    def submit(self) -> None:
        image = self._background
        if image.left < image.right and image.bottom < image.top:
            self.accept()
        else:
            self.say("The image's edges must have room between them, in the order of the form.", "warning")

    def _finish(self, outcome: int) -> None:
        self._try(None)
        edit = set_background(self._session.document, self._background)
        if outcome == QDialog.DialogCode.Accepted and self._session.do(edit):
            self._window.map.fit()


def choose_background(window: MainWindow) -> None:
    kinds = "Images (*.png *.jpg *.jpeg *.bmp *.gif *.tif *.tiff *.webp);;All files (*)"
    name, _ = QFileDialog.getOpenFileName(window, "Choose a Background Image", "", kinds)
    if name:
        place_background(window, Path(name))


def place_background(window: MainWindow, path: Path) -> None:
    try:
        background = read_background(path, window.map.camera, window.session.document)
    except InputError as error:
        window.show_error(error_message(error))
    else:
        BackgroundDialog(window, background).open()
