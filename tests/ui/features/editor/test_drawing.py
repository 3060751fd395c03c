from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from frlp_desktop import Demand, Instance, Node, Road, Site, Status
from frlp_desktop.editing.document import Document
from frlp_desktop.ui.state.selection import Selection
from tests.support import four_nodes
from tests.ui.gestures import (
    LEFT,
    PLAIN,
    SHIFT,
    click,
    control,
    drag,
    enter,
    fill,
    pixel,
    press,
    push,
)


def test_the_cyclic_example_drawn_with_the_mouse_is_solved(window, qtbot):
    session = window.session
    session.open(Document.of(Instance()))
    click(window, (40, 60))
    for place, length in [((160, 60), "4"), ((100, 100), "3"), ("1", "3"), ((100, 20), "4"), ("2", "4")]:
        click(window, place)
        press("F2")
        enter(length)
    press("T")
    click(window, "1", "2")

    def shape(instance):
        return {(frozenset((road.start, road.end)), road.length) for road in instance.roads}, instance.demands

    assert shape(session.instance()) == shape(four_nodes())
    press("E")
    click(window, "1")
    click(window, "2", "3", modifiers=SHIFT)
    window.action("site_forbidden").trigger()
    fill(control(window, "scenario_range"), "12")
    fill(control(window, "scenario_deviation"), "50")
    served = []
    for _ in ("cyclic", "symmetric"):
        with qtbot.waitSignal(window.solver.finished):
            push(window, "solve_button")
        served.append((session.result.status, session.result.served_percent, session.plan.stations))
        QTest.keyClick(control(window, "scenario_routing"), Qt.Key.Key_Down)
    assert served == [(Status.OPTIMAL, 100, ("4",)), (Status.OPTIMAL, 0, ())]


def test_a_network_can_be_drawn_with_the_keyboard_alone(window):
    session = window.session
    session.open(Document.of(Instance()))
    step = window.features["editor"].grid.step(window.map.camera)
    press("G", "Return", *["Right"] * 4, "Return", *["Up"] * 3, "Return", "Ctrl+Left", "Return", "Esc")
    assert [road.length / step for road in session.instance().roads] == pytest.approx([4, 3, 5])
    press("T", "Return", "Ctrl+Right", "Return", "F2")
    enter("25")
    assert session.instance().demands == (Demand("1", "2", 25),)
    before = session.document.node("2")
    press("M", "Return", "Ctrl+Right", "Return", "Shift+Down")
    assert session.document.node("2") == replace(before, y=before.y - step)


def test_a_drag_is_one_step_and_leaves_typed_lengths(window):
    session = window.session
    press("R")
    drag(window, "3", "4")
    press("M", "G")
    drag(window, "3", (2.02, 0.98))
    assert session.document.node("3") == Node("3", x=2, y=1)
    assert [road.length for road in session.instance().roads] == [4, 3, 3, 4, 4, 2.5]
    press("Ctrl+Z")
    assert session.instance().roads[-1].length == 3
    press("Ctrl+Z")
    assert session.instance() == four_nodes()
    press("Ctrl+Y", "Ctrl+Shift+Z")
    assert session.document.node("3").y == 1


def test_escape_gives_up_a_drag(window):
    press("M")
    before = pixel(window, "3")
    drag(window, "3", (1, 1), release=False)
    assert pixel(window, "3") != before
    press("Esc")
    QTest.mouseRelease(window.map.viewport(), LEFT, PLAIN, pixel(window, (1, 1)))
    assert pixel(window, "3") == before
    assert not window.session.undo_stack.canUndo()


def test_exploring_pans_and_never_moves_a_node(window):
    target = pixel(window, (1, 1))
    drag(window, "3", target)
    assert (pixel(window, "3") - target).manhattanLength() <= 2
    assert window.session.instance() == four_nodes()


