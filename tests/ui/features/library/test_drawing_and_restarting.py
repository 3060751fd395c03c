from PySide6.QtCore import QPoint

from frlp_desktop import Scenario, Status
from tests.ui.gestures import click, control, enter, fill, press, push

CORNERS = [QPoint(150, 220), QPoint(550, 220), QPoint(350, 80), QPoint(350, 360)]
ROADS = [(0, 1, 4), (1, 2, 3), (2, 0, 3), (0, 3, 4), (3, 1, 4)]


def test_draw_the_cyclic_example_solve_restart_and_find_it_again(qtbot, launch):
    desk = launch()
    window, session = desk.window, desk.session

    push(window, "library_new")
    click(window, CORNERS[0])
    for _, end, length in ROADS:  # one chain of clicks
        click(window, CORNERS[end])
        press("F2")
        enter(str(length))
    push(window, "trip_tool_button")
    click(window, *CORNERS[:2])
    for field, value in (("range", "12"), ("deviation", "50"), ("stations", "1")):
        fill(control(window, f"scenario_{field}"), value)
    push(window, "solve_button")
    qtbot.waitUntil(lambda: bool(desk.runs.cards))
    desk.networks.setFocus()
    press("Home", "F2")
    enter("The long way home")
    qtbot.waitUntil(lambda: desk.name == "The long way home")
    drawn, result = session.instance(), session.result
    ids = [node.id for node in drawn.nodes]
    assert [(ids.index(road.start), ids.index(road.end), road.length) for road in drawn.roads] == ROADS
    assert (result.status, result.served_percent, result.station_count) == (Status.OPTIMAL, 100, 1)
    assert result.scenario.driving_rules == Scenario(range=12, deviation=1.5).driving_rules
    press("Ctrl+Q")
    assert not window.isVisible()

    desk = launch()
    assert (desk.session.instance(), desk.session.result) == (drawn, result)

    desk.window.open_source("example:five-nodes")
    press("Ctrl+L")
    enter("long way")
    desk.settle()
    desk.click(desk.runs, 0)
    assert (desk.session.instance(), desk.session.result) == (drawn, result)
    assert desk.session.plan.stations == result.stations
