import threading

import pytest

from frlp_desktop import Demand, InputError, Instance, Node, Road, Site, load
from frlp_desktop.editing.gravity import MAX_PLACES, gravity_trips, scaled_to
from frlp_desktop.model.errors import TooLargeError
from frlp_desktop.model.stopping import Cancelled

NODES = [
    Node("a", weight=10),
    Node("zone", weight=2, site=Site.ZONE),
    Node("b", weight=6),
    Node("cut off", weight=1),
]
ROADS = [Road("a", "zone", 1), Road("zone", "b", 2), Road("a", "b", 6), Road("a", "b", 4, oneway=True)]
NETWORK = Instance(NODES, ROADS)


def test_the_distance_is_half_a_round_trip_that_avoids_zones():
    assert gravity_trips(NETWORK) == [Demand("a", "zone", 20), Demand("a", "b", 12), Demand("zone", "b", 6)]


def test_exponent_and_an_inclusive_minimum():
    assert gravity_trips(NETWORK, 2, 2) == [Demand("a", "b", 2.4), Demand("zone", "b", 3)]


def test_scaling_keeps_the_shares():
    assert [trip.volume for trip in scaled_to(gravity_trips(NETWORK), 19)] == pytest.approx([10, 6, 3])
    with pytest.raises(InputError, match="volume of 0"):
        scaled_to([Demand("a", "b", 0)], 19)


def test_refusals():
    with pytest.raises(InputError, match="two nodes with a weight"):
        gravity_trips(Instance(NODES[:1]))
    with pytest.raises(TooLargeError, match="limit"):
        gravity_trips(Instance([Node(str(n), weight=1) for n in range(MAX_PLACES + 1)]))
    stop = threading.Event()
    stop.set()
    with pytest.raises(Cancelled):
        gravity_trips(NETWORK, stop=stop)


def test_california_s_weights_give_its_trips(shared):
    california = load(shared / "data" / "california")
    made = {frozenset((t.origin, t.destination)): t.volume for t in gravity_trips(california, 1, 30)}
    given = {frozenset((t.origin, t.destination)): t.volume * 1e6 for t in california.demands}
    assert len(made) == 1167
    assert made == pytest.approx(given, rel=1e-6)
