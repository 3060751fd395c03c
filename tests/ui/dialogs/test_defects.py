import subprocess
import sys
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QMessageBox

from frlp_desktop.editing.nodes import add_node
from frlp_desktop.library.access import open_library
from frlp_desktop.logs import log_file
from frlp_desktop.model.errors import InputError
from frlp_desktop.ui.canvas.layers.basic import Layer
from frlp_desktop.ui.dialogs.defects import reporting_errors
from frlp_desktop.ui.toolkit import errors, task


@pytest.fixture(autouse=True)
def nothing_logged_yet(monkeypatch):
    monkeypatch.setattr(errors, "_logs", {})


def dialogs(window):
    return [box for box in window.findChildren(QMessageBox) if box.isVisible()]


def fail(error):
    raise error


class BrokenLayer(Layer):
    z, paints = 100, 0

    def paint(self, frame):
        self.paints += 1
        raise ZeroDivisionError("in a paint")


def test_errors_everywhere_share_one_dialog_and_the_work_is_saved(window, qtbot):
    layer, places = BrokenLayer(), ("in a slot", "in a paint", "in a thread", "in a task")
    with reporting_errors(window):
        window.session.do(add_node(window.session.document, (9, 9), "new"))
        window.map.add_layer(layer)
        QTimer.singleShot(0, lambda: fail(KeyError("in a slot")))
        threading.Thread(target=fail, args=(OSError("in a thread"),)).start()
        task.Task(window, lambda _: fail(TypeError("in a task"))).start()
        qtbot.waitUntil(
            lambda: any(all(each in box.detailedText() for each in places) for box in dialogs(window))
        )
        [dialog] = dialogs(window)
        assert str(log_file()) in dialog.text()
        dialog.close()
        earlier = layer.paints
        qtbot.waitUntil(lambda: window.map.refresh() or layer.paints > earlier + 5)
        assert not dialogs(window)
        window.close()
    log = log_file().read_text("utf-8")
    assert all(each in log for each in places) and log.count("\nZeroDivisionError: ") == 1
    library = open_library()
    assert "new" in [node.id for node in library.load_instance(library.find("Four nodes").id).nodes]


def test_bad_input_is_a_notice_and_no_defect(window, qtbot):
    with reporting_errors(window):
        QTimer.singleShot(0, lambda: fail(InputError("row 3 is wrong")))
        qtbot.waitUntil(window.notice.isVisible)
    assert window.notice.label.text() == "Row 3 is wrong"
    assert not dialogs(window) and not log_file().exists()


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=120)


def test_a_crash_in_compiled_code_leaves_its_stack():
    done = python("import os, frlp_desktop.logs as logs\nwith logs.logging_crashes(): os.abort()")
    assert done.returncode and "line 2" in log_file().with_name("crashes.log").read_text("utf-8")


def test_started_from_a_menu_without_streams_a_bad_file_is_explained_in_the_window():
    done = python(
        """
import sys
from PySide6.QtCore import QTimer
from frlp_desktop.cli.main import main
from frlp_desktop.ui import app
app.warn = lambda window, text: (print(text, file=sys.__stdout__), QTimer.singleShot(0, window.close))
sys.argv, sys.stdout, sys.stderr = ["frlp-desktop", "gone.frlp.json"], None, None
sys.exit(main())
"""
    )
    assert (done.returncode, done.stdout.strip()) == (0, "gone.frlp.json does not exist")
