import math
from dataclasses import replace
from itertools import pairwise

import pytest

from frlp_desktop import Demand, InputError, Instance, Node, Road, Scenario, Site, evaluate
from frlp_desktop.model.errors import TooLargeError
from frlp_desktop.model.trip import Reason
from frlp_desktop.routing.distances import tables
from frlp_desktop.routing.explaining.evaluation import Evaluator
from frlp_desktop.routing.labeling.plain import Labeling, RoadGraph
from tests.support import candidates, four_nodes, random_case


def some_stations(instance, rng):
    density = rng.choice([0.2, 0.4, 0.7])
    return [site for site in candidates(instance) if rng.random() < density]


def assert_drivable(outcome, graph, stations, routing):
    route, demand = outcome.route, outcome.demand
    assert route.nodes[0] == route.nodes[-1] == demand.origin
    assert route.nodes[route.turn] == demand.destination
    roads = [graph.out[start][end] for start, end in pairwise(route.nodes)]
    assert route.length == pytest.approx(sum(roads))
    assert sum(roads) <= outcome.limit * (1 + 1e-9)
    assert not graph.zones.intersection(route.nodes[1 : route.turn] + route.nodes[route.turn + 1 : -1])
    assert route.stop_nodes == tuple(node for node in route.nodes[:-1] if node in stations)
    assert route.stops
    tank = math.inf
    for node, road in 2 * list(zip(route.nodes[1:], roads, strict=True)):
        assert tank - road >= -1e-9
        tank = outcome.range if node in stations else tank - road
    assert max(route.stretches()) <= outcome.range + 1e-9
    if routing != "cyclic":
        assert route.nodes == route.nodes[::-1]
    if routing == "fixed":
        assert list(route.nodes[: route.turn + 1]) == graph.fixed_path(demand.origin, demand.destination)


@pytest.mark.parametrize("batch", range(6))
def test_compiled_labeling_equals_plain_and_its_routes_can_be_driven(batch):
    served = 0
    for seed in range(batch * 100, (batch + 1) * 100):
        instance, scenario, rng = random_case(seed, size=5 + seed % 12, trips=10)
        graph, evaluator = RoadGraph(instance), Evaluator(instance, scenario)
        for _ in range(3):
            stations = some_stations(instance, rng)
            for outcome in evaluator.evaluate(stations).trips():
                plain = Labeling(graph, scenario, outcome.demand, stations).route()
                assert outcome.served == (plain is not None), seed
                if plain:
                    served += 1
                    assert_drivable(outcome, graph, graph.existing.union(stations), scenario.routing)
                    assert outcome.route.length <= sum(graph.out[a][b] for a, b in pairwise(plain)) + 1e-9
                else:
                    assert outcome.reason and outcome.explanation
    assert served > 500


def test_fixed_serves_a_subset_of_symmetric_and_symmetric_of_cyclic():
    differences = set()
    for seed in range(200):
        instance, scenario, rng = random_case(seed, size=9)
        instance = replace(instance, roads=[replace(road, oneway=False) for road in instance.roads])
        stations = some_stations(instance, rng)
        routings = ("fixed", "symmetric", "cyclic")
        flags = [evaluate(instance, scenario.changed(routing=each), stations).served for each in routings]
        differences.update(zip(*flags, strict=True))
    assert differences == {
        (False, False, False),
        (False, False, True),
        (False, True, True),
        (True, True, True),
    }


def test_road_traffic_follows_the_routes():
    for seed in range(60):
        instance, scenario, rng = random_case(seed, size=9)
        evaluation = evaluate(instance, scenario, some_stations(instance, rng))
        driven = sum(trip.demand.volume * trip.route.length for trip in evaluation.trips() if trip.served)
        assert evaluation.road_traffic() @ [road.length for road in instance.roads] == pytest.approx(driven)


def test_a_different_way_home_serves_the_four_node_example():
    scenario = Scenario(range=12, deviation=1.5)
    assert evaluate(four_nodes(), scenario.changed(routing="symmetric"), ["4"]).served == (False,)
    route = evaluate(four_nodes(), scenario, ["4"]).trip(0).route
    assert route.nodes in (("1", "2", "4", "1"), ("1", "4", "2", "1"))


def test_each_reason_is_told_apart():
    nodes = [Node(node_id) for node_id in "abcdez"]
    roads = [Road("a", "b", 4), Road("b", "c", 4), Road("c", "d", 1), Road("d", "e", 11)]
    pairs = ["aa", "az", "de", "cd", "ac"]
    instance = Instance(nodes, roads, [Demand(*pair) for pair in pairs], unit="km")
    outcomes = list(evaluate(instance, Scenario(range=10), ["a"]).trips())
    assert [outcome.reason for outcome in outcomes] == [each for each in Reason if each is not Reason.FULL]
    assert "16 km from a back to it" in outcomes[-1].explanation


def test_limits_are_inclusive_despite_rounding():
    nodes = [Node(node_id) for node_id in "abc"]
    instance = Instance(nodes, [Road("a", "b", 0.1), Road("b", "c", 0.2)], [Demand("a", "c")])
    assert evaluate(instance, Scenario(range=0.3), ["a", "c"]).served_percent == 100
    assert evaluate(instance, Scenario(range=0.299999), ["a", "c"]).served_percent == 0


def test_one_way_roads_are_refused_by_name_unless_cyclic():
    instance = four_nodes()
    instance = replace(instance, roads=[*instance.roads, Road("3", "4", 1, oneway=True)])
    with pytest.raises(InputError, match=r"from 3 to 4.*cyclic"):
        evaluate(instance, Scenario(range=12, routing="symmetric"), [])


@pytest.mark.parametrize(
    ("stations", "message"), [(["9"], "'9' is not a node"), (["z"], "zone"), ("12", "list")]
)
def test_impossible_stations_are_named(stations, message):
    instance = replace(four_nodes(), nodes=[*four_nodes().nodes, Node("z", site=Site.ZONE)])
    with pytest.raises(InputError, match=message):
        evaluate(instance, Scenario(range=12), stations)


@pytest.mark.parametrize("limit", ["MOST_END_DISTANCES", "MOST_HOPS"])
def test_past_a_limit_it_suggests_simplifying(monkeypatch, limit):
    monkeypatch.setattr(tables, limit, 1)
    with pytest.raises(TooLargeError, match="Simplify"):
        evaluate(four_nodes(), Scenario(range=12), [])
