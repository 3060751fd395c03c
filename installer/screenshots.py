"""Makes the manual's pictures from the real window: python -m installer.screenshots"""

import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from frlp_desktop.places import cache_folder

if TYPE_CHECKING:
    from frlp_desktop.ui.window import MainWindow

IMAGES = Path(__file__).parents[1] / "docs" / "images"


def wait_until(condition: Callable[[], object]) -> None:
    """And a moment longer, for what the window does in the background."""
    from PySide6.QtWidgets import QApplication

    settled = time.monotonic() + 1.5
    while time.monotonic() < settled:
        QApplication.processEvents()
        time.sleep(0.005)
        if not condition():
            settled = time.monotonic() + 1.5


def take_pictures(window: "MainWindow", folder: Path) -> None:
    session = window.session

    def save(name: str) -> None:
        wait_until(lambda: not window.solver.running and session.traffic is not None)
        window.grab().save(str(folder / f"{name}.png"))

    window.open_source("example:czechia")
    wait_until(lambda: session.document.nodes)
    window.solver.start()
    save("czechia")

    evaluation = session.evaluation
    assert evaluation is not None
    routes = {row: trip.route for row, trip in enumerate(evaluation.trips()) if trip.route}
    roundest = max(routes, key=lambda row: 2 * len(set(routes[row].nodes)) - len(routes[row].nodes))
    window.show_panel("trips")
    session.select(demands=[session.keys("demands")[roundest]])
    save("trip")


def main() -> None:
    os.environ.setdefault("NUMBA_CACHE_DIR", str(cache_folder() / "kernels"))
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        os.environ["FRLP_HOME"] = home
        from frlp_desktop.ui.app import running_window

        with running_window() as window:
            window.resize(1366, 768)
            window.show()
            window.session.kernels.prepare()
            wait_until(lambda: window.session.kernels.ready)
            take_pictures(window, IMAGES)


if __name__ == "__main__":
    main()
