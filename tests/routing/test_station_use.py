import pytest

from frlp_desktop.routing.evaluation import Evaluator
from frlp_desktop.routing.station_use import StationUse
from tests.support import candidates, random_case


@pytest.mark.parametrize("seed", range(60))
def test_it_agrees_with_evaluating_everything_again(seed):
    instance, scenario, rng = random_case(seed)
    stations = {site for site in candidates(instance) if rng.random() < 0.5}
    evaluator = Evaluator(instance, scenario)
    evaluation = evaluator.evaluate(stations)
    use = StationUse(evaluator, evaluation)
    for site in candidates(instance):
        other, switched = evaluator.evaluate(stations ^ {site}), use.switching(site)
        assert switched.rows == [
            row for row, served in enumerate(other.served) if served != evaluation.served[row]
        ]
        assert switched.percent == pytest.approx(abs(other.served_percent - evaluation.served_percent))
    for station, trips in use.stopping(stations).items():
        routes = enumerate(outcome.route for outcome in evaluation.trips())
        assert trips.rows == [row for row, route in routes if route and station in route.stop_nodes]
        assert use.stopping_at(station)[0] == trips
        assert set(use.switching(station).rows) <= set(trips.rows)
