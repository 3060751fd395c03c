from dataclasses import replace

from PySide6.QtWidgets import QScrollArea

from frlp_desktop import Scenario
from frlp_desktop.editing.document import Document
from tests.support import four_nodes
from tests.ui.gestures import control


def test_the_first_budget_buys_as_many_typical_stations(window):
    instance = four_nodes(scenario=Scenario(range=12, stations=2))
    instance = replace(instance, nodes=[replace(node, cost=300) for node in instance.nodes])
    window.session.open(Document.of(instance), "lesson:test")
    goal = control(window, "scenario_goal")
    goal.setCurrentIndex(goal.findData("budget"))
    assert window.session.scenario.budget == 600


def test_a_long_outcome_takes_no_room_from_the_form(window, qtbot):
    window.session.set_scenario(Scenario(range=12, stations=1))
    window.session.show_stations(("4",), label="A label that wraps over several lines. " * 4)
    qtbot.wait(300)
    assert window.docks["scenario"].findChild(QScrollArea).verticalScrollBar().maximum() == 0


def test_more_options_unfold_into_sight_and_give_the_room_back(window, qtbot):
    dock = window.docks["scenario"]
    folded = dock.height()
    control(window, "scenario_more").click()
    qtbot.wait(300)
    assert dock.findChild(QScrollArea).verticalScrollBar().maximum() == 0
    control(window, "scenario_more").click()
    qtbot.wait(300)
    assert dock.height() <= folded
