import json

import pytest

from frlp_desktop import InputError, Scenario, evaluate, load
from frlp_desktop.editing.details import convert_unit
from frlp_desktop.editing.document import Document
from frlp_desktop.model.settings.vehicle import Vehicle
from frlp_desktop.sources import save
from tests.support import two_towns

TRUCK = Scenario(range=200, journey="round-trip", vehicle=Vehicle(name="Truck", consumption=1.2, power=360))
TIMED = TRUCK.changed(detour_by="time", speed=80, allowance=70, stop_time=5)


def test_the_charger_and_the_charge_time_stay_in_step():
    assert TIMED.charge_time == pytest.approx(0.2)
    assert TIMED.changed(charge_time=0.1).vehicle.power == pytest.approx(720)
    assert TIMED.changed(vehicle=Vehicle(consumption=1, power=60)).charge_time == 1
    assert TIMED.changed(detour_by="distance") == TRUCK


def test_a_vehicle_is_no_driving_rule_and_comes_back_from_plain_values_and_a_file(tmp_path):
    assert TIMED.driving_rules == TIMED.changed(vehicle=None).driving_rules
    assert Scenario(**json.loads(json.dumps(TIMED.to_dict()))) == TIMED
    save(two_towns(scenario=TIMED), tmp_path / "a.frlp.json")
    assert load(str(tmp_path / "a.frlp.json")).scenario == TIMED


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, "needs a consumption"),
        ({"consumption": 0}, "above 0"),
        ({"consumption": 1, "fuel": "coal"}, "fuel"),
    ],
)
def test_a_bad_vehicle_is_refused(values, words):
    with pytest.raises(InputError, match=words):
        Scenario(range=1, vehicle=values)


@pytest.mark.parametrize("unit", ["mi", "m"])
def test_another_unit_changes_no_minute_and_no_battery(unit):
    document = Document.of(two_towns(scenario=TIMED))
    document.apply(convert_unit(document, unit))
    instance = document.instance()
    trip = evaluate(instance, instance.scenario, ["Ford"]).trip(0)
    assert (trip.quickest, trip.limit, trip.minutes) == pytest.approx((360, 430, 360 + 10 + 56))
    assert instance.scenario.range * instance.scenario.vehicle.consumption == pytest.approx(240)
