"""Primal-dual steps (Chambolle and Pock) on the linear program of the known cuts.

Each trip spreads at most its weight over its cuts, as `shares`, and a site's load is the weight of the cuts
that hold it. x moves to the sites with most load for their price; shares move to the cuts with least x.
"""

from typing import NamedTuple

import numpy as np

from frlp_desktop.routing.compiling.jit import kernel, unsigned
from frlp_desktop.solver.cuts.pool_kernels import Lists

OVERSHOOT = 1.8  # each step goes this far beyond itself; it converges below 2


class Program(NamedTuple):
    """The part of the program that is in play: some sites, and the cuts that are nearly tight."""

    sets: Lists
    sets_of: Lists  # by trip
    weight: np.ndarray
    trip_step: np.ndarray
    site_step: np.ndarray
    price: np.ndarray
    least: np.ndarray  # of x
    budget: float


class Point(NamedTuple):
    x: np.ndarray
    shares: np.ndarray


class Room(NamedTuple):
    ahead: np.ndarray  # x, and its last step once more
    load: np.ndarray
    by_set: np.ndarray
    load_of_set: np.ndarray


@kernel
def spread_over_sites(sets: Lists, by_set: np.ndarray, load: np.ndarray) -> None:
    for site in range(len(load)):
        load[site] = 0.0
    for index, value in enumerate(by_set):
        if value != 0:
            for member in range(sets.start[index], sets.start[index + 1]):
                load[unsigned(sets.items[unsigned(member)])] += value


@kernel
def _step_shares(
    program: Program, shares: np.ndarray, mean: np.ndarray, part: float, pace: float, room: Room
) -> None:
    sets, (start, set_of), lack = program.sets, program.sets_of, room.by_set
    for index in range(len(lack)):
        total = 1.0
        for member in range(sets.start[index], sets.start[index + 1]):
            total -= room.ahead[unsigned(sets.items[unsigned(member)])]
        lack[index], room.load_of_set[index] = total, 0.0
    for trip, weight in enumerate(program.weight):
        step, first, last = pace * program.trip_step[trip], unsigned(start[trip]), unsigned(start[trip + 1])
        excess, count = 0.0, 0
        while True:  # onto the simplex: take the same from each share until they sum to 1
            total, before, count = 0.0, count, 0
            for cut in range(first, last):
                share = shares[cut] + step * lack[unsigned(set_of[cut])]
                total, count = total + share * (share > excess), count + (share > excess)
            if total <= 1 or count == before:
                break
            excess = max(excess, (total - 1) / count)
            if count == 1:
                break
        for cut in range(first, last):
            share = max(0.0, shares[cut] + step * lack[unsigned(set_of[cut])] - excess)
            shares[cut] += OVERSHOOT * (share - shares[cut])
            room.load_of_set[unsigned(set_of[cut])] += weight * shares[cut]
            if part:
                mean[cut] += part * share


@kernel
def _stepped(program: Program, x: np.ndarray, load: np.ndarray, pace: float, rate: float, site: int) -> float:
    wanted = x[site] + pace * program.site_step[site] * (load[site] - rate * program.price[site])
    return min(1.0, max(program.least[site], wanted))


@kernel
def _rate_of_money(program: Program, x: np.ndarray, load: np.ndarray, pace: float, guess: float) -> float:
    """What a unit of price must earn for the step to keep to the budget: Newton's method, in a bracket."""
    low, high, rate = 0.0, np.inf, guess
    for _ in range(50):
        excess, slope = -program.budget, 0.0
        for site, price in enumerate(program.price):
            value = _stepped(program, x, load, pace, rate, site)
            excess += price * value
            slope += pace * program.site_step[site] * price * price * (program.least[site] < value < 1)
        if abs(excess) <= 1e-6 * program.budget or (rate == 0 and excess < 0):
            break
        low, high = (rate, high) if excess > 0 else (low, rate)
        rate = max(0.0, rate + excess / slope) if slope > 0 else -1.0
        if not (low < rate < high or rate == low == 0):
            rate = (low + high) / 2 if high < np.inf else 2 * low + 1e-9
    return rate


@kernel
def take_steps(
    halt: np.ndarray, program: Program, point: Point, mean: Point, schedule: np.ndarray, room: Room
) -> None:
    """Move `point` as the `schedule` says, and add its last positions to `mean`."""
    x, load, rate = point.x, room.load, 0.0
    for site in range(len(x)):
        room.ahead[site] = x[site]
    for step in range(len(schedule)):
        if halt[0]:
            return
        share_pace, pace, part = schedule[step, 0], schedule[step, 1], schedule[step, 2]
        _step_shares(program, point.shares, mean.shares, part, share_pace, room)
        spread_over_sites(program.sets, room.load_of_set, load)
        rate = _rate_of_money(program, x, load, pace, rate)
        for site in range(len(x)):
            value = _stepped(program, x, load, pace, rate, site)
            room.ahead[site], x[site] = 2 * value - x[site], x[site] + OVERSHOOT * (value - x[site])
            mean.x[site] += part * value
