from dataclasses import replace

import pytest
from PySide6.QtWidgets import QScrollArea

from frlp_desktop.editing.details import convert_unit
from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.model.settings.vehicle_presets import PRESETS
from frlp_desktop.ui.panels.scenario_fields import FIELDS
from frlp_desktop.ui.toolkit.task import Task
from tests.support import two_towns
from tests.ui.gestures import control, fill, finish_layout


@pytest.fixture
def network():
    return two_towns()


def field(window, name):
    return control(window, f"scenario_{name}")


def choose(window, name, value):
    field(window, name).setCurrentIndex(field(window, name).findData(value))


def in_sight(window):
    return {name for name in FIELDS if field(window, name).isVisible()}


def test_only_the_fields_that_apply_show_and_one_fold_at_a_time(window):
    first = in_sight(window)
    assert first == {"vehicle", "range", "journey", "deviation", "detour_by", "routing", "goal", "stations"}
    assert window.session.scenario.follows_the_paper and not field(window, "charges").isVisible()
    choose(window, "vehicle", "Long-haul truck")
    field(window, "charges").click()
    assert in_sight(window) ^ first == {"routing", "start_charge", "end_charge"}
    field(window, "stops").click()
    assert in_sight(window) - first == {"minutes", "stop_time", "power", "rest", "rest_after", "speed"}


def test_every_preset_fits_a_small_screen_with_any_fold_open(window, solve):
    solve(window, journey="round-trip")
    for name in PRESETS:
        choose(window, "vehicle", name)
        assert field(window, "vehicle").currentText() == name
        for fold in ("energy", "charges", "stops"):
            field(window, fold).click()
            finish_layout(window)
            assert window.docks["scenario"].findChild(QScrollArea).verticalScrollBar().maximum() == 0
            assert not control(window, "solve_button").visibleRegion().isEmpty() and window.height() == 768


def test_battery_consumption_and_charger_give_range_and_charging_time(window):
    session = window.session
    choose(window, "vehicle", "Long-haul truck")
    field(window, "energy").click()
    fill(field(window, "battery"), "750")
    assert session.scenario.range == 625
    field(window, "consumption").lineEdit().setText("150")
    field(window, "stops").click()
    fill(field(window, "power"), "900")
    assert (session.scenario.range, session.scenario.charge_time) == (500, pytest.approx(0.1))
    fill(field(window, "range"), "400")
    assert field(window, "battery").value() == 600
    assert field(window, "vehicle").currentText() == "Long-haul truck, edited"
    choose(window, "vehicle", "Long-haul truck")
    assert (session.scenario.range, session.scenario.stations) == (500, 2)


@pytest.mark.parametrize(
    ("unit", "reach", "use"),
    [("mi", "248.55 mi", "12.875 kg/100 mi"), ("m", "400000 m", "8 kg/100 km"), ("", "400", "8 kg/100 km")],
)
def test_a_preset_is_given_in_the_networks_unit(window, unit, reach, use):
    window.session.open(Document.of(two_towns(unit=unit)), "lesson:test")
    choose(window, "vehicle", "Hydrogen truck")
    assert [field(window, name).text() for name in ("range", "battery", "consumption")] == [
        reach,
        "32 kg",
        use,
    ]


def test_converting_the_unit_does_not_edit_a_preset(window):
    choose(window, "vehicle", "Long-haul truck")
    window.session.do(convert_unit(window.session.document, "mi"))
    assert field(window, "vehicle").currentText() == "Long-haul truck"


def test_a_detour_in_time_can_be_solved_at_once(window, solve):
    choose(window, "routing", "fixed")
    choose(window, "detour_by", "time")
    assert solve(window).scenario.speed == 80


def test_the_vehicle_is_back_after_a_restart_and_in_its_run(window, make_window, solve, qtbot):
    qtbot.waitUntil(lambda: window.features["library"].autosave.entry is not None)
    choose(window, "vehicle", "Regional depot truck")
    scenario = solve(window).scenario
    window.close()
    again = make_window()
    again.open_source(None)
    qtbot.waitUntil(lambda: again.session.result is not None)
    assert again.session.scenario == again.session.result.scenario == scenario and scenario.vehicle


def test_home_charging_is_offered_once_whatever_the_network_comes_to_be_called(window, solve, qtbot):
    towns = two_towns()
    window.session.open(Document.of(replace(towns, demands=towns.demands * 4)))
    solve(window)
    qtbot.waitUntil(window.notice.isVisible)
    assert window.notice.label.text().startswith("67 % of traffic could get there and back on one charge")
    with qtbot.waitSignal(window.solver.finished):
        window.notice.button.click()
    assert window.session.result.served_percent == 100
    window.session.do(Edit("Rename", details={"name": "Two towns"}))
    solve(window, journey="repeated")
    qtbot.waitUntil(lambda: not any(task.running for task in window.findChildren(Task)))
    assert not window.notice.isVisible()
