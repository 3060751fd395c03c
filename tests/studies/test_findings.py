"""Each kind of study against exhaustive search."""

from dataclasses import replace
from itertools import combinations, pairwise

import pytest

from frlp_desktop import Demand, Instance, Node, Road, Scenario, evaluate, load, solve
from frlp_desktop.studies.chains import stations_of
from frlp_desktop.studies.designs import comparison, experiment, rollout, sweep
from frlp_desktop.studies.reading import findings_of
from frlp_desktop.studies.running import run_study
from tests.solver.exhaustive import Exhaustive
from tests.support import four_nodes, known_optima, random_case

GROWING = {
    "range": [4, 7, 10, 20],
    "deviation": [1, 1.2, 1.6, 3],
    "allowance": [0, 3, 8],
    "budget": [0, 1, 3, 6],
    "stations": [0, 1, 2, 4],
}


def case(seed):
    instance, scenario, rng = random_case(seed, trips=10)
    return instance, scenario.changed(stations=2, objective=rng.choice(["trips", "distance"]))


@pytest.mark.parametrize("field", [*GROWING, "pattern_trips"])
def test_coverage_is_exact_and_never_falls_as_a_setting_grows(field):
    rises = 0
    for seed in range(5):
        instance, scenario = case(seed)
        scenario = scenario.changed(deviation=1, stations=1) if field == "allowance" else scenario
        if field in GROWING:
            study = run_study(sweep(instance, scenario, {field: GROWING[field]}))
            results = [point.result for point in study.points]
        else:
            results = [solve(instance, scenario.changed(pattern_trips=n)) for n in (1, 2, 5)]
        for result in results:
            optimum = Exhaustive(instance, result.scenario).optimum(result.scenario)
            assert result.served_percent == pytest.approx(optimum), seed
        steps = [after.served_percent - before.served_percent for before, after in pairwise(results)]
        assert min(steps) > -1e-9, seed
        rises += max(steps) > 1e-9
    assert bool(rises) == (field in GROWING)


@pytest.mark.parametrize("goal", ["stations", "budget"])
def test_each_phase_is_the_best_that_keeps_the_earlier_ones(goal):
    for seed in range(8):
        instance, scenario = case(seed)
        oracle, study = (
            Exhaustive(instance, scenario),
            run_study(rollout(instance, scenario, goal, [1, 1, 2])),
        )
        spent, kept = len if goal == "stations" else oracle.cost, set()
        for total, phase, row in zip(
            (1, 2, 4), study.points[::2], findings_of(study).tables[0].rows, strict=True
        ):
            best = max(
                oracle.percent(plan) for plan in oracle.served if kept <= plan and spent(plan) <= total
            )
            free = oracle.optimum(phase.scenario)
            assert row[3:6] == pytest.approx((best, free, free - best), abs=1e-7), seed
            earlier, kept = kept, set(stations_of(phase))
            assert earlier <= kept and spent(kept) <= total
            assert oracle.percent(kept) == pytest.approx(best)


def test_a_rollout_shows_what_an_early_gain_costs_later_and_resumes_from_its_phases():
    roads = [Road("a", "b", 1), Road("c", "d", 8)]
    instance = Instance([Node(each) for each in "abcd"], roads, [Demand("a", "b", 1), Demand("c", "d", 3)])
    planned = rollout(instance, Scenario(range=10), "stations", [1, 1])
    study = run_study(planned)
    assert [row[3:6] for row in findings_of(study).tables[0].rows] == [(25, 25, 0), (25, 75, 50)]
    assert stations_of(run_study(study.with_point(2, planned.points[2])).points[2]) == stations_of(
        study.points[0]
    )


def test_sites_are_counted_over_the_plans():
    instance, scenario = case(3)
    study = run_study(sweep(instance, scenario, {"stations": [1, 2, 3, 4]}))
    rows = findings_of(study).tables[1].rows
    assert rows
    for site, _, plans, percent in rows:
        assert plans == sum(site in point.result.stations for point in study.points) == percent / 25


def test_a_comparison_has_the_stations_and_trips_that_differ():
    changes = 0
    for seed in range(8):
        instance, scenario = case(seed)
        results = [
            solve(instance, each)
            for each in (scenario, scenario.changed(range=7), scenario.changed(stations=1))
        ]
        for a, b in combinations(results, 2):
            found = findings_of(comparison(instance, [(a, instance), (b, instance)]))
            one, other = set(a.stations), set(b.stations)
            assert list(map(set, found.sites.values())) == [one & other, one - other, other - one]
            served = [evaluate(instance, each.scenario, each.stations).served for each in (a, b)]
            before, after = ({row for row, flag in enumerate(flags) if flag} for flags in served)
            assert list(map(set, found.trips.values())) == [after - before, before - after]
            changes += before != after
    assert changes


def test_a_run_is_judged_on_the_network_that_it_was_for():
    now, scenario = four_nodes(), Scenario(range=8, stations=1)
    then = replace(now, roads=[replace(road, length=10 * road.length) for road in now.roads])
    study = run_study(comparison(now, [(solve(then, scenario), then), scenario]))
    assert "earlier network" in study.points[0].label
    assert findings_of(study).trips == {"gained": [0], "lost": []}


def test_the_experiment_reproduces_the_known_optima(shared):
    tables = findings_of(
        run_study(experiment(load(shared / "data" / "network25"), Scenario(range=10)))
    ).tables
    for scenario, optimum in known_optima(shared, "network25"):
        table = tables[scenario.minimises_cost]
        [found] = [each for each in table.rows if each[0] == scenario.deviation]
        column = [column.key for column in table.columns].index(scenario.routing)
        assert found[column] == pytest.approx(optimum, abs=0.001)
    assert all(symmetric <= again <= cyclic + 1e-9 for _, symmetric, again, cyclic, _ in tables[0].rows)
