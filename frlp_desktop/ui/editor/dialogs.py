"""The dialogs for the unit and for the background image."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QBuffer, QByteArray, QSignalBlocker, Qt
from PySide6.QtGui import QImageIOHandler, QImageReader
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QDialogButtonBox, QFormLayout, QSlider

from frlp_desktop.editing.details import change_details, convert_unit, set_background
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.projection import from_plane, to_plane
from frlp_desktop.editing.suggest import round_number
from frlp_desktop.formats.files import read_bytes
from frlp_desktop.model.errors import LARGEST_NUMBER, InputError, TooLargeError
from frlp_desktop.model.geometry import UNIT_NAMES, unit_factor
from frlp_desktop.model.instance import Background
from frlp_desktop.ui.canvas.frame import Camera
from frlp_desktop.ui.editor.grid import tidied
from frlp_desktop.ui.widgets import NumberBox, named, plain_label
from frlp_desktop.ui.window import MainWindow

LARGEST_IMAGE_BYTES = 30_000_000
_UNITS = {unit: name.capitalize() for unit, name in UNIT_NAMES.items()} | {"": "No unit"}
_SIDES = ("left", "right", "bottom", "top")


class _FormDialog(QDialog):
    def __init__(self, window: MainWindow, name: str, title: str) -> None:
        super().__init__(window)
        named(self, name, title).setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._window, self._session, self._document = window, window.session, window.session.document
        self._form = QFormLayout(self)

    def _end_with(self, note: str) -> None:
        self._form.addRow(plain_label(note, "muted", wrap=True))
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._form.addRow(buttons)
        width = self.fontMetrics().horizontalAdvance("0") * 52
        self.resize(width, self._form.heightForWidth(width))


class UnitDialog(_FormDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, "unit_dialog", "Unit and Positions")
        details = self._document.details
        self.unit = named(QComboBox(), "unit_choice", "Unit of length")
        for unit, text in ({details["unit"]: details["unit"]} | _UNITS).items():
            self.unit.addItem(text, unit)
        self.convert = QCheckBox("Convert lengths and ranges")
        self.convert.setChecked(True)
        self.convert.setEnabled(False)
        self.positions = named(QComboBox(), "positions_choice", "Positions")
        self.positions.addItems(["x and y on a plane", "Longitude and latitude"])
        self.positions.setCurrentIndex(int(details["geographic"]))
        self._form.addRow("Lengths are in", self.unit)
        self._form.addRow("", self.convert)
        self._form.addRow("Positions are", self.positions)
        self._end_with(
            "Without converting, typed numbers stay as they are and only the unit's name changes. "
            "A road whose length was never typed follows the positions of its ends."
        )
        self.unit.currentIndexChanged.connect(
            lambda _: self.convert.setEnabled(unit_factor(details["unit"], self.unit.currentData()) != 1)
        )
        self.accepted.connect(self._apply)

    def _apply(self) -> None:
        document, unit, name = self._document, self.unit.currentData(), "Change unit"
        if unit != document.details["unit"]:
            self._session.set_scenario(self._session.scenario)  # a suggested range must be converted too
        self._session.do(
            lambda: (
                convert_unit(document, unit)
                if self.convert.isChecked()
                else change_details(document, name, unit=unit)
            ),
            lambda: change_details(
                document, "Change positions", geographic=bool(self.positions.currentIndex())
            ),
        )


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


class BackgroundDialog(_FormDialog):
    """Shows each change on the map, and makes one edit at the end."""

    def __init__(self, window: MainWindow, background: Background) -> None:
        super().__init__(window, "background_dialog", "Background Image")
        self._background, self._geographic = background, self._document.details["geographic"]
        titles = (
            ("West", "East", "South", "North") if self._geographic else ("Left", "Right", "Bottom", "Top")
        )
        unit = "°" if self._geographic else f" {self._document.details['unit']}".rstrip()
        self.sides: dict[str, NumberBox] = {}
        for side, title, limit in zip(_SIDES, titles, (360, 360, 89, 89), strict=True):
            most = limit if self._geographic else LARGEST_NUMBER
            box = self.sides[side] = named(NumberBox(-most, most), f"background_{side}", f"{title} edge")
            box.setSuffix(unit)
            box.setValue(getattr(background, side))
            box.valueChanged.connect(self._preview)
            self._form.addRow(f"{title} edge", box)
        (left, bottom), (right, top) = self._corners()
        self._proportion = (top - bottom) / ((right - left) or 1)
        self.keep = QCheckBox("Keep its proportions")
        self.keep.toggled.connect(self.sides["top"].setDisabled)
        self.keep.setChecked(True)
        self.opacity = named(QSlider(Qt.Orientation.Horizontal), "background_opacity", "Opacity")
        self.opacity.setRange(5, 100)
        self.opacity.setValue(round(background.opacity * 100))
        self.opacity.valueChanged.connect(self._preview)
        self._form.addRow("", self.keep)
        self._form.addRow("Opacity", self.opacity)
        self._end_with(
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
        if not self._document.nodes:  # there is nothing to line it up with
            view.fit()
        view.refresh()

    def accept(self) -> None:
        image = self._background
        if image.left < image.right and image.bottom < image.top:
            super().accept()
        else:
            self._session.failed.emit(
                "The image's edges must have room between them, in the order of the form."
            )

    def _finish(self, outcome: int) -> None:
        self._try(None)
        if outcome == QDialog.DialogCode.Accepted and self._session.do(
            set_background(self._document, self._background)
        ):
            self._window.map.fit()
