import threading

import pytest

from frlp_desktop import InputError
from frlp_desktop.ui.toolkit.task import Task


@pytest.fixture
def features():
    return ()


def test_a_task_reports_on_the_ui_thread_and_errors_become_messages(window, qtbot):
    def work(task):
        task.report(0.5)
        task.publish("half")
        raise InputError("row 3 is wrong")

    task, heard = Task(window, work), []
    for signal in (task.progressed, task.partial, task.succeeded, task.failed):
        signal.connect(lambda value: heard.append((value, threading.current_thread())))
    with qtbot.waitSignal(task.finished):
        task.start()
    assert heard == [(value, threading.main_thread()) for value in (0.5, "half", "Row 3 is wrong")]


def test_a_cancelled_task_says_so(window, qtbot):
    task = Task(window, lambda task: (task.stop.wait(), task.check())).start()
    with qtbot.waitSignal(task.cancelled):
        task.cancel()


def test_no_task_starts_under_a_closed_window(window):
    """Its timers may still fire, and nobody would wait for the thread."""
    window.close()
    task = Task(window.map, lambda task: task.stop.wait()).start()
    assert not task.running
