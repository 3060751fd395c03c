"""Seeded random networks against exhaustive search."""

from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest

from frlp_desktop import Demand, Instance, Node, Road, Scenario, Status, load, solve
from frlp_desktop.routing.explaining.evaluation import Evaluator
from frlp_desktop.solver.branching import grouping
from frlp_desktop.solver.cuts import separation
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.memory import SolverMemory
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.plans import heuristics
from frlp_desktop.solver.problem import Problem
from tests.benchmarks.synthetic import road_network
from tests.solver.as_if_large import assert_exact_at_random, treat_all_as_large
from tests.solver.exhaustive import Exhaustive, assert_exact, goals
from tests.support import known_optima, random_case


def cases(seeds):
    for seed in seeds:
        instance, scenario, rng = random_case(seed, size=6 + seed % 4, trips=12)
        scenario = scenario.changed(objective=rng.choice(["trips", "trips", "distance"]))
        oracle = Exhaustive(instance, scenario)
        if any(oracle.weights):
            yield seed, oracle, rng


@pytest.mark.parametrize("batch", range(4))
def test_every_goal_reaches_the_exhaustive_optimum_with_valid_minimal_cuts(batch):
    for seed, oracle, rng in cases(range(batch * 30, (batch + 1) * 30)):
        for goal in goals(rng):
            assert_exact(solve(oracle.instance, oracle.scenario.changed(**goal)), oracle, seed)


def test_the_textbook_algorithm_is_exact():
    cuts = 0
    for seed, oracle, rng in cases(range(200, 240)):
        for goal in goals(rng):
            result = solve(oracle.instance, oracle.scenario.changed(textbook=True, **goal))
            assert_exact(result, oracle, seed)
            cuts += result.cuts
    assert cuts > 300


@pytest.mark.parametrize("groups", [1, 3])
def test_grouped_rows_and_short_rounds_are_exact_without_the_heuristics_help(monkeypatch, groups):
    monkeypatch.setattr(grouping, "group_count", lambda trips: groups)
    monkeypatch.setattr(separation, "WORK_PER_ROUND", 50)
    monkeypatch.setattr(heuristics.Heuristics, "first_plans", lambda *_: None)
    monkeypatch.setattr(heuristics.Heuristics, "follow", lambda *_: None)
    for seed, oracle, rng in cases(range(300 + 40 * groups, 330 + 40 * groups)):
        for goal in goals(rng):
            assert_exact(solve(oracle.instance, oracle.scenario.changed(**goal)), oracle, seed)


@pytest.mark.parametrize("batch", range(3))
def test_what_only_large_networks_use_is_exact_on_small_ones(monkeypatch, batch):
    treat_all_as_large(monkeypatch)
    for seed in range(3000 + 25 * batch, 3025 + 25 * batch):
        assert_exact_at_random(seed)


def test_a_cut_is_valid_where_the_last_stop_lies_beyond_the_finish_line(monkeypatch):
    """On a one-way loop the destination is far from the origin, and yet the last stop before it."""
    monkeypatch.setattr(separation, "IN_ORDER", (1, 1))
    roads = [Road(*each, oneway=True) for each in zip("abcde", "bcdea", (5, 2.5, 5, 5, 1), strict=True)]
    loop, scenario = (
        Instance(tuple(map(Node, "abcde")), roads, [Demand("a", "e")]),
        Scenario(range=8, stations=3),
    )
    problem = Problem(Evaluator(loop, scenario), None)
    separator = separation.Separator(problem, CutPool(1), Monitor(scenario, None, None))
    for favour in permutations(range(5)):
        separator.favour, separator.pool = np.array(favour, float), CutPool(1)
        separator.separate(np.zeros(5), problem.at_stake)
        others = np.isin(np.arange(5), separator.pool.members(0), invert=True)
        assert not problem.trips.served(others, problem.at_stake)[0], favour


def test_the_short_cuts_for_long_trips_give_valid_cuts_and_the_same_optimum(monkeypatch):
    instance = road_network(150, 120)
    for journey in ("repeated", "round-trip", "one-way"):
        scenario = Scenario(range=230, deviation=1.05, stations=4, journey=journey)
        plain, evaluator = solve(instance, scenario), Evaluator(instance, scenario)
        with monkeypatch.context() as patch:
            treat_all_as_large(patch)
            patch.setattr(separation, "MANY_SITES", 1000)
            result = solve(instance, scenario)
        assert (result.status, result.served_percent) == (Status.OPTIMAL, pytest.approx(plain.served_percent))
        for cut in result.cut_log[::5]:
            is_open = np.isin(evaluator.sites.ids, cut.nodes, invert=True)
            assert not evaluator.trips.served(is_open, evaluator.trips.trip_of_row[[cut.demand]])[0]


def test_what_is_remembered_never_changes_an_optimum():
    for seed, first, rng in cases(range(500, 520)):
        memory, scenario = SolverMemory(), first.scenario
        for change in (
            {},
            {"range": rng.choice([5, 9, 15])},
            {"deviation": rng.choice([1, 1.4, 2.5])},
            {"range": 7},
        ):
            scenario = scenario.changed(**change)
            oracle = Exhaustive(first.instance, scenario)
            for goal in goals(rng):
                assert_exact(solve(first.instance, scenario.changed(**goal), memory=memory), oracle, seed)


@pytest.mark.parametrize("textbook", [False, True])
def test_prohibitive_costs_do_not_blur_the_others(textbook):
    for seed, first, rng in cases(range(25)):
        dear = rng.sample(first.instance.nodes, 2)
        cost = rng.choice([1e5, 1e9, 1e15])
        nodes = [replace(node, cost=cost) if node in dear else node for node in first.instance.nodes]
        oracle = Exhaustive(replace(first.instance, nodes=nodes), first.scenario)
        for goal in goals(rng):
            assert_exact(
                solve(oracle.instance, first.scenario.changed(textbook=textbook, **goal)), oracle, seed
            )


@pytest.mark.parametrize("size", [5, 7])
def test_odd_rings_which_need_zero_half_cuts_are_exact(size):
    ids = [str(index) for index in range(size)]
    neighbours = [*zip(ids, ids[1:] + ids[:1], strict=True), "ab", "bc", "ca"]
    roads, demands = [Road(*pair, 1) for pair in neighbours], [Demand(*pair) for pair in neighbours]
    # With two rings, half a station everywhere is a whole station short, so rounding up cannot prove it.
    instance = Instance([Node(node_id) for node_id in (*ids, *"abc")], roads, demands)
    scenario = Scenario(range=2, cover="max")
    result = solve(instance, scenario)
    assert_exact(result, Exhaustive(instance, scenario), size)
    assert result.search_nodes == 1


@pytest.mark.parametrize("name", ["network25", "massachusetts"])
def test_known_optima(shared, name):
    instance = load(shared / "data" / name)
    for scenario, optimum in known_optima(shared, name):
        result = solve(instance, scenario)
        assert result.status is Status.OPTIMAL
        value = result.station_count if scenario.minimises_cost else result.served_percent
        assert value == pytest.approx(optimum, abs=1e-3)
