from dataclasses import replace

import pytest

from frlp_desktop import InputError, Scenario, evaluate
from frlp_desktop.model.settings.sizing import Sizing
from frlp_desktop.model.settings.vehicle import Vehicle
from frlp_desktop.sizing.sizes import Need, Size, capacity_of, size_for, station_sizes
from frlp_desktop.sizing.wording import figures, question, total_texts
from tests.support import two_towns

# The 30 long trips fill up 40 km at Ford or Mill, on the way there.
CAR = Scenario(
    range=200, journey="one-way", vehicle=Vehicle(consumption=0.2, power=16), sizing=Sizing(share=50)
)


def sized(scenario=CAR, **details):
    return station_sizes(evaluate(two_towns(**{"period": "day"} | details), scenario, ["Ford"]))


def test_a_station_gets_every_figure():
    sizing = Sizing(share=50, charger_cost=40_000, currency="€")
    scenario = CAR.changed(sizing=sizing)
    size = sized(scenario)["Ford"]
    assert replace(size, wait=None) == Size(15, 120, 2, 32, pytest.approx(15.625), 80_000, 30)
    assert size.wait == pytest.approx(0.822, abs=0.001)
    assert total_texts(two_towns(), scenario, {"Ford": size}) == [
        "New stations: 2 chargers with a peak of 32 kW, costing 80,000 €, for 15 stops and 120 kWh a day."
    ]
    assert "as an estimate" in total_texts(two_towns(trips_estimated=True), scenario, {"Ford": size})[0]


@pytest.mark.parametrize(("period", "days"), [("week", 7), ("year", 365)])
def test_volumes_are_brought_to_a_day(period, days):
    assert sized(period=period)["Ford"].stops == pytest.approx(15 / days)


def test_what_is_unknown_is_asked_for_and_not_guessed():
    assert sized(period="") == sized(CAR.changed(sizing=None)) == {}
    assert question(two_towns(), CAR) == "To size the stations, say what period the volumes are for."
    assert "estimated trips stand for" in question(two_towns(trips_estimated=True), CAR)
    plain, daily = CAR.changed(vehicle=None), two_towns(period="day")
    assert sized(plain) == {"Ford": Size(15)}
    assert [figure.title for figure in figures(daily, plain)] == ["Stops a day"]
    assert question(daily, plain).endswith("what a vehicle consumes and how fast it fills up.")
    assert question(daily, CAR) == ""


def test_hydrogen_is_in_kilograms():
    scenario = CAR.changed(vehicle=Vehicle(fuel="hydrogen", consumption=0.08, power=120))
    titles = [figure.title for figure in figures(two_towns(period="day"), scenario)]
    assert titles == ["Stops a day", "kg a day", "Dispensers", "Peak kg/h", "Utilisation"]


def test_a_short_stay_takes_the_power_that_delivers_the_fill():
    assert sized(CAR.changed(sizing=Sizing(share=50, stay=6)))["Ford"].power == pytest.approx(80)


@pytest.mark.parametrize("chargers", [1, 4, 60])
def test_a_station_at_the_capacity_of_its_chargers_is_sized_with_them(chargers):
    scenario = CAR.changed(sizing=Sizing(share=15, stay=30))
    most = capacity_of(chargers, "year", scenario.sizing)
    found = [size_for(Need(most * load, 1), "year", scenario).chargers for load in (0.9999, 1.0001)]
    assert found == [chargers, chargers + 1]


@pytest.mark.parametrize(
    "values",
    [{"share": 0}, {"share": 101}, {"wait": 0}, {"peak": 2}, {"stay": -1}, {"wiat": 1}, {"currency": 1}],
)
def test_bad_settings_are_refused(values):
    with pytest.raises(InputError):
        Scenario(range=1, sizing=values)
