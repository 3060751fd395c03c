"""How to get to each dialog and secondary window, from a window with a solved network."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count

from PySide6.QtGui import QImage

from frlp_desktop.ui.dialogs.defects import reporting_errors
from frlp_desktop.ui.dialogs.messages import ask, confirm, warn
from frlp_desktop.ui.features.editor.background import place_background
from frlp_desktop.ui.features.rules.region_dialog import RegionDialog
from frlp_desktop.ui.toolkit.errors import error_message
from tests.formats.polygons import boxes
from tests.formats.samples import CLEAN, write
from tests.ui.gestures import control


@dataclass(frozen=True)
class Way:
    open: Callable[[], object]
    enter: str  # the button that Enter presses, if any
    is_ready: Callable[[object], bool] = lambda dialog: True


def _wait_for_cancel(watch):
    watch.step("Drawing the map", 0.4)
    watch.stop.wait()
    watch.step("Writing")


def ways(window, folder):
    files, defects = list(write(folder, CLEAN).iterdir()), count()
    picture = QImage(40, 20, QImage.Format.Format_RGB32)
    picture.fill("tan")
    picture.save(str(folder / "map.png"))

    def action(name):
        return window.action(name).trigger

    def add(rows):
        return lambda: control(window.show_panel(rows), f"{rows}_add").click()

    def importing():
        window.features["transfer"].import_paths(files)

    def corridors():
        window.session.select(roads=window.session.keys("roads")[:1])
        window.action("corridors").trigger()

    def regions():
        RegionDialog(window, boxes(folder / "regions.geojson", All=(-99, -99, 99, 99))).open()

    def has_read(dialog):
        return dialog.outcome is not None

    def shows_report(dialog):
        if has_read(dialog) and not dialog.report.isVisible():
            dialog.proceed.click()
        return dialog.report.isVisible()

    def export_slowly():
        window.features["transfer"].exports._write(folder / "report.pdf", _wait_for_cancel)

    def defect():
        with reporting_errors(window):
            error_message(type(f"Defect{next(defects)}", (Exception,), {})())  # a repeat is not shown

    return {
        "unit": Way(action("unit"), "OK"),
        "background": Way(lambda: place_background(window, folder / "map.png"), "OK"),
        "gravity": Way(action("gravity"), "Generate"),
        "add node": Way(add("nodes"), "Add"),
        "add road": Way(add("roads"), "Add"),
        "add trip": Way(add("trips"), "Add"),
        "corridors": Way(corridors, "Apply"),
        "regions": Way(regions, "Apply", lambda dialog: dialog.button.isEnabled()),
        "keep and solve": Way(action("what_if_keep"), "Keep and Solve"),
        "sizing": Way(action("sizing"), "OK"),
        "capacity": Way(action("capacity"), "Size the Stations…"),
        "sweep": Way(action("study_sweep"), "Start"),
        "roll-out": Way(action("study_rollout"), "Start"),
        "compare": Way(action("study_compare"), "Compare"),
        "where studies run": Way(action("study_workers"), "OK"),
        "import tables": Way(importing, "Next: Report", has_read),
        "import report": Way(importing, "Import", shows_report),
        "export progress": Way(export_slowly, "Cancel"),
        "manual": Way(action("manual"), ""),
        "about": Way(action("about"), "Close"),
        "log": Way(action("show_log"), "Close"),
        "error": Way(defect, "Close"),
        "warning": Way(lambda: warn(window, "roads.csv does not exist"), "Close"),
        "confirmation": Way(
            lambda: confirm(window, "a.xlsx already exists. Replace it?", "Replace"), "Cancel"
        ),
        "question": Way(lambda: ask(window, "The work is not saved.", "Export", "Discard"), "Export"),
    }
