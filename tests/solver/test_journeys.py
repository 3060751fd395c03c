"""Journeys from home and detours by time, against a search that shares no code with the labelings."""

from dataclasses import replace
from itertools import pairwise

import pytest

from frlp_desktop import InputError, Scenario, Status, evaluate, load, solve
from frlp_desktop.model.itinerary import Place, itinerary
from frlp_desktop.model.journeys import accepts_no_more
from frlp_desktop.routing.explaining.evaluation import Evaluator
from frlp_desktop.routing.labeling import serving_kernels
from frlp_desktop.solver.memory import SolverMemory
from frlp_desktop.solver.plans.recheck import plain_labeling
from tests.benchmarks.synthetic import road_network
from tests.solver.exhaustive import Driven, assert_exact, goals
from tests.support import candidates, extension_optima, four_nodes, known_optima, random_journey, random_rules


def assert_drivable(outcome, scenario, driver, stations):
    route, demand, reach = outcome.route, outcome.demand, outcome.range
    assert route.nodes[0] == demand.origin
    assert route.nodes[route.turn] == demand.destination
    assert route.nodes[-1] == (demand.destination if scenario.journey == "one-way" else demand.origin)
    assert set(route.stop_nodes) <= driver.existing.union(stations)
    assert not driver.zones.intersection(route.nodes[1 : route.turn] + route.nodes[route.turn + 1 : -1])
    roads = {(start, end, road.length) for start, end, road in driver.arcs}
    for ends, (before, after) in zip(pairwise(route.nodes), pairwise(route.distances), strict=True):
        assert (*ends, round(after - before, 9)) in roads
    halts = itinerary(route, scenario, reach)
    for before, halt in pairwise(halts):
        driven = route.distances[halt.position] - route.distances[before.position]
        assert before.leaves_with - driven == pytest.approx(halt.arrives_with, abs=1e-7)
        assert halt.leaves_with <= reach + 1e-7
        is_private = halt.place is Place.DESTINATION and scenario.destination_charge
        assert halt.leaves_with == halt.arrives_with or halt.place is Place.STATION or is_private
    start, end = (reach * each / 100 for each in (scenario.start_charge, scenario.end_charge))
    if scenario.journey == "repeated":
        start = end = halts[0].leaves_with
    assert halts[0].leaves_with == pytest.approx(start)
    assert halts[-1].leaves_with >= end - 1e-7
    assert outcome.limit == pytest.approx(driver.limit(demand))
    assert outcome.shortest == pytest.approx(driver.length(demand))


@pytest.mark.parametrize("batch", range(4))
def test_both_labelings_serve_what_can_be_driven_and_by_the_best_route(batch):
    served = unserved = 0
    for seed in range(batch * 150, (batch + 1) * 150):
        instance, scenario, rng = random_journey(seed, size=5 + seed % 4, trips=8)
        oracle, evaluator = Driven(instance, scenario), Evaluator(instance, scenario)
        stations = rng.sample(candidates(instance), min(len(candidates(instance)), rng.randint(1, 4)))
        evaluation, plain = evaluator.evaluate(stations), plain_labeling(instance, scenario, stations)
        for row, outcome in enumerate(evaluation.trips()):
            assert outcome.served == oracle.serves(row, stations) == plain(outcome.demand), seed
            served, unserved = served + outcome.served, unserved + (not outcome.served)
            if not outcome.served:
                assert outcome.explanation.endswith("."), seed
                continue
            assert_drivable(outcome, scenario, oracle.driver, stations)
            least = oracle.least(row, stations)
            assert (outcome.minutes if scenario.is_timed else outcome.route.length) == pytest.approx(least), (
                seed
            )
        driven = sum(trip.demand.volume * trip.route.length for trip in evaluation.trips() if trip.served)
        assert evaluation.road_traffic() @ [road.length for road in instance.roads] == pytest.approx(driven)
    assert min(served, unserved) > 250


@pytest.mark.parametrize("batch", range(3))
def test_every_goal_reaches_the_exhaustive_optimum_with_valid_minimal_cuts(batch):
    cuts = 0
    for seed in range(1000 + batch * 25, 1025 + batch * 25):
        instance, scenario, rng = random_journey(seed, size=5 + seed % 2, trips=8)
        oracle = Driven(instance, scenario.changed(objective=rng.choice(["trips", "distance"])))
        for goal in goals(rng) if any(oracle.weights) else ():
            result = solve(instance, oracle.scenario.changed(textbook=seed % 5 == 0, **goal))
            assert_exact(result, oracle, seed)
            assert result.served_anyway_percent == pytest.approx(oracle.percent([]))
            cuts += result.cuts
    assert cuts > 50


def test_a_scenario_is_called_no_freer_only_if_it_serves_no_more():
    compared = 0
    for seed in range(400):
        instance, then, rng = random_journey(seed, size=7, trips=10)
        name, value = rng.choice([*random_rules(rng, then.journey, then.is_timed).items()])
        now = then.changed(**{name: value}) if name != "routing" else then.changed(range=then.range - 1)
        if now != then and accepts_no_more(now, then):
            stations, compared = candidates(instance)[: rng.randint(1, 7)], compared + 1
            new, old = (evaluate(instance, each, stations).served for each in (now, then))
            assert all(before or not after for before, after in zip(old, new, strict=True)), seed
    assert compared > 60


