"""Solves an example in a real window, to show that an installation works."""

import sys
import time

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QPushButton

from frlp_desktop import sources
from frlp_desktop.model.result import Status
from frlp_desktop.ui.app import running_window
from frlp_desktop.ui.features import FEATURES

_PATIENCE_SECONDS = 600  # the kernels may have to be compiled first


def run() -> int:
    # Without the library, so that the test leaves nothing in it.
    with running_window(tuple(name for name in FEATURES if name != "library")) as window:
        session = window.session
        window.open_source(f"example:{sources.DEFAULT_EXAMPLE}")
        window.show()
        button = window.findChild(QPushButton, "solve_button")
        assert button is not None
        button.click()
        loop, poll, deadline = QEventLoop(), QTimer(window, interval=50), time.monotonic() + _PATIENCE_SECONDS

        def check() -> None:
            waiting = window.solver.running or (session.plan is not None and session.traffic is None)
            if not waiting or window.notice.isVisible() or time.monotonic() > deadline:
                loop.quit()

        poll.timeout.connect(check)
        poll.start()
        loop.exec()
        poll.stop()
        window.map.grab()
        result = session.result
        if window.notice.isVisible():
            problem = window.notice.label.text()
        elif result is None or result.status is not Status.OPTIMAL:
            problem = "the example was not solved to the end"
        elif session.traffic is None or not window.map.drawing.names.placed:
            problem = "the plan did not reach the map"
        else:
            print(f"Self-test passed: {result.summary()}")
            return 0
    print(f"Self-test failed: {problem}", file=sys.stderr)
    return 1
