"""Regions from a layer of polygons: which file, and which of its fields names them."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QComboBox, QFileDialog

from frlp_desktop.editing.nodes import change_nodes
from frlp_desktop.model.wording import one_line
from frlp_desktop.ui.dialogs.form import FormDialog
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.toolkit.task import Task
from frlp_desktop.ui.toolkit.widgets import named
from frlp_desktop.ui.window import MainWindow

if TYPE_CHECKING:
    from frlp_desktop.formats.importing.regions import Areas


def choose_regions(window: MainWindow) -> None:
    folder = str(window.settings.value("import_folder", Path.home()))
    kinds = "Map layers (*.shp *.gpkg *.geojson *.json *.fgb *.kml *.kmz *.zip);;All files (*)"
    if chosen := QFileDialog.getOpenFileName(window, "Regions from Polygons", folder, kinds)[0]:
        window.settings.setValue("import_folder", str(Path(chosen).parent))
        RegionDialog(window, Path(chosen)).open()


class RegionDialog(FormDialog):
    def __init__(self, window: MainWindow, path: Path) -> None:
        super().__init__(window, "region_dialog", "Regions from Polygons", "Apply")
        self._path, self._regions = path, list[str]()
        self._areas: Areas | None = None
        self._instance, self._keys = self._session.instance(), self._session.keys("nodes")
        self.field = named(QComboBox(), "region_field", "The field that names the regions")
        self.form.addRow("&Named by", self.field)
        self.end_form()
        self._job = Job(window, lambda message: self.say(message, "warning"))
        self.field.activated.connect(self._match)
        self.finished.connect(lambda: self._job.cancel())
        self._match()

    def _match(self) -> None:
        areas, path, instance, field = self._areas, self._path, self._instance, self.field.currentData() or ""

        def work(_: Task) -> "tuple[Areas, list[str], str]":
            from frlp_desktop.formats.importing.regions import read_areas, regions_text

            read = areas or read_areas(path)
            regions = read.regions(instance, field)
            return read, regions, regions_text(regions)

        self.button.setEnabled(False)
        self.say(f"Reading {path.name}…")
        self._job.start(work, self._take)

    def _take(self, found: "tuple[Areas, list[str], str]") -> None:
        self._areas, self._regions, text = found
        for name in () if self.field.count() else self._areas.texts:
            self.field.addItem(one_line(name, 40), name)
        self.button.setEnabled(True)
        self.say(text)

    def submit(self) -> None:
        changes = {key: {"region": name} for key, name in zip(self._keys, self._regions, strict=True) if name}
        self.accept()
        self._session.do(lambda: change_nodes(self._session.document, changes, "Set the region of"))
        self._window.show_panel("rules").show_table("regions")
