from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt

from frlp_desktop import Demand, evaluate
from frlp_desktop.editing.document import Document
from frlp_desktop.ui.canvas.layers.rules import class_limits
from frlp_desktop.ui.rendering.report import write_report
from frlp_desktop.ui.toolkit.theme import LIGHT
from tests.formats.polygons import boxes
from tests.support import bypass, motorway, two_towns
from tests.ui.gestures import click_cell, column, control, fill, finish_layout
from tests.ui.rendering.support import text_of


@pytest.fixture
def network():
    return motorway()


@pytest.fixture
def features():
    return "inspect", "studies", "rules"


@pytest.fixture
def checked(window, qtbot):
    def wait(**changes):
        window.session.set_scenario(window.session.scenario.changed(**changes))
        qtbot.waitUntil(lambda: not window.session.rules.is_checking)
        return window.session.rules.verdict

    return wait


def choose(window, name, value):
    box = control(window, f"scenario_{name}")
    box.setCurrentIndex(box.findData(value))


def legend(window):
    return [words for _, words in window.map.drawing.legend_entries(LIGHT)]


def corridors(window):
    return [road.corridor for road in window.session.instance().roads]


def test_rules_are_folded_away_and_solve_stays_in_sight(window):
    assert not control(window, "scenario_spacing").isVisible()
    control(window, "scenario_rules").click()
    choose(window, "spacing", "nevi")
    finish_layout(window)
    assert (window.session.scenario.max_gap, window.session.scenario.off_corridor) == (80.467, 1.6093)
    assert "certifies nothing" in window.notice.label.text()
    for name in ("solve_button", "scenario_region_floor"):
        assert control(window, name).visibleRegion().boundingRect().height() == control(window, name).height()
    fill(control(window, "scenario_max_gap"), "70")
    assert control(window, "scenario_spacing").currentText() == "Your own gap"
    choose(window, "spacing", "")
    assert window.session.scenario == motorway().scenario


def test_corridors_by_number_and_selection_get_gaps_of_their_own(window):
    session = window.session
    window.action("corridors").trigger()
    dialog = control(window, "corridor_dialog")
    assert [dialog.groups.item(row).text() for row in range(3)] == [
        "A 1  (150 km)",
        "B2  (30 km)",
        "E 40  (150 km)",
    ]
    dialog.groups.item(0).setCheckState(Qt.CheckState.Checked)
    dialog.button.click()
    assert corridors(window) == ["core"] * 5 + [""]
    session.select(nodes=[session.document.node_key[each] for each in "eg"])
    window.action("corridors").trigger()
    dialog = window.findChildren(type(dialog))[-1]
    dialog.name.setEditText("comprehensive")
    dialog.button.click()
    assert corridors(window) == ["core"] * 4 + ["comprehensive"] * 2

    control(window, "scenario_rules").click()
    choose(window, "spacing", "afir-trucks")
    assert session.scenario.max_gap == "comprehensive=100,core=60"
    choose(window, "corridor", "core")
    fill(control(window, "scenario_max_gap"), "45")
    assert session.scenario.max_gap == "comprehensive=100,core=45"
    for _ in range(4):
        session.undo_stack.undo()
    assert corridors(window) == [""] * 6


def test_the_first_tick_does_not_move_the_button(window):
    window.action("corridors").trigger()
    dialog = control(window, "corridor_dialog")
    finish_layout(dialog)
    place = dialog.button.mapTo(dialog, QPoint())
    dialog.groups.item(0).setCheckState(Qt.CheckState.Checked)
    finish_layout(dialog)
    assert dialog.button.mapTo(dialog, QPoint()) == place
    dialog.reject()


def test_any_stations_are_checked_without_solving(window, checked):
    panel, session = window.show_panel("rules"), window.session
    checked(max_gap=60)
    assert panel.details.text().startswith("With the existing stations alone. 0.00 % of 180 km")
    for station in "ce":
        window.features["inspect"].what_if.toggle([session.document.node_key[station]])
    assert checked().is_met
    assert control(window, "outcome_rules").text() == "✓ Meets the rules"
    window.features["inspect"].what_if.toggle([session.document.node_key["e"]])
    checked()
    assert control(window, "outcome_rules").text() == "Breaks the rules: 1 long stretch"
    assert "Too long without a station" in legend(window)
    panel.which.setCurrentIndex(1)
    assert column(panel.table, 2) == ["120 km"]
    click_cell(panel.table, 0, 0)
    assert session.selection.roads == set(session.keys("roads")[2:])
    assert checked(max_gap=120).is_met
    checked(max_gap="core=60")
    assert "no road is on the corridor" in panel.details.text().lower()


