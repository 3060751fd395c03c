"""Capacities, spacing and floors, alone and together, against a linear program over listed routes."""

from collections import Counter
from dataclasses import replace

import pytest

from frlp_desktop import Demand, Instance, Node, Road, Scenario, Status, evaluate, load, solve
from frlp_desktop.solver.branching import grouping
from frlp_desktop.solver.memory import SolverMemory
from tests.solver.as_if_large import treat_all_as_large
from tests.solver.exhaustive import goals
from tests.solver.spread import Spread
from tests.solver.test_journeys import assert_drivable
from tests.support import candidates, extension_optima, random_journey


def random_planning(seed, *kinds, size=5):
    instance, scenario, rng = random_journey(seed, size=size, trips=7)
    nodes = [
        replace(
            node,
            capacity=rng.choice([None, None, 0, 2, 5, 9]),
            region=rng.choice(["east", "west", "west", ""]),
        )
        for node in instance.nodes
    ]
    nodes[0] = replace(nodes[0], region="east")
    values = {"capacity": [3, 6, "nodes"], "max_gap": [4, 7, 10], "region_floor": [30, 60, 100]}
    rules = {kind: rng.choice(values[kind]) for kind in kinds}
    scenario = scenario.changed(
        objective=rng.choice(["trips", "distance"]), range=rng.choice([6, 8]), **rules
    )
    return replace(instance, nodes=nodes), scenario, rng


def assert_exact_with_rules(seed, kinds):
    instance, scenario, rng = random_planning(seed, *kinds)
    oracle, memory, statuses = Spread(instance, scenario), SolverMemory(), []
    for goal in goals(rng) if any(oracle.weights) else ():
        asked = scenario.changed(textbook=seed % 7 == 0, **goal)
        result, optimum = solve(instance, asked, memory=memory), oracle.optimum(asked)
        statuses.append(result.status)
        if optimum is None:
            assert result.status is Status.INFEASIBLE, seed
            least = min((oracle.price(asked, each) for each in oracle.plans), default=None)
            assert result.least_needed == (None if asked.minimises_cost else least), seed
            continue
        assert result.status is Status.OPTIMAL, seed
        assert result.served_percent == pytest.approx(oracle.percent(result.stations), abs=1e-5), seed
        assert (result.cost if asked.minimises_cost else result.served_percent) == pytest.approx(
            optimum, abs=1e-4
        ), seed
        assert evaluate(instance, asked, result.stations).served_percent == result.served_percent, seed
        for station in result.stations:
            without = oracle.percent(set(result.stations) - {station})
            assert without is None or without < result.served_percent - 1e-5, seed
    return statuses


KINDS = [
    ("capacity",),
    ("max_gap",),
    ("region_floor",),
    ("capacity", "region_floor"),
    ("capacity", "max_gap", "region_floor"),
]


@pytest.mark.parametrize("kinds", KINDS, ids=" and ".join)
def test_every_goal_reaches_the_exhaustive_optimum(kinds):
    first = 5000 + 100 * KINDS.index(kinds)
    statuses = Counter(
        status for seed in range(first, first + 16) for status in assert_exact_with_rules(seed, kinds)
    )
    assert statuses[Status.OPTIMAL] > 20


def test_so_does_it_with_groups_and_all_else_for_large_networks(monkeypatch):
    treat_all_as_large(monkeypatch)
    monkeypatch.setattr(grouping, "group_count", lambda trips: 2)
    monkeypatch.setattr(grouping, "WITH_CAPACITIES", 0)
    assert sum(len(assert_exact_with_rules(seed, KINDS[seed % 5])) for seed in range(6000, 6020)) > 40


def test_an_assignment_is_the_best_can_be_driven_and_exceeds_no_capacity():
    limited = 0
    for seed in range(7000, 7150):
        instance, scenario, rng = random_planning(seed, "capacity", size=6)
        stations = rng.sample(candidates(instance), min(3, len(candidates(instance))))
        oracle = Spread(
            replace(
                instance,
                nodes=[
                    replace(node, site="forbidden")
                    if node.site == "candidate" and node.id not in stations
                    else node
                    for node in instance.nodes
                ],
            ),
            scenario,
        )
        evaluation, stops, driven = evaluate(instance, scenario, stations), Counter(), 0
        assignment = evaluation.assignment
        assert evaluation.served_percent == pytest.approx(oracle.percent(stations), abs=1e-6), seed
        for row, outcome in enumerate(evaluation.trips()):
            routes = assignment.routes(row) if oracle.weights[row] else []
            for volume, route in routes:
                assert_drivable(replace(outcome, route=route), scenario, oracle.driver, stations)
                assert scenario.is_timed or route.length <= outcome.limit + 1e-7, seed
                stops.update({each: volume * route.stop_nodes.count(each) for each in route.stop_nodes})
                driven += volume * route.length
            share = assignment.served_share[row] * bool(oracle.weights[row])
            assert sum(volume for volume, _ in routes) == pytest.approx(share * outcome.demand.volume), seed
        for station, load_there in assignment.stops.items():
            assert load_there == pytest.approx(stops[station]), seed
            assert oracle.capacity(station) is None or load_there <= oracle.capacity(station), seed
        assert evaluation.road_traffic() @ [road.length for road in instance.roads] == pytest.approx(
            driven
        ), seed
        limited += assignment.lost_to_capacity_percent > 0
    assert limited > 30


def test_a_capacity_that_cannot_bind_changes_nothing():
    for seed in range(8000, 8020):
        instance, scenario, _ = random_journey(seed, size=7, trips=10)
        free = solve(instance, scenario.changed(stations=2))
        roomy = solve(instance, free.scenario.changed(capacity=1e6))
        assert roomy.served_percent == pytest.approx(free.served_percent), seed
        assert evaluate(instance, roomy.scenario, free.stations).served_percent == free.served_percent


def test_out_and_back_on_one_road_may_stop_at_different_stations():
    nodes = [Node(each, capacity=1) for each in "abcd"]
    instance = Instance(nodes, [Road(*ends, 2) for ends in ("ab", "bc", "cd")], [Demand("a", "d", 5)])
    for routing in ("symmetric", "fixed"):
        assignment = evaluate(
            instance, Scenario(range=6, routing=routing, capacity="nodes"), ["b", "c"]
        ).assignment
        assert (assignment.served_percent, assignment.full) == (pytest.approx(20), ("b", "c"))


def test_the_cheapest_plan_that_keeps_a_spacing_needs_no_trips():
    line = Instance([Node(each) for each in "abcde"], [Road(*ends, 4) for ends in ("ab", "bc", "cd", "de")])
    result = solve(line, Scenario(range=10, max_gap=8, cover=0))
    assert (result.status, result.stations) == (Status.OPTIMAL, ("c",))


@pytest.mark.parametrize("row", range(8, 15))
def test_known_optima(shared, row):
    known, scenario = extension_optima(shared)[row]
    result = solve(load(shared / "data" / known["instance"]), scenario)
    assert result.status is Status.OPTIMAL
    assert getattr(result, known["figure"]) == pytest.approx(float(known["optimum"]), abs=1e-3)
