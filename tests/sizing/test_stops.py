from collections import Counter
from itertools import combinations, pairwise

import pytest

from frlp_desktop import Demand, Instance, Node, Road, Scenario, evaluate
from frlp_desktop.sizing.stops import station_needs
from tests.support import candidates, commute, random_journey


def fewest_by_trial(route, reach):
    at = [route.distances[stop] for stop in route.stops]
    return next(
        count
        for count in range(1, len(at) + 1)
        for stops in combinations(at, count)
        if all(b - a <= reach + 1e-9 for a, b in pairwise([stops[-1] - route.length, *stops]))
    )


@pytest.mark.parametrize("batch", range(2))
def test_every_journey_stops_and_fills_as_its_route_needs(batch):
    stopping = 0
    for seed in range(batch * 250, (batch + 1) * 250):
        instance, scenario, rng = random_journey(seed, trips=8)
        sites = candidates(instance)
        evaluation = evaluate(instance, scenario, rng.sample(sites, min(len(sites), rng.randint(2, 6))))
        needs, stops, recharged = station_needs(evaluation), Counter(), Counter()
        for trip in (each for each in evaluation.trips() if each.served):
            route, volume = trip.route, trip.demand.volume
            if scenario.follows_the_paper:
                stops["all"] += volume * fewest_by_trial(route, trip.range)
                recharged["all"] += volume * route.length
                continue
            for station, length in zip(route.stop_nodes, route.recharged(), strict=True):
                stops[station] += volume
                recharged[station] += volume * length
        totals = [sum(need[at] for need in needs.values()) for at in (0, 1)]
        assert totals == pytest.approx([stops.total(), recharged.total()]), seed
        if not scenario.follows_the_paper:
            assert needs == {each: pytest.approx((stops[each], recharged[each])) for each in needs}, seed
        stopping += bool(stops.total())
    assert stopping > 150


@pytest.mark.parametrize("routing", ["cyclic", "symmetric", "fixed"])
def test_a_repeated_trip_passes_the_stations_that_it_does_not_need(routing):
    roads = [Road(str(at), str(at + 1), 10) for at in range(6)]
    line = Instance([Node(str(at)) for at in range(7)], roads, [Demand("0", "6", 2)])
    needs = station_needs(evaluate(line, Scenario(range=40, routing=routing), list("0123456")))
    assert sum(need.stops for need in needs.values()) == 2 * 3
    assert all(need.recharged == 40 * need.stops for need in needs.values())


def test_a_pattern_spreads_its_stop_over_its_round_trips():
    evaluation = evaluate(commute(), Scenario(range=70, allowance=10, pattern_trips=3), ["pump"])
    assert station_needs(evaluation) == {"pump": (2, 2 * 70)}
