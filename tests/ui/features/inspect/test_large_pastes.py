"""Many rows are copied and pasted in the background."""

import pytest
from PySide6.QtWidgets import QApplication

from frlp_desktop.editing.nodes import move_nodes
from frlp_desktop.ui.features.inspect.tables.exchange import MANY_ROWS
from tests.support import four_nodes
from tests.ui.gestures import panel_of, paste, press

TEXT = "From\tTo\tVolume\n" + "".join(f"3\t4\t{volume}\n" for volume in range(1, MANY_ROWS + 1))


@pytest.fixture
def network():
    return four_nodes()


@pytest.fixture
def view(window):
    view = panel_of(window, "trips").view
    view.setFocus()
    return view


def test_they_arrive_as_one_step_and_are_copied_back(window, view, qtbot):
    before = window.session.instance()
    paste(TEXT)
    assert view.exchange.busy and window.session.instance() is before
    qtbot.waitUntil(lambda: not view.exchange.busy)
    assert [trip.volume for trip in window.session.instance().demands[-MANY_ROWS:]] == [
        *range(1, MANY_ROWS + 1)
    ]
    view.copy(headed=True)
    assert view.exchange.busy
    qtbot.waitUntil(lambda: not view.exchange.busy)
    assert QApplication.clipboard().text().splitlines()[-1].split("\t")[:3] == ["3", "4", str(MANY_ROWS)]
    press("Ctrl+Z")
    assert window.session.instance() == before


@pytest.mark.parametrize("mishap", ["Esc", "an edit", "a bad cell"])
def test_nothing_is_pasted_after(window, view, qtbot, mishap):
    trips = window.session.instance().demands
    paste(TEXT + "3\t4\tmany\n" * (mishap == "a bad cell"))
    if mishap == "Esc":
        press("Esc")
    elif mishap == "an edit":
        window.session.do(move_nodes(window.session.document, {0: (5, 5)}))
    qtbot.waitUntil(lambda: not view.exchange.busy)
    assert window.session.instance().demands == trips
    said = {"Esc": "cancelled", "an edit": "changed meanwhile", "a bad cell": "row 5,002, column 3"}[mishap]
    assert said in window.notice.label.text() + window.statusBar().currentMessage()
