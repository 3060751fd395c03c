"""Limits, events, errors and edge cases of a solve."""

import sys
import threading
from dataclasses import replace
from pathlib import Path

import pytest
from numba.core.dispatcher import Dispatcher

from frlp_desktop import (
    CutsAdded,
    Demand,
    InputError,
    Instance,
    Node,
    Phase,
    PlanFound,
    Progress,
    Road,
    Scenario,
    Status,
    evaluate,
    load,
    solve,
)
from frlp_desktop.model.events import Relaxation, SearchNode
from frlp_desktop.model.scenario import SLACK
from frlp_desktop.routing.compiling import workers
from frlp_desktop.routing.explaining.evaluation import Evaluator
from frlp_desktop.solver.branching import master
from frlp_desktop.solver.memory import SolverMemory
from frlp_desktop.solver.plans import recheck
from tests.benchmarks.synthetic import road_network
from tests.support import four_nodes

TOWNS = road_network(80, 300)
MOST = Scenario(range=420, deviation=1.2, stations=7)
CHEAPEST = MOST.changed(cover=80)


@pytest.fixture(scope="module")
def optimum():
    return {MOST: solve(TOWNS, MOST).served_percent, CHEAPEST: solve(TOWNS, CHEAPEST).cost}


def assert_brackets(result, optimum):
    if result.has_plan:
        assert evaluate(TOWNS, result.scenario, result.stations).served_percent == result.served_percent
    if result.scenario.minimises_cost:
        assert result.bound <= optimum <= (result.cost or optimum)
    else:
        assert (result.served_percent or 0) - 1e-6 <= optimum <= result.bound + 1e-6


