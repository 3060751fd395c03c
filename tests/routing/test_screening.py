"""What is settled in bulk, against labeling trip by trip."""

import numpy as np
import pytest

from frlp_desktop import Scenario
from frlp_desktop.routing.explaining.evaluation import Evaluator
from frlp_desktop.routing.labeling import screening
from tests.benchmarks.synthetic import road_network


@pytest.mark.parametrize(
    "journey",
    [
        {},
        {"routing": "symmetric"},
        {"journey": "one-way", "start_charge": 60, "end_charge": 30},
        {"journey": "round-trip", "start_charge": 70, "end_charge": 20},
        {"journey": "round-trip", "start_charge": 40, "end_charge": 50, "destination_charge": True},
    ],
    ids=str,
)
def test_the_screen_settles_long_trips_as_the_labeling_does(journey, monkeypatch):
    monkeypatch.setattr(screening, "STATIONS_WORTH_IT", range(0))
    trips = Evaluator(
        road_network(200, 1500), Scenario(range=260, deviation=1.08, stations=1, **journey)
    ).trips
    chosen, rng = np.arange(trips.count), np.random.default_rng(1)
    for share in (0.2, 0.35, 0.5):
        is_open = rng.random(trips.sites.count) < share
        labeled = trips.served(is_open)
        served, unserved = screening.Screen(trips, np.flatnonzero(is_open), None).settle(
            chosen, np.zeros((0, 4), np.int32)
        )
        assert served.any() and unserved.any()
        assert labeled[served].all() and not labeled[unserved].any()
        assert (served | unserved)[trips.tables.trips["outward"] > 261].all()
