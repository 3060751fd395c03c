"""Every place that takes a number reads either decimal mark, or says why it does not."""

import pytest
from PySide6.QtCore import QLocale
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractSpinBox

from frlp_desktop.editing.nodes import change_nodes
from frlp_desktop.ui.toolkit.widgets import NumberBox
from tests.ui.gestures import click_cell, column, control, enter, panel_of, paste, press, push


@pytest.fixture(autouse=True, params=["en_US", "de_DE"])
def marks(request, qapp):
    """The locale's decimal mark, and the other one."""
    usual = QLocale()
    QLocale.setDefault(QLocale(request.param))
    yield ".," if request.param == "en_US" else ",."
    QLocale.setDefault(usual)


def type_into(box, text):
    box.setFocus()
    box.selectAll()
    QTest.keyClicks(box, text)


def test_a_box_reads_what_is_clear_and_refuses_the_rest(qtbot, marks):
    own, other = marks
    read = {"250,5": 250.5, "250.5": 250.5, ",5": 0.5, "1.234,5": 1234.5, "1,234.5": 1234.5, "1 500": 1500}
    read |= {f"1{own}500": 1.5, "0,125": 0.125, "1e3": 1000, "12km": 12, "12 km": 12, "": 7}
    refused = {f"1{other}500": "two things", "-5": "at least 0", "2001": "at most 2000", "1,2,3": "a number"}
    refused |= {"5 mi": "a number", "1e-9": "would become 0", "1e999": "at most"}
    whole = {"2,5": "whole number", "2.5": "whole number", "1.000": "two things", "1,000": "two things"}
    for decimals, cases in ((6, read | refused), (0, whole | {"3,0": 3})):
        box, said = NumberBox(0, 2000, decimals), []
        qtbot.addWidget(box)
        box.setSuffix(" km")
        box.refused.connect(said.append)
        for text, outcome in cases.items():
            box.setValue(7)
            said.clear()
            type_into(box, text)
            QTest.keySequence(box, "Return")
            if isinstance(outcome, str):
                assert box.value() == 7 and outcome in said[0] and box.cleanText() == text
            else:
                assert (box.value(), said) == (outcome, []), text


def test_a_refused_number_stays_in_sight_and_holds_up_the_solve(window):
    stations, before = control(window, "scenario_stations"), window.session.scenario.stations
    type_into(control(window, "scenario_deviation"), "7,5")
    type_into(stations, "2,5")
    window.map.setFocus()
    assert window.session.scenario.deviation == 1.075 and window.session.scenario.stations == before
    assert stations.text() == "2,5" and "New stations must be a whole number" in window.notice.label.text()
    push(window, "solve_button")
    assert not window.solver.running and stations.hasFocus()
    press("Esc")
    assert stations.text() == str(before) and not stations.property("role")


def test_a_dialog_stays_open_on_a_refused_number(window, qtbot, marks):
    window.session.do(change_nodes(window.session.document, {0: {"weight": 1}, 1: {"weight": 2}}))
    window.action("gravity").trigger()
    dialog = control(window, "gravity_dialog")
    qtbot.waitUntil(dialog.isActiveWindow)
    usual = dialog.note.text()
    type_into(dialog.total, f"1{marks[1]}500")
    press("Return")
    dialog.button.setFocus()
    dialog.button.click()
    assert dialog.button.isEnabled() and f"write 1500 or 1{marks[0]}5" in dialog.note.text()
    type_into(dialog.total, "1500")
    assert dialog.note.text() == usual
    dialog.reject()


def test_typing_on_the_map(window, marks):
    session = window.session
    for text, length in (("2,5", 2.5), ("3.5", 3.5), (",5", 0.5), (f"1{marks[1]}500", 0.5)):
        session.select(roads=[0])
        QTest.keyClicks(window.map, text[0])
        enter(text[1:])
        assert session.document.roads[0].length == length
    assert "could mean two things" in window.notice.label.text()


def test_cells_show_and_take_the_same_marks(window, marks):
    own, other = marks
    view = panel_of(window, "roads").view
    click_cell(view, 0, 2)
    paste("1.500\n2,5\n")
    assert column(view, 2)[:2] == [f"1{other}500", f"2{own}5"]
    before = window.session.instance()
    paste(f"1{own}500\n2,5\n3.5\n")
    assert window.session.instance() == before and "two things" in window.notice.label.text()


def test_every_spin_box_is_a_number_box(window):
    boxes = window.findChildren(QAbstractSpinBox)
    assert boxes and all(isinstance(box, NumberBox) for box in boxes)
