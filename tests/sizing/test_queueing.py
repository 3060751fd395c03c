import heapq

import numpy as np
import pytest

from frlp_desktop.sizing.queueing import arrivals_for, chargers_for, mean_wait


@pytest.mark.parametrize(
    ("chargers", "arrivals"), [(1, 0.490), (2, 1.979), (3, 3.691), (4, 5.488), (5, 7.332), (10, 16.851)]
)
def test_chargers_take_the_known_arrivals(chargers, arrivals):
    most = arrivals_for(chargers, 30, 1 / 6, 5)
    assert most == pytest.approx(arrivals, abs=0.0005)
    assert [chargers_for(each, 30, 1 / 6, 5) for each in (most, most + 1e-6)] == [chargers, chargers + 1]


def simulated_wait(arrivals, chargers, stay, variation, vehicles=200_000):
    random = np.random.default_rng(1)
    times = random.exponential(60 / arrivals, vehicles).cumsum()
    stays = random.gamma(variation**-2, stay * variation**2, vehicles)
    free_at, waited = [0.0] * chargers, 0.0
    for time, length in zip(times.tolist(), stays.tolist(), strict=True):
        start = max(time, free_at[0])
        waited += start - time
        heapq.heapreplace(free_at, start + length)
    return waited / vehicles


@pytest.mark.parametrize(
    ("chargers", "variation", "tolerance"),
    [(1, 1 / 6, 0.03), (4, 1, 0.05), (2, 1 / 6, 0.12), (5, 1 / 6, 0.12), (10, 1 / 6, 0.12)],
)
def test_a_simulated_queue_waits_as_the_formula_says(chargers, variation, tolerance):
    """The formula is exact for one charger and for exponential stays, and otherwise a little low."""
    arrivals = arrivals_for(chargers, 30, variation, 5)
    assert simulated_wait(arrivals, chargers, 30, variation) == pytest.approx(5, rel=tolerance)


def test_no_load_and_any_load_have_an_answer():
    assert chargers_for(0, 30, 0, 5) == 0 and arrivals_for(0, 30, 0, 5) == 0
    assert mean_wait(2, 1, 30, 0) == np.inf
    for arrivals in (1e6, 1e15, 1e30):
        assert chargers_for(arrivals, 30, 1 / 6, 5) == pytest.approx(arrivals / 2, rel=1e-4)
