"""What the known cuts say of adding, dropping and swapping stations."""

from typing import NamedTuple

import numpy as np

from frlp_desktop.routing.compiling.jit import kernel
from frlp_desktop.solver.cuts.pool_kernels import Lists


class Moves(NamedTuple):
    """What the known cuts say of every single move. A swap changes gain[j] - loss[i] + overlap[i, j]."""

    gain: np.ndarray  # by site
    loss: np.ndarray  # by station
    overlap: np.ndarray


@kernel
def _narrow(sets: Lists, index: int, common: np.ndarray, size: int) -> int:
    """Intersect the first `size` of `common`, or everything if -1, with a set. Both rise."""
    member, end = sets.start[index], sets.start[index + 1]
    if size < 0:
        for place in range(end - member):
            common[place] = sets.items[member + place]
        return end - member
    kept = 0
    for place in range(size):
        while member < end and sets.items[member] < common[place]:
            member += 1
        if member < end and sets.items[member] == common[place]:
            common[kept] = common[place]
            kept += 1
    return kept


@kernel
def _common_to(
    sets: Lists, sets_of: Lists, trip: int, holder: np.ndarray, station: int, common: np.ndarray, size: int
) -> int:
    """Narrow `common` to the sites in all of the trip's sets that this station holds alone."""
    for cut in range(sets_of.start[trip], sets_of.start[trip + 1]):
        if holder[sets_of.items[cut]] == station:
            size = _narrow(sets, sets_of.items[cut], common, size)
            if size == 0:
                break
    return size


@kernel
def assess_moves(
    sets: Lists,
    sets_of: Lists,
    trips: np.ndarray,
    weight: np.ndarray,
    station_at: np.ndarray,
    holder: np.ndarray,
    scratch: np.ndarray,
    moves: Moves,
) -> float:
    """Returns the weight of the trips whose known sets all hold a station."""
    empty, shared = np.int64(-1), -2
    for index in range(len(holder)):
        holder[index] = empty
        for member in range(sets.start[index], sets.start[index + 1]):
            station = station_at[sets.items[member]]
            if station >= 0:
                holder[index] = station if holder[index] == empty else shared
    missing, common, seen = scratch[0], scratch[1], scratch[2]
    served = 0.0
    for trip in trips:
        share = weight[trip]
        size = _common_to(sets, sets_of, trip, holder, empty, missing, empty)
        if size == 0:
            continue
        served += share if size < 0 else 0.0
        for place in range(size):
            moves.gain[missing[place]] += share
        for cut in range(sets_of.start[trip], sets_of.start[trip + 1]):
            station = holder[sets_of.items[cut]]
            if station < 0 or seen[station] == trip:
                continue
            seen[station] = trip
            moves.loss[station] += share if size < 0 else 0.0
            for place in range(size):
                common[place] = missing[place]
                moves.overlap[station, missing[place]] -= share
            for place in range(_common_to(sets, sets_of, trip, holder, station, common, size)):
                moves.overlap[station, common[place]] += share
    return served
