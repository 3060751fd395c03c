import pytest

from frlp_desktop import Scenario, load, solve
from frlp_desktop.model.errors import TooLargeError
from frlp_desktop.model.stopping import Cancelled
from frlp_desktop.solver.formulations.bounds import find_bounds
from frlp_desktop.solver.formulations.looseness import long_tour, parallel_roads
from tests.support import four_nodes, random_case

GOALS = [{"stations": 1}, {"stations": 2}, {"budget": 2.5}, {"cover": 50}, {"cover": "max"}]


def test_bounds_are_in_order_and_both_formulations_give_the_optimum():
    compared = apart = 0
    for seed in range(70):
        instance, scenario, rng = random_case(seed, size=6, trips=4)
        scenario = scenario.changed(
            deviation=min(scenario.deviation, 1.5),
            objective=rng.choice(["trips", "trips", "distance"]),
            **rng.choice(GOALS),
        )
        try:
            bounds = find_bounds(instance, scenario)
        except TooLargeError:
            continue
        result = solve(instance, scenario)
        assert result.has_plan == (bounds.optimum is not None), seed
        if not result.has_plan:
            continue
        best = pytest.approx(result.cost if scenario.minimises_cost else result.served_percent, abs=1e-4)
        assert bounds.optimum.value == best and bounds.disaggregated_optimum.value == best, seed
        values = list(bounds.to_dict().values())
        assert values == pytest.approx(sorted(values, reverse=not scenario.minimises_cost), abs=1e-4), seed
        if scenario.routing == "fixed":
            assert values[:3] == pytest.approx([values[0]] * 3, abs=1e-4), seed
        compared, apart = compared + 1, apart + (abs(values[0] - values[1]) > 1e-3)
    assert compared > 50 and apart > 2


@pytest.mark.parametrize("n", [2, 3, 8])
def test_the_first_looseness_family(n):
    instance, routes = parallel_roads(n)
    expected = {"disaggregated": 100, "aggregated": 200 / (n + 1), "tight": 200 / (n + 1), "optimum": 0}
    for given in (routes, ()):
        assert find_bounds(instance, instance.scenario, given).to_dict() == pytest.approx(expected)


@pytest.mark.parametrize("n", [2, 3, 4])
def test_the_second_looseness_family(n):
    instance, routes = long_tour(n)
    expected = {"disaggregated": 100, "aggregated": 100, "tight": 600 / (n + 5), "optimum": 0}
    assert find_bounds(instance, instance.scenario, routes).to_dict() == pytest.approx(expected)


def test_the_tight_bound_is_refused_first():
    instance, _ = parallel_roads(11)
    bounds = find_bounds(instance, instance.scenario)
    assert bounds.tight is None and "limit is 20" in bounds.note
    assert bounds.aggregated.value == pytest.approx(200 / 12)
    czechia = load("example:czechia")
    with pytest.raises(TooLargeError, match="limit"):
        find_bounds(czechia, czechia.scenario.changed(deviation=1.5))


def test_it_can_be_stopped_or_run_out_of_time():
    with pytest.raises(Cancelled):
        find_bounds(four_nodes(), Scenario(range=12, stations=1), stop=lambda: True)
    with pytest.raises(TooLargeError, match="time limit"):
        find_bounds(four_nodes(), Scenario(range=12, stations=1, time_limit=1e-9))
