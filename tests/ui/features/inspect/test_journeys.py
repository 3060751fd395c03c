from dataclasses import replace

import numpy as np
import pytest

from frlp_desktop import Demand, Instance, Node, Road, Scenario
from frlp_desktop.editing.document import Document
from frlp_desktop.routing.explaining.problems import network_problems
from frlp_desktop.ui.canvas.layers.unserved import dots_along
from frlp_desktop.ui.toolkit.theme import LIGHT
from tests.support import two_towns
from tests.ui.gestures import click, column, control, fill, panel_of, press

TIMED = {"detour_by": "time", "speed": 80, "allowance": 70, "stop_time": 5, "charge_time": 0.5}


@pytest.fixture
def network():
    return two_towns()


def test_the_result_tells_what_is_won_and_draws_what_is_left(window, solve, qtbot):
    solve(window, journey="round-trip", stations=1)
    gain = "66.67 % needs no new station; the plan wins 50.00 % of the rest."
    assert control(window, "outcome_gain").text() == gain
    assert window.session.unserved_traffic.tolist() == [0, 0, 30, 30, 30, 0, 0]
    assert "Unserved traffic" in [text for _, text in window.map.drawing.legend_entries(LIGHT)]
    trips = panel_of(window, "trips")
    trips.scope.setCurrentText("Won by the plan")
    assert trips.model.rowCount() == 1


def test_traffic_is_never_that_of_other_stations(window, solve, qtbot):
    session = window.session
    solve(window)
    session.show_stations(reversed(session.plan.stations), session.plan.scenario)
    session.show_stations(["Mill", "Ford"])
    assert session.traffic is None and session.unserved_traffic is None
    qtbot.waitUntil(lambda: session.traffic is not None)
    assert session.traffic.tolist() == [0, 0, 60, 60, 60, 0, 0]


def test_dots_keep_their_distance_however_short_the_roads():
    along = np.c_[np.arange(101.0), np.full(101, 5)]
    dots = dots_along(np.stack([along[:-1], along[1:]], axis=1), 10, np.array([55, 55]))
    assert dots.tolist() == [[x, 5] for x in range(0, 60, 10)]


def test_a_trip_shows_its_stops_charge_and_clock(window, qtbot):
    session = window.session
    session.show_stations(["Ford"], session.scenario.changed(journey="one-way", end_charge=10, **TIMED))
    for row, verdict, lines in (
        (2, "no stop", ["0:00, 0 km: Hill (start, 100 %)", "0:30, 40 km: Weston (arrive, 80 %)"]),
        (0, "1 stop", ["2:00, 160 km: Ford (stop 35 min, 20 → 50 %)", "3:35, 240 km: Easton (arrive, 10 %)"]),
    ):
        session.select(demands=[session.keys("demands")[row]])
        qtbot.waitUntil(lambda verdict=verdict: control(window, "trip_verdict").text().endswith(verdict))
        assert control(window, "trip_itinerary").text().replace("\xa0", " ").splitlines()[-2:] == lines
    assert "Delay: 35 min, of 1 h 10 min allowed" in control(window, "trip_detail").text()


def test_trips_are_filtered_by_length_before_any_solve(window, qtbot):
    trips = panel_of(window, "trips")
    fill(trips.filter, "length > 300")
    qtbot.waitUntil(lambda: column(trips.view, 5) == ["480", "480"])
    window.session.set_scenario(window.session.scenario.changed(journey="one-way"))
    qtbot.waitUntil(lambda: trips.model.rowCount() == 0)


def test_a_roads_time_number_and_name_are_typed_and_emptied(window):
    session = window.session
    session.select(roads=[key := session.keys("roads")[0]])
    for texts, wanted in ((("12,5", "A7", "Ring"), (12.5, "A7", "Ring")), (("", "", ""), (None, "", ""))):
        for name, text in zip(("time", "number", "name"), texts, strict=True):
            editor = control(window, f"road_{name}")
            editor.clear()
            fill(editor, text)
        road = session.document.roads[key]
        assert (road.time, road.number, road.name) == wanted


def titles(instance, **settings):
    return [each.title for each in network_problems(instance, Scenario(range=500, **settings))]


def test_problems_follow_the_journey_and_the_detour():
    downhill = Instance([Node("a"), Node("b")], [Road("a", "b", 1, oneway=True)], [Demand("a", "b")])
    assert len(titles(downhill, routing="fixed")) == 3
    assert titles(downhill, routing="fixed", journey="one-way") == [
        "1 part cut off from the rest of the network"
    ]
    assert titles(two_towns(), detour_by="time") == ["7 roads without a time"]
    assert not titles(two_towns(), detour_by="time", speed=80)


def test_pairs_listed_once_are_pointed_out_and_split(window):
    ids = [node.id for node in two_towns().nodes]
    pairs = replace(two_towns(), demands=[Demand(a, b, 2) for a in ids for b in ids if a < b])
    assert not titles(pairs) and "one direction only" in titles(pairs, journey="round-trip")[0]
    window.session.open(Document.of(pairs))
    window.action("split_trips").trigger()
    split = window.session.instance()
    assert [trip.volume for trip in split.demands] == [1] * 56 and not titles(split, journey="round-trip")


@pytest.mark.parametrize(("journey", "added"), [("repeated", 0), ("round-trip", 1)])
def test_the_opposite_of_a_trip_is_a_new_one_only_from_home(window, journey, added):
    session = window.session
    session.set_scenario(session.scenario.changed(journey=journey))
    press("T")
    click(window, "Weston", "Hill")
    assert len(session.document.demands) == 6 + added
