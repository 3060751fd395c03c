"""Arithmetic on the pool of known cuts."""

from typing import NamedTuple

import numpy as np

from frlp_desktop.routing.compiling.jit import kernel


class Lists(NamedTuple):
    """List i is items[start[i] : start[i + 1]]."""

    start: np.ndarray
    items: np.ndarray


@kernel
def sum_over_sets(sets: Lists, x: np.ndarray, sums: np.ndarray) -> None:
    for index in range(len(sums)):
        total = 0.0
        for member in range(sets.start[index], sets.start[index + 1]):
            total += x[sets.items[member]]
        sums[index] = total


@kernel
def pick_tightest(
    cut_trip: np.ndarray, cut_set: np.ndarray, sums: np.ndarray, value: np.ndarray, tightest: np.ndarray
) -> None:
    for cut in range(len(cut_trip)):
        trip, total = cut_trip[cut], sums[cut_set[cut]]
        if total < value[trip]:
            value[trip], tightest[trip] = total, cut_set[cut]


@kernel
def add_up_group(
    sets: Lists, trips: np.ndarray, share: np.ndarray, tightest: np.ndarray, row: np.ndarray
) -> float:
    """Add share * (sum of x over its tightest set) to `row` for each trip. Returns the share without one."""
    constant = 0.0
    for trip in trips:
        index = tightest[trip]
        if index < 0:
            constant += share[trip]
        else:
            for member in range(sets.start[index], sets.start[index + 1]):
                row[sets.items[member]] += share[trip]
    return constant
