import pytest
from PySide6.QtTest import QTest

from frlp_desktop import Scenario, Site
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.nodes import change_nodes
from tests.support import commute, four_nodes
from tests.ui.features.inspect.support import ODD_NAMES
from tests.ui.gestures import LEFT, click, click_cell, column, control, fill, panel_of, press, push


def test_a_trip_shows_its_cycle_and_range_until_the_network_changes(window, qtbot):
    session, view = window.session, window.show_panel("selection").trip
    session.open(Document.of(four_nodes()))
    session.set_scenario(session.scenario.changed(range=12, deviation=1.5))
    session.show_stations(["4"])
    click_cell(panel_of(window, "trips").view, 0, 0)
    qtbot.waitUntil(lambda: view.outcome is not None)
    (route,) = view.layer.routes
    assert route.nodes in (("1", "2", "4", "1"), ("1", "4", "2", "1"))
    assert view.detail.text() == "12 in all, a detour of 4 (50.0 %)"
    at = route.distances[route.stops[0]]
    assert view.plot.points == [(0, at), (at, 0), (at, 12), (12, at)]
    assert "4 (fill 12)" in view.itinerary.text()
    window.map.viewport().repaint()
    fill(control(window, "trip_volume"), "3")
    assert not view.layer.routes and not view.plot.isVisible() and not view.verdict.isVisible()


def test_an_unserved_trip_says_why(window, solve, qtbot):
    solve(window, stations=1)
    view = window.show_panel("selection").trip
    click_cell(panel_of(window, "trips").view, 0, 0)
    qtbot.waitUntil(lambda: view.outcome is not None)
    assert view.verdict.text() == "✗ Not served"
    assert "further than the range of 100 km" in view.detail.text()
    assert not view.layer.routes


def test_a_station_leads_to_its_trips(window, solve, qtbot):
    solve(window)
    stations = panel_of(window, "plan").table
    qtbot.waitUntil(lambda: column(stations, 3) == ["80.00 %", "70.00 %"])
    assert column(stations, 0) == [ODD_NAMES[1], ODD_NAMES[3]]
    assert column(stations, 4) == ["80.00 %", "70.00 %"]
    click_cell(stations, 1, 0)
    qtbot.waitUntil(control(window, "station_stopping").isVisible)
    assert control(window, "station_lost").text() == "Lost without it: 2 trips, 70.00 %"
    window.map.viewport().repaint()
    push(window, "station_stopping")
    trips = panel_of(window, "trips")
    assert (trips.scope.currentText(), column(trips.view, 2)) == ("Stop at 東京", ["50", "20"])
    window.session.do(change_nodes(window.session.document, {3: {"site": Site.FORBIDDEN}}))
    assert trips.scope.currentText() == "All trips"
    assert not control(window, "station_lost").isVisible()
    assert panel_of(window, "plan").model.rowCount() == 0


def test_what_if_is_compared_and_never_called_best(window, solve, qtbot):
    session, result = window.session, solve(window)
    push(window, "what_if_tool_button")
    click(window, "d")
    summary = control(window, "result_summary")
    qtbot.waitUntil(lambda: "70.00 points less than the solved plan" in summary.text())
    outcome = control(window, "outcome")
    assert outcome.headline.text() == "30.00 %"
    assert not any(word in (summary.text() + outcome.verdict.text()).lower() for word in ("best", "optimal"))
    assert control(window, "what_if_lost").text() == "2 trips lost"
    assert session.instance().nodes == session.result_instance.nodes
    session.set_scenario(session.scenario.changed(range=240))
    qtbot.waitUntil(lambda: "under these settings" in summary.text())
    assert outcome.headline.text() == "80.00 %"
    push(window, "what_if_back_button")
    assert (session.plan.stations, session.plan.label) == (result.stations, "")


@pytest.mark.parametrize("goal", ["stations", "budget"])
def test_keeping_stations_and_solving_for_the_rest(window, qtbot, goal):
    session = window.session
    session.set_scenario(session.scenario.changed(**{goal: 3}))
    click(window, "a")
    window.map.setFocus()
    press("X")
    panel_of(window, "plan")
    push(window, "what_if_keep_button")
    dialog = control(window, "keep_dialog")
    assert dialog.rest.value() == 2
    QTest.mouseClick(dialog.button, LEFT)
    qtbot.waitUntil(lambda: session.result is not None)
    assert session.document.node("a").site is Site.EXISTING
    assert (session.result.served_percent, session.result.station_count) == (100, 2)
    assert column(panel_of(window, "plan").table, 1) == ["1", "1", "existing"]
    session.undo_stack.undo()
    assert (session.document.node("a").site, getattr(session.scenario, goal)) == (Site.CANDIDATE, 3)


def test_the_trip_view_and_station_list_follow_the_pattern(qtbot, window):
    session = window.session
    session.open(Document.of(commute()))
    session.show_stations(["pump"], Scenario(range=70, deviation=1.5, pattern_trips=3))
    session.select(demands=session.keys("demands"))
    stations = window.show_panel("plan").model
    qtbot.waitUntil(lambda: stations.figures.get("visits") == {"pump": 2})
    itinerary = window.show_panel("selection").findChild(object, "trip_itinerary")
    qtbot.waitUntil(lambda: "Round trip 3: 20, no stop" in itinerary.text())
    assert "fill 70" in itinerary.text()