def test_less_range_can_serve_more_where_the_vehicle_must_end_fuller():
    rules = {"journey": "one-way", "start_charge": 50, "end_charge": 100, "detour_by": "time", "speed": 60}
    more = Scenario(range=20, charge_time=1, allowance=10, stations=1, **rules)
    memory = SolverMemory()
    served = [
        solve(four_nodes(), more.changed(range=each), memory=memory).served_percent for each in (20, 10)
    ]
    assert served == [0, 100]
    assert not accepts_no_more(more.changed(range=10), more)


def test_what_is_remembered_never_changes_an_optimum():
    for seed in range(2000, 2012):
        instance, scenario, rng = random_journey(seed, size=6, trips=8)
        instance = replace(instance, roads=[replace(road, oneway=False) for road in instance.roads])
        memory = SolverMemory()
        for _ in range(6):
            rules = random_rules(rng, rng.choice([scenario.journey, "one-way"]), rng.random() < 0.4)
            scenario = scenario.changed(stations=2, **rules)
            assert_exact(solve(instance, scenario, memory=memory), Driven(instance, scenario), seed)


@pytest.mark.parametrize("journey", ["repeated", "round-trip", "one-way"])
def test_many_stations_serve_what_the_plain_labeling_says(journey):
    instance = road_network(2 * serving_kernels.MANY_STATIONS, 25)
    scenario, stations = Scenario(range=160, deviation=1.02, journey=journey), candidates(instance)[:-60]
    plain, served = (
        plain_labeling(instance, scenario, stations),
        evaluate(instance, scenario, stations).served,
    )
    assert served == tuple(map(plain, instance.demands))
    assert len(set(served)) == 2


def test_a_vehicle_from_home_makes_the_fewest_stops_and_takes_only_what_it_needs():
    instance = four_nodes()
    scenario = Scenario(range=6, journey="round-trip")
    route = evaluate(instance, scenario, ["1", "2", "3", "4"]).trip(0).route
    assert (route.nodes, route.stop_nodes, route.recharged()) == (("1", "2", "1"), ("2",), (2,))


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"journey": "one-way", "start_charge": 101}, "start charge must be a percentage up to 100"),
        ({"start_charge": 80}, "--start-charge"),
        ({"journey": "one-way", "destination_charge": True}, "--destination-charge"),
        ({"journey": "one-way", "pattern_trips": 2}, "--pattern-trips"),
        ({"stop_time": 5}, "--stop-time"),
        ({"detour_by": "time", "stop_time": -1}, "stop time must be at least 0"),
        ({"detour_by": "time", "breaks": "45"}, "such as 45/270"),
        ({"detour_by": "time", "routing": "fixed"}, "needs cyclic routing"),
        ({"detour_by": "time"}, "the road from 1 to 2 has no time.*--speed"),
    ],
)
def test_what_cannot_apply_is_named(fields, message):
    with pytest.raises(InputError, match=message):
        solve(four_nodes(), Scenario(range=12, stations=1, **fields))


def test_known_optima(shared):
    for row, scenario in extension_optima(shared)[:8]:
        result = solve(load(shared / "data" / row["instance"]), scenario)
        assert result.status is Status.OPTIMAL
        assert result.served_percent == pytest.approx(float(row["optimum"]), abs=1e-3)
        if row["served_anyway_percent"]:
            assert result.served_anyway_percent == pytest.approx(
                float(row["served_anyway_percent"]), abs=1e-3
            )


@pytest.mark.parametrize("name", ["network25", "california"])
def test_one_way_with_half_a_charge_at_each_end_is_the_symmetric_model(shared, name):
    instance = load(shared / "data" / name)
    for scenario, optimum in known_optima(shared, name):
        if scenario.routing == "symmetric":
            result = solve(instance, scenario.changed(journey="one-way", start_charge=50, end_charge=50))
            value = result.station_count if scenario.minimises_cost else result.served_percent
            assert (result.status, value) == (Status.OPTIMAL, pytest.approx(optimum, abs=1e-3))


def test_trucks_on_chalet_s_network(shared):
    instance = load(shared / "formats" / "chalet")
    charges = {"journey": "one-way", "start_charge": 50, "end_charge": 50}
    time = {"detour_by": "time", "deviation": 1.4, "allowance": 45, "charge_time": 0.3, "breaks": "45/270"}
    scenario = Scenario(range=250, cover=100, **charges, **time)
    theirs = evaluate(instance, scenario, ["22", "36", "96", "165", "205", "293"])
    ours = solve(instance, scenario)
    assert (theirs.served_percent, ours.served_percent, ours.status) == (100, 100, Status.OPTIMAL)
    assert ours.cost <= theirs.cost
