from dataclasses import replace

from PySide6.QtWidgets import QScrollArea

from frlp_desktop import Scenario
from frlp_desktop.editing.document import Document
from tests.support import four_nodes
from tests.ui.gestures import control, finish_layout


def test_the_first_budget_buys_as_many_typical_stations(window):
    instance = four_nodes(scenario=Scenario(range=12, stations=2))
    instance = replace(instance, nodes=[replace(node, cost=300) for node in instance.nodes])
    window.session.open(Document.of(instance), "lesson:test")
    goal = control(window, "scenario_goal")
    goal.setCurrentIndex(goal.findData("budget"))
    assert window.session.scenario.budget == 600


def test_a_long_outcome_takes_no_room_from_the_form(window):
    window.session.set_scenario(Scenario(range=12, stations=1))
    window.session.show_stations(("4",), label="A label that wraps over several lines. " * 4)
    finish_layout(window)
    assert window.docks["scenario"].findChild(QScrollArea).verticalScrollBar().maximum() == 0


def test_more_options_unfold_into_sight_and_give_the_room_back(window):
    dock = window.docks["scenario"]
    finish_layout(window)
    folded = dock.height()
    control(window, "scenario_more").click()
    finish_layout(window)
    assert dock.findChild(QScrollArea).verticalScrollBar().maximum() == 0
    control(window, "scenario_more").click()
    finish_layout(window)
    assert dock.height() <= folded


def test_more_options_names_those_in_use(window):
    session, fold = window.session, control(window, "scenario_more")
    assert fold.accessibleDescription() == "More options"
    session.set_scenario(session.scenario.changed(objective="distance", allowance=3, gap=0.07, textbook=True))
    assert fold.accessibleDescription() == "More options: by distance, detour 3, gap 7 %, textbook"
