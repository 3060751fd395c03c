"""The search of large networks, made to work hard on small ones."""

from dataclasses import replace
from itertools import combinations, pairwise
from random import Random

import numpy as np
import pytest

from frlp_desktop import Demand, Instance, Node, Road, Scenario, Status, solve
from frlp_desktop.routing.compiling import workers
from frlp_desktop.routing.explaining.evaluation import Evaluator
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.cuts.separation import Separator
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.problem import Problem
from frlp_desktop.solver.root import root
from frlp_desktop.solver.tree import frontier, handover
from frlp_desktop.solver.tree.branch import Branch
from frlp_desktop.solver.tree.bundles import solve_roughly
from frlp_desktop.solver.tree.program import Program, Shares
from tests.benchmarks.synthetic import road_network
from tests.solver.as_if_large import assert_exact_at_random, leave_all_to_the_tree, treat_all_as_large

SCENARIO = Scenario(range=230, deviation=1.1, stations=6)


def priced_network(seed):
    """With a free site and a station that exists."""
    instance, rng = road_network(70 + seed, 150), Random(seed)
    nodes = [replace(node, cost=rng.choice([1, 1.5, 2, 2 + seed / 7])) for node in instance.nodes]
    nodes[:2] = replace(nodes[0], cost=0), replace(nodes[1], site="existing")
    return replace(instance, nodes=tuple(nodes))


def test_the_tree_alone_finds_what_exhaustive_search_does(monkeypatch):
    treat_all_as_large(monkeypatch)
    leave_all_to_the_tree(monkeypatch)
    results = [result for seed in range(4000, 4060) for result in assert_exact_at_random(seed)]
    deep = [result for result in results if result.search_nodes > 3]
    assert {result.scenario.minimises_cost for result in deep} == {True, False}


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("goal", [{"stations": 6}, {"budget": 8.2}, {"cover": 35}])
def test_it_proves_what_the_simplex_method_proves(monkeypatch, goal, seed):
    instance, scenario = priced_network(seed), SCENARIO.changed(**goal)
    expected = solve(instance, scenario).bound
    monkeypatch.setattr(root, "LEAST_SIZE", 0)
    leave_all_to_the_tree(monkeypatch, steps=25)
    monkeypatch.setattr(frontier, "ROOM_FOR_SHARES", 5000)
    result = solve(instance, scenario)
    assert (result.status, result.bound) == (Status.OPTIMAL, pytest.approx(expected))
    assert any(node.site is None and node.parent for node in result.tree), "it never split on a set"


def test_existing_stations_that_nothing_improves_on_end_the_search(monkeypatch):
    """Building nothing is announced only at the end, and must prune before."""
    monkeypatch.setattr(root, "LEAST_SIZE", 0)
    leave_all_to_the_tree(monkeypatch, steps=80)
    nodes = [Node("a", site="existing"), Node("b"), *(Node(str(at)) for at in range(12))]
    roads = [Road("a", "b", 1), *(Road(start.id, end.id, 8) for start, end in pairwise(nodes[1:]))]
    instance = Instance(nodes, roads, [Demand("a", "b"), Demand("0", "11"), Demand("1", "10")])
    result = solve(instance, Scenario(range=10, stations=4))
    assert (result.status, result.stations) == (Status.OPTIMAL, ())
    assert result.served_percent == pytest.approx(100 / 3)
    assert result.search_nodes < 250  # there are 600 if nothing prunes


@pytest.mark.parametrize(
    ("cheapest", "goal", "suits"),
    [(1, {"cover": 50}, True), (1, {"cover": 99.99}, False), (1e-4, {"budget": 5}, False)],
)
def test_scip_keeps_what_rough_steps_cannot_weigh(cheapest, goal, suits):
    instance = road_network(30, 40)
    instance = replace(instance, nodes=(replace(instance.nodes[0], cost=cheapest), *instance.nodes[1:]))
    assert (
        handover.suits_the_tree(Problem(Evaluator(instance, SCENARIO.changed(range=600, **goal)), None), 0)
        == suits
    )


@pytest.mark.parametrize(
    ("gap", "stalls_in"),
    [
        (lambda rounds: 0.01, 1),
        (lambda rounds: 5.0, 32),
        (lambda rounds: 1.0 if rounds == 1 else 0.01, 16),
        (lambda rounds: 1 / rounds**0.7, 128),
        (lambda rounds: 1 / rounds**2, None),
        (lambda rounds: 5 / rounds**0.02, None),
    ],
)
def test_a_gap_that_is_narrow_at_once_or_stops_closing_is_a_stall(gap, stalls_in):
    reviews = handover.Reviews()
    stalls = (rounds for rounds in range(1, 300) if reviews.finds_a_stall(rounds, gap(rounds), 50.0))
    assert next(stalls, None) == stalls_in


def test_a_search_that_stalls_is_finished_by_scip(monkeypatch):
    instance = priced_network(0)
    expected = solve(instance, SCENARIO).bound
    monkeypatch.setattr(root, "LEAST_SIZE", 0)
    leave_all_to_the_tree(monkeypatch)
    monkeypatch.setattr(handover.Reviews, "finds_a_stall", lambda _, rounds, *__: rounds > 2)
    result = solve(instance, SCENARIO)
    assert (result.status, result.bound) == (Status.OPTIMAL, pytest.approx(expected))
    assert sum(node.parent is None for node in result.tree) == 2
    assert len({node.number for node in result.tree}) == len(result.tree)


def test_the_search_is_the_same_on_any_number_of_cores(monkeypatch):
    monkeypatch.setattr(root, "LEAST_SIZE", 0)
    monkeypatch.setattr(workers, "SMALL_WORK", 0)
    leave_all_to_the_tree(monkeypatch, steps=25)
    searches = []
    for cores in (1, 3):
        monkeypatch.setattr(workers, "usable_cores", lambda cores=cores: cores)
        result = solve(priced_network(0), SCENARIO)
        searches.append((result.stations, [replace(node, seconds=0) for node in result.tree]))
    assert searches[0] == searches[1] and len(searches[0][1]) > 16


def test_a_ceiling_holds_for_every_plan_below_its_node():
    scenario, rng = SCENARIO.changed(stations=3, range=300), Random(0)
    problem = Problem(Evaluator(road_network(16, 60), scenario), None)
    pool, count = CutPool(problem.trips.count), problem.sites.count
    separator = Separator(problem, pool, Monitor(scenario, None, None))
    for _ in range(5):
        separator.separate(np.array([rng.random() / 5 for _ in range(count)]), problem.at_stake, 0.01)
    shares = Shares(np.zeros(len(pool)), np.arange(len(pool)))
    top = Branch(problem.sites.is_existing, problem.is_usable, {}, np.zeros(count), shares, 100.0)
    triples = [rng.sample(range(count), 5) for _ in range(20)]
    branches = [top.child(tuple(each[:3]), True).child(tuple(each[3:]), False) for each in triples]
    ceilings = solve_roughly(Program(problem, pool), branches, shares, 3.0, None)
    assert any(load > 0 for branch in branches for load in branch.needs.values())
    for stations in combinations(range(count), 3):
        plan = problem.plan(np.isin(np.arange(count), stations), None, problem.servable)
        for sites, ceiling in zip(triples, ceilings, strict=True):
            if plan.is_open[sites[:3]].any() and not plan.is_open[sites[3:]].any():
                assert plan.percent <= ceiling.free + ceiling.load[plan.is_open].sum() + 1e-9
