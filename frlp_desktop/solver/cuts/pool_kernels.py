"""Arithmetic on the pool of known cuts."""

from typing import NamedTuple

import numpy as np

from frlp_desktop.routing.compiling.jit import kernel, unsigned


class Lists(NamedTuple):
    """List i is items[start[i] : start[i + 1]]."""

    start: np.ndarray
    items: np.ndarray


@kernel
def sum_over_sets(sets: Lists, x: np.ndarray, sums: np.ndarray) -> None:
    for index in range(len(sums)):
        total = 0.0
        for member in range(sets.start[index], sets.start[index + 1]):
            total += x[unsigned(sets.items[unsigned(member)])]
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
def add_up_sets(sets: Lists, chosen: np.ndarray, shares: np.ndarray, row: np.ndarray) -> None:
    """Add each share to the sites of its set, unless that is -1."""
    for number, index in enumerate(chosen):
        if index >= 0:
            for member in range(sets.start[index], sets.start[index + 1]):
                row[sets.items[member]] += shares[number]


@kernel
def restrict_sets(sets: Lists, chosen: np.ndarray, place_of: np.ndarray, kept: Lists) -> None:
    """The chosen sets with the sites that have a place, renumbered."""
    size = 0
    for number, index in enumerate(chosen):
        for member in range(sets.start[index], sets.start[index + 1]):
            place = kept.items[unsigned(size)] = place_of[unsigned(sets.items[unsigned(member)])]
            size += place >= 0
        kept.start[number + 1] = size
