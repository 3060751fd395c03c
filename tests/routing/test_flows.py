import pytest

from frlp_desktop import evaluate
from frlp_desktop.formats.exporting.driving import driving_of
from frlp_desktop.routing.explaining.station_use import StationUse
from frlp_desktop.routing.rules.regions import results_by_region
from frlp_desktop.sizing.fullness import fullness_of, losses
from frlp_desktop.sizing.stops import station_needs
from tests.solver.test_capacity_and_rules import random_planning
from tests.support import candidates


@pytest.mark.parametrize("kinds", [["capacity"], ["capacity", "region_floor"]])
def test_all_that_is_shown_adds_up_to_the_same_split(kinds):
    split = 0
    for seed in range(60 * len(kinds) - 60, 60 * len(kinds)):
        instance, scenario, _ = random_planning(seed, *kinds, size=7)
        stations = candidates(instance)
        evaluation = evaluate(instance, scenario, stations)
        if not any(evaluation.shares):
            continue
        (fates, loads), served = driving_of(evaluation), pytest.approx(evaluation.served_percent, abs=1e-4)
        assert sum(fate.share * share for fate, share in zip(fates, evaluation.shares, strict=True)) == served
        assert sum(region.served for region in results_by_region(evaluation)) == served
        assert 100 - sum(losses(evaluation)) == served
        for fate in fates:
            assert sum(flow.share for flow in fate.flows) == pytest.approx(fate.share, abs=1e-6), seed
            split += len(fate.flows) > 1
        needs, use = station_needs(evaluation), StationUse(evaluation)
        listed = use.loads()
        for station, fullness in fullness_of(evaluation).items():
            counts = needs[station].stops, listed[station].visits, loads[station].visits
            assert counts == pytest.approx([fullness.stops] * 3, abs=1e-5), seed
        if stations and scenario.region_floor is None:
            without = evaluate(instance, scenario, stations[1:]).served_percent
            assert without + use.switching(stations[0]).percent == served, seed
    assert split
