import pytest

from frlp_desktop.routing.explaining.evaluation import Evaluator
from frlp_desktop.routing.explaining.station_use import StationUse
from tests.support import candidates, random_case


@pytest.mark.parametrize("seed", range(60))
def test_it_agrees_with_evaluating_everything_again(seed):
    instance, scenario, rng = random_case(seed)
    stations = {site for site in candidates(instance) if rng.random() < 0.5}
    evaluator = Evaluator(instance, scenario)
    evaluation = evaluator.evaluate(stations)
    use = StationUse(evaluation)
    for site in candidates(instance):
        other, switched = evaluator.evaluate(stations ^ {site}), use.switching(site)
        assert switched.rows == [
            row for row, served in enumerate(other.served) if served != evaluation.served[row]
        ]
        assert switched.percent == pytest.approx(abs(other.served_percent - evaluation.served_percent))
    routes = [outcome.route for outcome in evaluation.trips()]
    for station, load in use.loads().items():
        rows = [row for row, route in enumerate(routes) if route and station in route.stop_nodes]
        assert sorted(load.rows) == rows == use.stopping_at(station)[0].rows
        assert set(use.switching(station).rows) <= set(rows)
        fills = (instance.demands[row].volume * routes[row].stop_nodes.count(station) for row in rows)
        assert load.visits == pytest.approx(sum(fills))
    driven = sum(
        trip.volume * route.length for trip, route in zip(instance.demands, routes, strict=True) if route
    )
    assert sum(load.recharged for load in use.loads().values()) == pytest.approx(driven)
