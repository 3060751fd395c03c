import math
import random
from itertools import pairwise, product

import pytest

from frlp_desktop import Demand, Instance, Node, Road, Scenario
from frlp_desktop.model.errors import TooLargeError
from frlp_desktop.routing.explaining.evaluation import evaluate
from frlp_desktop.routing.explaining.patterns import Patterns
from frlp_desktop.routing.explaining.station_use import StationUse
from frlp_desktop.routing.labeling.plain import RoadGraph
from tests.support import candidates, commute, random_case


def small_case(seed):
    """Without the shortest roads, so that there are few enough walks to list."""
    rng = random.Random(seed)
    routing = rng.choice(["cyclic", "cyclic", "symmetric", "fixed"])
    ids = "abcdef"
    ends = [(ids[at], rng.choice(ids[:at])) for at in range(1, 6)] + [rng.sample(ids, 2) for _ in range(3)]
    roads = [
        Road(*pair, rng.randint(3, 8), oneway=routing == "cyclic" and rng.random() < 0.2) for pair in ends
    ]
    stations = rng.sample(ids, rng.randint(1, 3))
    nodes = [
        Node(each, site="zone" if each not in stations and rng.random() < 0.1 else "candidate")
        for each in ids
    ]
    trips = [Demand(*rng.sample(ids, 2), range=rng.choice([None, None, 17])) for _ in range(4)]
    scenario = Scenario(
        range=rng.choice([11, 14, 20, 30, 45]), allowance=rng.choice([4, 8, 12]), routing=routing
    )
    return Instance(nodes, roads, trips), scenario, stations


def every_round_trip(graph, scenario, trip, limit):
    home, turn = trip.origin, trip.destination

    def walks(walk, end, room):
        if walk[-1] == end:
            yield walk
        if len(walk) == 1 or walk[-1] not in graph.zones:
            for node, road in graph.out[walk[-1]].items():
                if road + graph.distance(node, end) <= room:
                    yield from walks((*walk, node), end, room - road)

    if scenario.routing == "fixed":
        return {(*(path := graph.fixed_path(home, turn)), *path[-2::-1])}
    if scenario.routing == "symmetric":
        return {out + out[-2::-1] for out in walks((home,), turn, limit / 2)}
    outs = walks((home,), turn, limit - graph.distance(turn, home))
    return {out + back[1:] for out in outs for back in walks((turn,), home, limit - length(graph, out))}


def length(graph, walk):
    return sum(graph.out[start][end] for start, end in pairwise(walk))


def gaps(graph, walk, stations):
    """The distances between one station and the next, the walk's own ends included."""
    found = [0]
    for start, end in pairwise(walk):
        found += [0] * (start in stations)
        found[-1] += graph.out[start][end]
    return tuple(found)


def can_repeat(gap_lists, reach):
    since = 0
    for first, *others in gap_lists * 2:
        since += first
        for gap in others:
            if since > reach:
                return False
            since = gap
    return any(len(each) > 1 for each in gap_lists)


def least_means(graph, scenario, outcome, stations, most):
    """For patterns of up to 1, 2, .. round trips, by trying every one."""
    walks = every_round_trip(graph, scenario, outcome.demand, outcome.limit)
    kinds = {}
    for found in sorted({gaps(graph, walk, stations) for walk in walks}, key=sum):
        if max(found) <= outcome.range:
            kinds.setdefault((found[0], found[-1], len(found) > 1), found)
    best = math.inf
    for count in range(1, most + 1):
        drivable = (each for each in product(kinds.values(), repeat=count) if can_repeat(each, outcome.range))
        yield (best := min([best, *(sum(map(sum, each)) / count for each in drivable)]))


def test_it_agrees_with_trying_every_pattern_and_serves_no_more_than_one_round_trip():
    longer = 0
    for seed in range(160):
        instance, scenario, stations = small_case(seed)
        graph = RoadGraph(instance)
        patterns = [
            Patterns(evaluate(instance, scenario.changed(pattern_trips=n), stations)) for n in (1, 2, 3)
        ]
        for row, outcome in enumerate(evaluate(instance, scenario, stations).trips()):
            if math.isinf(outcome.shortest):
                continue
            allowed = every_round_trip(graph, scenario, outcome.demand, outcome.limit)
            for most, mean in enumerate(least_means(graph, scenario, outcome, stations, 3), 1):
                pattern = patterns[most - 1].of(row, outcome)
                assert outcome.served == math.isfinite(mean) == (pattern is not None), seed
                if pattern:
                    assert pattern.mean_length == pytest.approx(mean), seed
                    assert len(pattern.routes) <= most and max(pattern.joined().stretches()) <= outcome.range
                    assert {route.nodes for route in pattern.routes} <= allowed, seed
                    longer += len(pattern.routes) > 1
    assert longer > 15


@pytest.mark.parametrize(("most", "trips"), [(1, 1), (2, 2), (3, 3), (9, 3)])
def test_a_commuter_detours_only_as_often_as_the_range_requires(most, trips):
    evaluation = evaluate(commute(), Scenario(range=70, deviation=1.5, pattern_trips=most), ["pump"])
    pattern = Patterns(evaluation).of(0, evaluation.trip(0))
    assert [route.length for route in pattern.routes] == [30] + [20] * (trips - 1)
    load = StationUse(evaluation).loads()["pump"]
    assert (load.visits, load.recharged) == pytest.approx((6 / trips, 6 * pattern.mean_length))
    assert Patterns(evaluation).road_traffic().tolist() == pytest.approx([12, 12 / trips])


def test_what_is_recharged_is_what_is_driven():
    for seed in range(80):
        instance, scenario, rng = random_case(seed)
        stations = [site for site in candidates(instance) if rng.random() < 0.3]
        evaluation = evaluate(instance, scenario.changed(pattern_trips=4), stations)
        driven = Patterns(evaluation).road_traffic() @ [road.length for road in instance.roads]
        assert sum(load.recharged for load in StationUse(evaluation).loads().values()) == pytest.approx(
            driven
        )


def test_endless_patterns_are_refused():
    with pytest.raises(TooLargeError, match="at most 100"):
        Patterns(evaluate(commute(), Scenario(range=70, pattern_trips=10**9), []))
