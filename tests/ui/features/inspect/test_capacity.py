import pytest

from frlp_desktop.editing.nodes import change_nodes
from frlp_desktop.model.settings.sizing import Sizing
from frlp_desktop.ui.toolkit.theme import LIGHT
from tests.support import bypass
from tests.ui.features.inspect.test_sizing import listed
from tests.ui.gestures import control, fill, panel_of


@pytest.fixture
def network():
    return bypass(period="day")


def test_full_stations_show_on_the_map_and_in_the_result(window, solve, qtbot):
    solve(window)
    panel, session = panel_of(window, "plan"), window.session
    qtbot.waitUntil(lambda: listed(panel, "Used by") == ["24.00 %"] * 2 and session.traffic is not None)
    assert (listed(panel, "Of capacity"), listed(panel, "Lost without")) == (["Full"] * 2, ["24.00 %"] * 2)
    assert "32.00 % of traffic is lost to capacity, and 20.00 % to range" in panel.summary.text()
    assert control(window, "outcome_full").text() == "2 of 2 stations are full"
    assert window.map.drawing.stations.full == ("North", "South")
    assert "Full" in [words for _, words in window.map.drawing.legend_entries(LIGHT)]
    assert session.traffic.tolist() == pytest.approx([30, 30, 30, 30, 0])


def test_a_split_trip_shows_its_routes_and_a_what_if_loses_one(window, solve, qtbot):
    solve(window)
    session, what_if = window.session, window.features["inspect"].what_if
    window.show_panel("selection")
    session.select(demands=[session.keys("demands")[0]])
    qtbot.waitUntil(lambda: control(window, "trip_verdict").text() == "Served in part: 60.00 %")
    assert "30.00 %: 130 km, stopping at South" in control(window, "trip_detail").text()
    what_if.toggle([session.document.node_key["South"]])
    qtbot.waitUntil(lambda: control(window, "trip_verdict").text() == "Served in part: 30.00 %")
    qtbot.waitUntil(lambda: what_if.comparison is not None)
    assert (what_if.comparison.lost, what_if.comparison.gained) == ([0], [])


def test_a_column_of_chargers_becomes_stops_and_the_limit_can_be_lifted(window):
    session = window.session
    session.set_scenario(session.scenario.changed(sizing=Sizing(share=100, stay=30)))
    session.do(change_nodes(session.document, {session.document.node_key["North"]: {"capacity": 2}}))
    for where in ("own", "none"):
        window.action("capacity").trigger()
        dialog = window.findChildren(type(control(window, "capacity_dialog")))[-1]
        dialog.where.setCurrentIndex(dialog.where.findData(where))
        dialog.by.setCurrentText("Chargers")
        dialog.button.click()
    assert session.instance().node_by_id["North"].capacity == pytest.approx(1.979 / 0.06, rel=1e-3)
    assert session.scenario.capacity is None


def test_a_negative_capacity_is_refused(window):
    window.show_panel("selection")
    window.session.select(nodes=[1])
    fill(control(window, "node_capacity"), "-4")
    assert "at least 0" in window.notice.label.text()
    assert window.session.instance().nodes[1].capacity is None
