import gc
import threading
from functools import partial

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QFileDialog

from frlp_desktop.editing.document import Document
from frlp_desktop.ui.app import create_window
from frlp_desktop.ui.features import FEATURES
from frlp_desktop.ui.toolkit.task import join_tasks
from frlp_desktop.ui.toolkit.theme import appearance
from tests.support import four_nodes
from tests.ui.gestures import PATIENCE


def _delete_pending():
    QApplication.processEvents()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def qtbot(qtbot):
    """Its own limit of five seconds would make tests fail on a busy machine."""
    for wait in ("waitUntil", "waitSignal", "waitSignals", "waitExposed", "waitActive"):
        setattr(qtbot, wait, partial(getattr(qtbot, wait), timeout=PATIENCE))
    return qtbot


@pytest.fixture(autouse=True)
def no_leaks(qapp, frlp_home):
    """Fails a test that leaves a thread running or a window behind. As in the application, garbage is
    collected on the UI thread only."""
    threads, widgets = set(threading.enumerate()), set(qapp.topLevelWidgets())
    gc.disable()
    yield
    left_running = [each for each in threading.enumerate() if each not in threads and not each.daemon]
    join_tasks()
    _delete_pending()
    gc.collect(1)
    if set(qapp.topLevelWidgets()) - widgets:
        gc.collect()
    left_behind = [each for each in qapp.topLevelWidgets() if each not in widgets and _is_ours(each)]
    names = [repr(each) for each in left_behind]
    for widget in left_behind:
        widget.deleteLater()
    _delete_pending()
    appearance().set_scale(1)
    appearance().set_mode("system")
    gc.enable()
    assert not left_running, f"threads left running: {left_running}"
    assert not names, f"widgets left behind: {names}"


def _is_ours(widget):
    return widget.isVisible() or type(widget).__module__.startswith("frlp_desktop")


@pytest.fixture
def make_window(qtbot, no_leaks):
    """Makes shown, active 1366x768 windows with an empty document, and closes them afterwards."""
    windows = []

    def make(features=FEATURES):
        window = create_window(features)
        windows.append(window)
        window.resize(1366, 768)
        with qtbot.waitExposed(window):
            window.show()
        window.activateWindow()
        qtbot.waitUntil(window.isActiveWindow)
        return window

    yield make
    for window in windows:
        window.close_hooks.clear()
        window.close()
        window.deleteLater()
    _delete_pending()


@pytest.fixture
def features():
    """Of `window`. A folder or a module overrides this, and `network`, to suit itself."""
    return FEATURES


@pytest.fixture
def network():
    return four_nodes(name="Four nodes")


@pytest.fixture
def window(make_window, features, network):
    window = make_window(features)
    window.session.open(Document.of(network))
    window.map.setFocus()
    return window


@pytest.fixture
def solve(qtbot):
    """`solve(window, **scenario_changes)` waits for the result and for its traffic on the map."""

    def run(window, **changes):
        session = window.session
        session.set_scenario(session.scenario.changed(**changes))
        window.solver.start()
        qtbot.waitUntil(lambda: not window.solver.running)
        assert session.result is not None, window.notice.label.text()
        if session.plan is not None:
            qtbot.waitUntil(lambda: session.evaluation is not None and session.traffic is not None)
        return session.result

    return run


@pytest.fixture
def choose_file(monkeypatch):
    """`choose_file(path, kind)` is the answer to every file dialog from then on."""

    def choose(path, kind=""):
        for dialog in ("getOpenFileName", "getSaveFileName"):
            monkeypatch.setattr(QFileDialog, dialog, lambda *_: (str(path), kind))
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], kind))

    return choose
