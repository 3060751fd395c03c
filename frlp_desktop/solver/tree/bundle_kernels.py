"""The root's primal-dual steps for a bundle of search nodes at once, one in each lane.

Steps are taken in single precision. The ceiling that their shares prove is worked out in double.
"""

from typing import NamedTuple

import numpy as np

from frlp_desktop.routing.compiling.jit import kernel, unsigned
from frlp_desktop.routing.compiling.lane_kernels import each, get, larger, one_if_over, put, smaller
from frlp_desktop.solver.cuts.pool_kernels import Lists
from frlp_desktop.solver.root.step_kernels import OVERSHOOT

HALVINGS = 18  # of the bracket around the rate of money
ZERO = np.float32(0)


class Stems(NamedTuple):
    """Sets in dictionary order. Each begins with `shared` sites of the one before, and has its `rest`."""

    shared: np.ndarray
    rest: Lists


class Terms(NamedTuple):
    """What all search nodes have in common."""

    sets: Stems
    sets_of: Lists  # by trip
    weight: np.ndarray
    trip_step: np.ndarray
    site_step: np.ndarray
    price: np.ndarray


class Decisions(NamedTuple):
    """What the nodes of a bundle have decided: bounds on x, and sets that need a station."""

    budget: float
    least: np.ndarray
    most: np.ndarray
    needs: Lists
    need_step: np.ndarray  # 0 in the lanes that do not have the need


class Iterate(NamedTuple):
    x: np.ndarray
    shares: np.ndarray
    need_load: np.ndarray


class Scratch(NamedTuple):
    ahead: np.ndarray  # x, and its last step once more
    load: np.ndarray
    lack: np.ndarray
    load_of_set: np.ndarray  # zero between uses
    stack: np.ndarray


@kernel
def count_shared(sets: Lists, shared: np.ndarray) -> None:
    for index in range(1, len(shared)):
        before, start, end = sets.start[index - 1], sets.start[index], sets.start[index + 1]
        count = 0
        while count < min(start - before, end - start):
            if sets.items[before + count] != sets.items[start + count]:
                break
            count += 1
        shared[index] = count


@kernel
def _measure_lack(sets: Stems, x: np.ndarray, stack: np.ndarray, lack: np.ndarray) -> None:
    start, items = sets.rest
    put(stack, 0, 1.0)
    for index, depth in enumerate(sets.shared):
        left = get(stack, depth)
        for member in range(unsigned(start[index]), unsigned(start[index + 1])):
            left, depth = left - get(x, items[member]), depth + 1
            put(stack, depth, left)
        put(lack, index, left)


@kernel
def _spread(sets: Stems, load_of_set: np.ndarray, stack: np.ndarray, load: np.ndarray) -> None:
    """From the last set back: what is owed to a stem waits on the stack for the set that began it."""
    start, items = sets.rest
    for depth in range(len(stack)):
        put(stack, depth, 0.0)
    for site in range(len(load)):
        put(load, site, 0.0)
    for index in range(len(sets.shared) - 1, -1, -1):
        owed, depth = get(load_of_set, index), sets.shared[index] + start[index + 1] - start[index]
        put(load_of_set, index, 0.0)
        for member in range(start[index + 1] - 1, start[index] - 1, -1):
            owed, site = owed + get(stack, depth), items[unsigned(member)]
            put(stack, depth, 0.0)
            put(load, site, get(load, site) + owed)
            depth -= 1
        put(stack, depth, get(stack, depth) + owed)


@kernel
def _step_shares(
    terms: Terms, shares: np.ndarray, mean: np.ndarray, part: float, pace: float, room: Scratch
) -> None:
    (start, set_of), wanted, load_of_set = terms.sets_of, room.stack, room.load_of_set
    for trip, weight in enumerate(terms.weight):
        first, last = unsigned(start[trip]), unsigned(start[trip + 1])
        step, excess = each(np.float32(pace * terms.trip_step[trip])), each(ZERO)
        for cut in range(first, last):
            share = get(shares, cut) + step * get(room.lack, set_of[cut])
            put(wanted, cut - first, share)
            excess = larger(excess, share - 1.0)
        for _ in range(min(last - first - unsigned(1), unsigned(2))):  # nearly onto the simplex
            total, count = each(ZERO) - 1.0, each(ZERO) + 1e-9
            for place in range(last - first):
                counts = one_if_over(get(wanted, place), excess)
                total, count = total + counts * get(wanted, place), count + counts
            excess = larger(excess, total / count)
        for cut in range(first, last):
            share, before = larger(get(wanted, cut - first) - excess, 0.0), get(shares, cut)
            beyond = before + (share - before) * OVERSHOOT
            put(shares, cut, beyond)
            put(load_of_set, set_of[cut], get(load_of_set, set_of[cut]) + beyond * weight)
            if part:
                put(mean, cut, get(mean, cut) + share * part)


