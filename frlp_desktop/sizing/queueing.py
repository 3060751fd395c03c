"""Waiting for a charger: the M/M/c queue, corrected for stays that vary less than at random.

Arrivals are an hour's, and stays and waits are in minutes.
"""

import math

_HALVINGS = 60


def mean_wait(arrivals: float, chargers: int, stay: float, variation: float) -> float:
    from scipy.special import pdtr

    busy = arrivals * stay / 60
    if not busy:
        return 0.0
    if chargers - busy <= 0:
        return math.inf
    # Erlang's B from the Poisson distribution, which takes no longer for a thousand chargers than for one.
    exactly_full = math.exp(min(0.0, chargers * math.log(busy) - busy - math.lgamma(chargers + 1)))
    blocked = min(1.0, exactly_full / float(pdtr(float(chargers), busy)))
    waits = chargers * blocked / (chargers - busy + busy * blocked)
    return waits * stay / (chargers - busy) * (1 + variation**2) / 2


def chargers_for(arrivals: float, stay: float, variation: float, wait: float) -> int:
    """The fewest that keep the mean wait within `wait`."""
    if not arrivals * stay:
        return 0
    too_few, enough = 0, 1
    while mean_wait(arrivals, enough, stay, variation) > wait:
        too_few, enough = enough, 2 * enough
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        if mean_wait(arrivals, middle, stay, variation) > wait:
            too_few = middle
        else:
            enough = middle
    return enough


def arrivals_for(chargers: int, stay: float, variation: float, wait: float) -> float:
    """The most that so many chargers take within that mean wait."""
    taken, too_many = 0.0, 60 * chargers / stay
    for _ in range(_HALVINGS):
        middle = (taken + too_many) / 2
        if mean_wait(middle, chargers, stay, variation) > wait:
            too_many = middle
        else:
            taken = middle
    return taken
