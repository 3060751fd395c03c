"""What one more station could add where others are full, at the prices of a plan's assignment."""

import numpy as np

from frlp_desktop.routing.capacity.program import TOLERANCE
from frlp_desktop.solver.aims.plan import Plan
from frlp_desktop.solver.cuts.separation import Separator

Options = tuple[np.ndarray, np.ndarray]  # pairs of a part and a closed site that it may need


def cheaper_ways(separator: Separator, plan: Plan) -> Options:
    """For each part that pays for its stops: closed sites, one of which any cheaper route stops at."""
    assert plan.assignment is not None
    problem, prices = separator.problem, plan.assignment.prices
    tolerance = 10 * TOLERANCE * prices.worth.max(initial=0.0)
    paying = np.flatnonzero(prices.paid > tolerance)
    trips = problem.parts.trip[paying]
    if problem.trips.rules.mirrored:  # the labeling knows the stops of only one way
        closed = np.flatnonzero(problem.is_usable & ~plan.is_open)
        sets = [problem.trips.corridor(trip, closed) for trip in trips.tolist()]
    else:
        sets = separator.cuts_at_prices(
            plan.is_open, trips, prices.of_site * plan.is_open, prices.paid[paying] - tolerance
        )
    return np.repeat(paying, [len(each) for each in sets]), np.concatenate([paying[:0], *sets])


def most_added(separator: Separator, options: Options, gain: np.ndarray) -> np.ndarray:
    """By site: its capacity filled with the vehicles that gain most. `gain` is for a vehicle of each part."""
    problem, order = separator.problem, np.lexsort((-gain[options[0]], options[1]))
    assert problem.evaluator.capacities is not None
    capacity, (parts, sites) = problem.evaluator.capacities.of_site, (each[order] for each in options)
    volume = problem.parts.volume[parts]
    before = np.cumsum(volume) - volume
    before -= before[np.searchsorted(sites, sites)]
    taken = np.clip(capacity[sites] - before, 0.0, volume)
    return np.bincount(sites, taken * gain[parts], len(capacity)).astype(np.float64)
