"""Follows the tutorial in the real window, and makes the manual's pictures. It needs pdftoppm.

python -m installer.screenshots EXTRACT, with the download that docs/tutorial.md names.
"""

import argparse
import json
import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any
from unittest.mock import patch

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QWidget

from frlp_desktop.places import cache_folder
from frlp_desktop.ui.app import running_window
from frlp_desktop.ui.window import MainWindow

IMAGES = Path(__file__).parents[1] / "docs" / "images"
_SETTLING_SECONDS, _PATIENCE_SECONDS = 1.5, 300


def wait_until(condition: Callable[[], object]) -> None:
    """And a moment longer, for what the window does in the background."""
    start = unsettled = time.monotonic()
    while time.monotonic() < unsettled + _SETTLING_SECONDS:
        QApplication.processEvents()
        time.sleep(0.005)
        if not condition():
            unsettled = time.monotonic()
        if unsettled > start + _PATIENCE_SECONDS:
            raise TimeoutError("The window no longer does what the tutorial says.")


class Tutorial:
    """A method for each of its steps."""

    def __init__(self, window: MainWindow) -> None:
        self._window = window

    def import_roads(self, extract: Path) -> None:
        transfer = self._window.features["transfer"]
        transfer.import_paths([extract])
        dialog = transfer.dialog
        wait_until(lambda: dialog.outcome)
        dialog.grab().save(str(IMAGES / "import.png"))
        dialog.proceed.click()
        dialog.proceed.click()
        wait_until(lambda: self._window.session.document.nodes)

    def solve(self) -> None:
        self._control("scenario_vehicle").setCurrentText("Car, no home charging")
        self._control("scenario_stations").setValue(4)
        self._control("solve_button").click()
        self._picture("plan")

    def add_rule(self) -> None:
        self._window.action("corridors").trigger()
        [road] = self._control("corridor_groups").findItems("RN-1 ", Qt.MatchFlag.MatchStartsWith)
        road.setCheckState(Qt.CheckState.Checked)
        self._control("corridor_dialog").button.click()
        self._control("scenario_rules").click()
        self._control("scenario_spacing").setCurrentText("Your own gap")
        self._control("solve_button").click()
        self._wait_for_plan()

    def size(self) -> None:
        self._window.action("sizing").trigger()
        dialog = self._control("sizing_dialog")
        dialog.period.setCurrentText("Day")
        dialog.boxes["total"].setValue(5000)
        dialog.boxes["share"].setValue(10)
        dialog.button.click()
        self._picture("sizes")

    def report(self, pdf: Path) -> None:
        with patch("frlp_desktop.ui.features.transfer.exports.ask_for_target", return_value=pdf):
            self._window.action("export_report").trigger()
        wait_until(pdf.exists)
        subprocess.run(["pdftoppm", "-png", "-singlefile", "-r", "80", pdf, IMAGES / "report"], check=True)

    def _control(self, name: str) -> Any:
        return self._window.findChild(QWidget, name)

    def _wait_for_plan(self) -> None:
        wait_until(lambda: not self._window.solver.running and self._window.session.traffic is not None)

    def _picture(self, name: str) -> None:
        self._wait_for_plan()
        self._window.grab().save(str(IMAGES / f"{name}.png"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("extract", type=Path)
    extract = parser.parse_args().extract
    os.environ.setdefault("NUMBA_CACHE_DIR", str(cache_folder() / "kernels"))
    with tempfile.TemporaryDirectory() as home:
        screen = Path(home, "screen.json")  # Qt's own is too narrow for the import dialog
        screen.write_text(json.dumps({"screens": [{"width": 1440, "height": 900}]}))
        os.environ |= {"FRLP_HOME": home, "QT_QPA_PLATFORM": f"offscreen:configfile={screen}"}
        named = shutil.copyfile(extract, Path(home, "Djibouti.osm.pbf"))  # the network takes the file's name
        with running_window() as window:
            window.resize(1366, 768)
            window.show()
            window.session.kernels.prepare()
            wait_until(lambda: window.session.kernels.ready)
            tutorial = Tutorial(window)
            tutorial.import_roads(named)
            tutorial.solve()
            tutorial.add_rule()
            tutorial.size()
            tutorial.report(Path(home, "report.pdf"))


if __name__ == "__main__":
    main()