@pytest.mark.parametrize("scenario", [MOST, CHEAPEST])
def test_a_stop_at_any_moment_keeps_the_best_plan_and_a_valid_bound(scenario, optimum):
    events = []
    solve(TOWNS, scenario, events.append)
    moments = sum(not isinstance(event, Progress) for event in events)
    endings = set()
    for moment in range(1, moments, max(1, moments // 15)):
        seen, stop = [], threading.Event()

        def listen(event, seen=seen, stop=stop, moment=moment):
            if not isinstance(event, Progress):
                seen.append(event)
            if len(seen) >= moment:
                stop.set()

        result = solve(TOWNS, scenario, listen, stop)
        endings.add((result.status, result.has_plan))
        assert_brackets(result, optimum[scenario])
        assert (result.status is Status.OPTIMAL) == (result.gap == 0)
        if plans := [event for event in seen if isinstance(event, PlanFound)]:
            assert result.stations == plans[-1].stations
    assert {(Status.STOPPED, False), (Status.STOPPED, True)} <= endings


def test_the_gap_limit_ends_the_search_early(optimum):
    result = solve(TOWNS, MOST.changed(gap=0.3))
    assert result.status is Status.GAP_LIMIT
    assert 0 < result.gap <= 0.3
    assert_brackets(result, optimum[MOST])
    assert "no plan serves more than" in result.summary()


def test_the_time_limit_counts_preparation():
    result = solve(TOWNS, MOST.changed(time_limit=1e-9))
    assert (result.status, result.has_plan, result.bound) == (Status.TIME_LIMIT, False, 100)


def test_events_tell_the_same_story_as_the_result():
    events = []
    result = solve(TOWNS, MOST.changed(textbook=True), events.append)
    of = {kind: [e for e in events if isinstance(e, kind)] for kind in map(type, events)}
    assert set(of) == {Phase, PlanFound, Progress, CutsAdded, Relaxation, SearchNode}
    assert tuple(cut for event in of[CutsAdded] for cut in event.cuts) == result.cut_log
    assert of[CutsAdded][-1].total == result.cuts
    bounds = [event.bound for event in of[Progress]]
    assert bounds == sorted(bounds, reverse=True)
    assert of[Progress][-1].gap == 0
    branched = {node.number: node for node in result.tree if node.outcome == "branched"}
    assert branched
    for node in result.tree[1:]:
        assert node.site in TOWNS.node_by_id
        assert node.bound is None or node.bound <= branched[node.parent].bound + 1e-6


def test_results_repeat_whatever_the_threads_and_the_order_of_rows(monkeypatch):
    def outline(instance):
        result = solve(instance, MOST)
        return sorted(result.stations), result.cuts, result.search_nodes

    first = outline(TOWNS)
    monkeypatch.setattr(workers, "SMALL_WORK", 0)
    monkeypatch.setattr(workers, "usable_cores", lambda: 3)
    assert outline(replace(TOWNS, nodes=TOWNS.nodes[::-1], roads=TOWNS.roads[::-1])) == first


def test_a_second_solve_reuses_cuts_but_not_those_of_another_network():
    memory = SolverMemory()
    fresh = solve(TOWNS, MOST, memory=memory)
    again = solve(replace(TOWNS, name="renamed"), MOST, memory=memory)
    assert again.cuts < fresh.cuts / 4
    assert again.plans[0].served_percent == fresh.served_percent
    shorter = replace(TOWNS, roads=[replace(road, length=road.length / 2) for road in TOWNS.roads])
    assert solve(shorter, MOST, memory=memory).served_percent == pytest.approx(
        solve(shorter, MOST).served_percent
    )


def test_an_error_inside_scip_reaches_the_caller_as_itself():
    def listen(event):
        if isinstance(event, Relaxation):
            raise ZeroDivisionError("from the listener")

    with pytest.raises(ZeroDivisionError, match="from the listener"):
        solve(TOWNS, MOST, listen)


@pytest.mark.parametrize("limit", ["limits/nodes", "limits/memory"])
def test_if_scip_gives_up_the_best_plan_is_kept(monkeypatch, optimum, limit):
    monkeypatch.setitem(master._SETTINGS, limit, 0)
    result = solve(TOWNS, MOST)
    assert (result.status, result.has_plan) == (Status.STOPPED, True)
    assert "SCIP reported" in result.notes[0]
    assert_brackets(result, optimum[MOST])


def test_an_error_of_scip_keeps_the_best_plan(monkeypatch, optimum):
    class Failing(master.Model):
        def optimizeNogil(self):
            raise Exception("SCIP: error in LP solver!")

    monkeypatch.setattr(master, "Model", Failing)
    result = solve(TOWNS, MOST)
    assert result.notes == ("The search ended early, since SCIP reported: error in LP solver.",)
    assert_brackets(result, optimum[MOST])


@pytest.mark.parametrize("goal", [{"stations": 12}, {"budget": 17.5}])
def test_no_plan_on_the_way_leaves_money_that_one_more_station_would_use(goal):
    instance = replace(TOWNS, nodes=[replace(node, cost=1 + row % 4) for row, node in enumerate(TOWNS.nodes)])
    scenario = Scenario(range=200, deviation=1.05, gap=0.2, **goal)
    evaluator, plans = Evaluator(instance, scenario), solve(instance, scenario).plans
    assert len(plans) > 1
    for plan in plans:
        for node in instance.nodes:
            if len(plan.stations) < goal.get("stations", 0) or plan.cost + node.cost <= goal.get("budget", 0):
                assert evaluator.evaluate({*plan.stations, node.id}).served_percent == plan.served_percent


@pytest.mark.parametrize(
    ("case", "goal"),
    [
        ("budget-tolerance/dear", {"budget": 1e9}),
        ("budget-tolerance/dear", {"budget": 2e9}),
        ("cover-near-100/wide06", {"cover": 99.999999}),
    ],
)
def test_goals_within_scips_tolerance_are_proven_without_trying_plans_one_by_one(case, goal):
    instance = load(Path(__file__).with_name("cases") / f"{case}.frlp.json")
    result = solve(instance, instance.scenario.changed(**goal))
    assert result.status is Status.OPTIMAL
    assert result.search_nodes < 1000
    assert result.cost <= goal.get("budget", 21) * SLACK


def test_a_plan_that_fails_the_last_check_is_never_returned(monkeypatch):
    monkeypatch.setattr(recheck.Labeling, "route", lambda self: None)
    with pytest.raises(RuntimeError, match="disagree"):
        solve(four_nodes(), Scenario(range=12, stations=1))


@pytest.mark.parametrize("step", [3, 4, 5, 7])
def test_trips_without_volume_do_not_upset_the_last_check(step):
    demands = [replace(trip, volume=0) if row % step == 0 else trip for row, trip in enumerate(TOWNS.demands)]
    instance, scenario = replace(TOWNS, demands=demands), MOST.changed(stations=2)
    result = solve(instance, scenario)
    assert evaluate(instance, scenario, result.stations).served_percent == result.served_percent


def two_islands(volumes=(3, 1), costs=(1, 1)):
    nodes = [Node(node_id, cost=costs[node_id in "cd"]) for node_id in "abcd"]
    demands = [Demand("a", "b", volumes[0]), Demand("c", "d", volumes[1])]
    return Instance(nodes, [Road("a", "b", 1), Road("c", "d", 1)], demands)


def test_a_target_out_of_reach_names_the_trips_that_prevent_it():
    instance = replace(
        two_islands(), demands=[*two_islands().demands, Demand("c", "a", 4), Demand("a", "a", 9)]
    )
    result = solve(instance, Scenario(range=5, cover=60))
    assert (result.status, result.reachable_percent, result.unservable) == (Status.INFEASIBLE, 50, (2,))
    assert "same place" in result.notes[0]
    assert solve(instance, Scenario(range=5, cover="max")).served_percent == 50


@pytest.mark.parametrize("textbook", [False, True])
def test_budget_and_target_hold_beyond_scips_tolerance(textbook):
    scenario = Scenario(range=5, textbook=textbook)
    dear = two_islands(costs=(1, 1 + 3e-8))
    assert solve(dear, scenario.changed(budget=2)).served_percent == 75
    assert solve(two_islands(), scenario.changed(cover=75 + 1e-6)).station_count == 2
    assert solve(two_islands(volumes=(1e9, 1e-3)), scenario.changed(cover=100)).station_count == 2


@pytest.mark.parametrize("scale", [1e-9, 1e12])
def test_the_size_of_costs_and_volumes_does_not_matter(scale):
    instance = two_islands(volumes=(3 * scale, scale), costs=(2 * scale, scale / 3))
    assert solve(instance, Scenario(range=5, budget=2.1 * scale)).served_percent == pytest.approx(75)
    assert solve(instance, Scenario(range=5, cover=20)).cost == scale / 3


@pytest.mark.parametrize(
    ("demands", "goal", "message"),
    [
        ([], {"stations": 1}, "empty"),
        ([Demand("1", "1")], {"stations": 1}, "different ends"),
        ([], {}, "goal"),
    ],
)
def test_nothing_to_solve_is_an_input_error(demands, goal, message):
    with pytest.raises(InputError, match=message):
        solve(replace(four_nodes(), demands=demands), Scenario(range=12, **goal))


def test_no_kernel_is_compiled_for_a_second_set_of_types():
    """A second signature would be compiled in the middle of somebody's solve."""
    for scenario in (MOST, CHEAPEST, MOST.changed(cover="max", routing="fixed")):
        evaluation = evaluate(TOWNS, scenario, solve(TOWNS, scenario).stations)
        evaluation.road_traffic()
        list(evaluation.trips())
    modules = [
        module for name, module in sys.modules.items() if name.startswith("frlp") and "_kernels" in name
    ]
    kernels = {each for module in modules for each in vars(module).values() if isinstance(each, Dispatcher)}
    only_inside = "weakest_known_stop", "_spread"  # compiled for two types along with their callers
    called_from_python = [each for each in kernels if each.__name__ not in only_inside and each.signatures]
    assert len(called_from_python) >= 10
    assert [each.__name__ for each in called_from_python if len(each.signatures) > 1] == []