@kernel
def _step_needs(
    decided: Decisions, need_load: np.ndarray, mean: np.ndarray, part: float, pace: float, room: Scratch
) -> None:
    start, items = decided.needs
    for need in range(len(need_load)):
        lack = each(ZERO) + 1.0
        for site in items[start[need] : start[need + 1]]:
            lack = lack - get(room.ahead, site)
        load = larger(get(need_load, need) + get(decided.need_step, need) * lack * pace, 0.0)
        put(need_load, need, load)
        put(mean, need, get(mean, need) + load * part)
        for site in items[start[need] : start[need + 1]]:
            put(room.load, site, get(room.load, site) + load)


@kernel
def _step_x(
    terms: Terms, decided: Decisions, x: np.ndarray, mean: np.ndarray, part: float, pace: float, room: Scratch
) -> None:
    """What a unit of price must earn, for the step to keep to the budget, is found by halving."""
    wanted, least, most, rate, width = room.ahead, decided.least, decided.most, each(ZERO), each(ZERO)
    for site, price in enumerate(terms.price):
        put(wanted, site, get(x, site) + get(room.load, site) * (pace * terms.site_step[site]))
        if price > 0:
            width = larger(width, get(most, site) * get(wanted, site) / (terms.site_step[site] * price))
    for _ in range(HALVINGS):
        width, spent = width * 0.5, each(ZERO)
        for site, price in enumerate(terms.price):
            value = get(wanted, site) - (rate + width) * (terms.site_step[site] * price)
            spent = spent + smaller(larger(value, get(least, site)), get(most, site)) * price
        rate = rate + width * one_if_over(spent, decided.budget)
    for site, price in enumerate(terms.price):
        value = get(wanted, site) - rate * (terms.site_step[site] * price)
        value = smaller(larger(value, get(least, site)), get(most, site))
        moved = value - get(x, site)
        put(room.ahead, site, value + moved)
        put(x, site, get(x, site) + moved * OVERSHOOT)
        put(mean, site, get(mean, site) + value * part)


@kernel
def step_bundle(
    halt: np.ndarray,
    terms: Terms,
    decided: Decisions,
    point: Iterate,
    mean: Iterate,
    schedule: np.ndarray,
    room: Scratch,
) -> None:
    """Move `point` as the `schedule` says, and add its last positions to `mean`."""
    for site in range(len(point.x)):
        put(room.ahead, site, get(point.x, site))
    for step in range(len(schedule)):
        if halt[0]:
            return
        share_pace, x_pace, part = schedule[step, 0], schedule[step, 1], schedule[step, 2]
        _measure_lack(terms.sets, room.ahead, room.stack, room.lack)
        _step_shares(terms, point.shares, mean.shares, part, share_pace, room)
        _spread(terms.sets, room.load_of_set, room.stack, room.load)
        _step_needs(decided, point.need_load, mean.need_load, part, share_pace, room)
        _step_x(terms, decided, point.x, mean.x, part, x_pace, room)


@kernel
def prove_bundle(terms: Terms, shares: np.ndarray, unshared: np.ndarray, room: Scratch) -> None:
    """The sites' loads, and the weight that has no share. A trip's shares count for 1 at most."""
    (start, set_of), load_of_set = terms.sets_of, room.load_of_set
    for trip, weight in enumerate(terms.weight):
        total = each(0.0)
        for cut in range(start[trip], start[trip + 1]):
            total = total + get(shares, cut)
        scale = weight / larger(total, 1.0)
        put(unshared, 0, get(unshared, 0) + (weight - scale * total))
        for cut in range(start[trip], start[trip + 1]):
            put(load_of_set, set_of[cut], get(load_of_set, set_of[cut]) + scale * get(shares, cut))
    _spread(terms.sets, load_of_set, room.stack, room.load)