def test_sites_can_be_added_where_a_road_alone_is_too_long(window, checked):
    panel = window.show_panel("rules")
    assert checked(max_gap=12).spacing.whole.beyond_mending == 180
    panel.buttons["sites_on_long_roads"].click()
    assert [road.length for road in window.session.instance().roads] == pytest.approx([10] * 18)
    assert not checked().spacing.whole.beyond_mending
    window.session.undo_stack.undo()
    assert len(window.session.document.roads) == 6


def test_regions_come_from_polygons_and_are_shaded(window, qtbot, checked, choose_file, tmp_path):
    session = window.session
    session.open(
        Document.of(replace(motorway(), nodes=[replace(each, region="") for each in motorway().nodes]))
    )
    choose_file(boxes(tmp_path / "states.geojson", West=(-1, -1, 100, 20), East=(100, -1, 160, 20)))
    window.action("regions").trigger()
    dialog = control(window, "region_dialog")
    qtbot.waitUntil(dialog.button.isEnabled)
    assert dialog.note.text() == "6 nodes in 2 regions: East, West. Outside them: 1 node."
    dialog.button.click()
    session.show_stations(["a"])
    checked(region_floor=50)
    panel = window.show_panel("rules")
    assert [column(panel.table, at) for at in (0, 2, 5)] == [
        ["East", "West"],
        ["0.00 %", "66.67 %"],
        ["Broken", "Met"],
    ]
    assert {"Served: 0–20 %", "Below the floor"} <= set(legend(window))
    window.map.fit()
    picture = window.map.drawing.image(800, 400)
    west, east = (picture.pixelColor(x, 185).lightness() for x in (130, 530))
    assert west < east - 20
    window.show_panel("progress")
    assert "Below the floor" not in legend(window)


def test_rules_that_cannot_be_met_offer_what_would_do(window, solve, qtbot, checked):
    assert not solve(window, max_gap=60, stations=1).has_plan
    assert "they need at least 2" in window.notice.label.text()
    with qtbot.waitSignal(window.solver.finished):
        window.notice.button.click()
    assert window.session.result.stations == ("c", "e") and checked().is_met
    assert control(window, "outcome_rules").text() == "✓ Meets the rules"


def test_floors_that_compete_for_capacity_offer_a_lower_one(window, solve, qtbot, checked):
    window.session.open(Document.of(bypass(demands=[Demand("a", "z", 100), Demand("z", "a", 100)])))
    window.session.show_stations(["North"])
    checked(region_floor=80)
    qtbot.waitUntil(lambda: "Lower the floor to 50 %" in window.session.rules.verdict.floor_text())
    solve(window)
    qtbot.waitUntil(lambda: window.notice.button.text() == "Solve with a Floor of 50 %")
    with qtbot.waitSignal(window.solver.finished):
        window.notice.button.click()
    assert window.session.result.served_percent == pytest.approx(30) and checked().is_met


@pytest.mark.parametrize(
    ("rule", "advice"),
    [({"max_gap": "core=60"}, "one gap for all roads"), ({"region_floor": 50}, "Add a region column")],
)
def test_a_rule_that_the_network_cannot_have_says_what_would_work(window, qtbot, checked, rule, advice):
    window.session.open(Document.of(two_towns()))
    checked(**rule)
    assert advice in window.show_panel("rules").details.text()
    window.action("solve").trigger()
    qtbot.waitUntil(lambda: advice in window.notice.label.text())


def test_what_the_rules_cost_is_shown_and_reaches_the_report(window, qtbot, checked, tmp_path):
    checked(max_gap=60)
    desk, session = window.features["studies"], window.session
    window.action("study_rule_cost").trigger()
    qtbot.waitUntil(lambda: desk.findings is not None and bool(desk.findings.sites))
    assert session.plan.stations == desk.study.points[1].result.stations
    control(window, "study_on_map").click()
    assert checked().spacing.stretches and "Too long without a station" not in legend(window)
    result = desk.study.points[1].result
    evaluation = evaluate(session.instance(), result.scenario, result.stations)
    write_report(evaluation, tmp_path / "a.pdf", result, study=desk.study)
    cost = "The rules cost 60.00 points of traffic served: 30.00 % with them, 90.00 % without."
    assert cost == desk.findings.notes[0] and cost in " ".join(text_of(tmp_path / "a.pdf").split())


def test_asking_what_the_rules_cost_leaves_the_solved_plan_on_the_map(window, qtbot, solve):
    result, desk, session = solve(window, max_gap=60), window.features["studies"], window.session
    plan = session.plan
    window.action("study_rule_cost").trigger()
    assert session.plan is plan
    qtbot.waitUntil(lambda: desk.findings is not None and bool(desk.findings.sites))
    assert session.plan is plan and session.result is result and "In only A" not in legend(window)


def test_shades_span_the_regions():
    assert class_limits([81, 97.5]) == [80, 85, 90, 95, 100]
    assert class_limits([100]) == [99, 100]
    assert class_limits([0, 100]) == [0, 20, 40, 60, 80, 100]