def test_rubber_band_copy_paste_and_delete(window):
    session = window.session
    press("M")
    drag(window, (-0.5, -0.5), (4.5, 1.6))
    assert session.selection == Selection.of(nodes=[0, 1, 2], roads=[0, 1, 2])
    press("Ctrl+C", "Ctrl+V", "Ctrl+V")
    assert window.statusBar().currentMessage() == "Pasted 3 nodes and 3 roads."
    instance = session.instance()
    assert (len(instance.nodes), len(instance.roads), len(instance.demands)) == (10, 11, 3)
    assert len({(node.x, node.y) for node in instance.nodes}) == 10
    press("Del", "Ctrl+A", "Ctrl+X")
    assert session.instance() == Instance()
    press("Ctrl+V")
    assert len(session.document.nodes) == 7
    press(*["Ctrl+Z"] * 5)
    assert session.instance() == four_nodes()


def test_typing_a_number_sets_a_length_but_renames_nothing(window):
    session = window.session
    session.select(nodes=[0])
    press("7", "Return")
    assert session.instance() == four_nodes()
    session.select(roads=[0])
    press("7")
    enter("5")
    assert session.document.roads[0].length == 75


def test_pasting_other_text_explains_itself(window):
    QApplication.clipboard().setText("a\tb")
    press("Ctrl+V")
    assert "clipboard holds no nodes" in window.notice.label.text()
    assert window.session.instance() == four_nodes()


def test_split_one_way_and_reverse(window):
    session = window.session
    click(window, (1, 0))
    press("O", "D")
    assert session.document.roads[0] == Road("2", "1", 4, oneway=True)
    press("N")
    click(window, (1, 0))
    assert session.document.node("5").site is Site.CANDIDATE
    halves = {(road.start, road.end): road.length for road in session.document.roads.values() if road.oneway}
    assert halves == pytest.approx({("2", "5"): 3, ("5", "1"): 1}, abs=0.02)


def test_clicks_take_turns_among_roads_on_one_line(window):
    arcs = [Road("1", "2", 4, oneway=True), Road("2", "1", 5, oneway=True)]
    window.session.open(Document.of(replace(four_nodes(), roads=arcs)))
    picked = []
    for _ in range(3):
        click(window, (1, 0))
        picked.extend(window.session.selection.roads)
    assert picked == [0, 1, 0]


def test_roads_and_trips_are_not_added_twice(window):
    press("R")
    click(window, "2", "1")
    press("T")
    click(window, "2", "1")
    assert window.session.instance() == four_nodes()
    assert window.session.selection.demands == {0}


def test_a_bad_length_is_named_and_changes_nothing(window):
    QTest.mouseDClick(window.map.viewport(), LEFT, PLAIN, pixel(window, (1, 0)))
    enter("-3")
    assert window.notice.label.text() == "Length must be at least 0, not -3"
    assert window.session.instance() == four_nodes()


def test_moving_a_laid_out_node_fixes_the_layout_in_the_same_step(window, qtbot):
    unplaced = replace(four_nodes(), nodes=[Node(each) for each in "1234"])
    window.session.open(Document.of(unplaced))
    qtbot.waitUntil(lambda: not window.map.laying_out)
    before = window.map.drawing.geometry.points.copy()
    press("M")
    drag(window, "4", pixel(window, "4") / 2)
    assert np.array([(node.x, node.y) for node in window.session.instance().nodes[:3]]) == pytest.approx(
        before[:3]
    )
    press("Ctrl+Z")
    assert window.session.instance() == unplaced
    assert (window.map.drawing.geometry.points == before).all()


def test_the_right_button_offers_what_fits_the_thing_under_it(window):
    click(window, (1, 0), button=Qt.MouseButton.RightButton)
    menu = QApplication.activePopupWidget()
    offered = {action.objectName() for action in menu.actions()}
    menu.close()
    assert {"split", "one_way", "delete"} <= offered
    assert window.session.selection == Selection.of(roads=[0])


def test_a_refusal_goes_with_the_next_edit_but_other_messages_stay(window):
    window.session.select(roads=[0])
    press("F2")
    enter("far")
    assert window.notice.isVisible()
    press("F2")
    enter("7")
    assert not window.notice.isVisible()
    window.show_error("The export failed")
    press("Ctrl+Z")
    assert window.notice.isVisible()


def test_the_invitation_to_draw_waits_until_a_network_is_open(make_window):
    window = make_window(("editor",))
    middle = window.map.viewport().rect().adjusted(0, 100, 0, -100)
    loading = window.map.viewport().grab(middle).toImage()
    window.session.open(Document.of(Instance()))
    assert window.map.viewport().grab(middle).toImage() != loading
