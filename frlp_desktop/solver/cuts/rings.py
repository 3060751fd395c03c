"""Cuts that need no labeling: a long trip needs a station near each end, and in every ring between.

Many trips share a set, so they cost next to nothing. They need not be minimal.
"""

from collections.abc import Iterator

import numpy as np

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.compiling.workers import share_out
from frlp_desktop.solver.cuts.ring_kernels import STEPS, emptiest_rings, gather_ring
from frlp_desktop.solver.problem import Problem

_ROUNDING = 1 + 1e-12
MOST_SETS = 1500  # in one round
MOST_RANGES = 1000  # along one trip

Cuts = tuple[np.ndarray, list[bytes], np.ndarray]  # trips, sets, and the set of each trip


def long_trips(problem: Problem, trips: np.ndarray) -> np.ndarray:
    reach, length = (
        problem.scenario.range * SLACK * _ROUNDING,
        problem.trips.tables.trips["outward_least"][trips],
    )
    return trips[
        (problem.trips.range[trips] <= problem.scenario.range)
        & (reach < length)
        & (length < MOST_RANGES * reach)
    ]


def end_cuts(problem: Problem) -> Iterator[Cuts]:
    """Around origins, and then around destinations."""
    prepared, reach = problem.trips, problem.scenario.range * SLACK * _ROUNDING
    rules, layers, records = prepared.rules, prepared.tables.rules[0], prepared.tables.trips
    trips = long_trips(problem, problem.at_stake)
    # On two-way roads, a stretch through an end has one of its stops within half the range.
    half = 0.5 if prepared.network.is_two_way and not rules.refills else 1.0
    for end, layer, share in (
        ("origin", layers["least"], half if rules.wraps else rules.first),
        ("destination", layers["into"] + layers["least"], half if rules.turns else rules.last),
    ):
        rows, set_of = np.unique(records[end][trips], return_inverse=True)
        distances = prepared.tables.ends[layer][:, : problem.sites.count]
        sets = [np.flatnonzero(distances[row] <= share * reach).astype(np.int32) for row in rows]
        asks_more = np.array([not problem.sites.is_existing[each].any() for each in sets], np.bool_)[set_of]
        yield trips[asks_more], [each.tobytes() for each in sets], set_of[asks_more]


def ring_cuts(
    problem: Problem, trips: np.ndarray, x: np.ndarray, below: np.ndarray, stop: Stop
) -> tuple[Cuts, float]:
    """For those of these long trips that have a ring with less x than `below`, and the percentage cut off."""
    tables, step = problem.trips.tables, problem.scenario.range * SLACK * _ROUNDING / STEPS
    sites, rings, sums = np.flatnonzero(x), np.zeros(len(trips), np.int64), np.empty(len(trips))

    def task(items: np.ndarray, halt: np.ndarray) -> None:
        emptiest_rings(
            items, halt, tables, trips, step, sites, x, np.empty(STEPS * MOST_RANGES + 1), rings, sums
        )

    share_out(task, len(trips), len(trips) * len(sites), stop)
    found = np.flatnonzero(sums < below[trips])
    # Trips with the same sum have the same stations in their part of the ring, so joining those adds no x.
    keys = np.array([sums[found], rings[found], tables.trips["origin"][trips[found]]])
    order = np.lexsort(keys)
    found, starts = found[order], np.flatnonzero(np.diff(keys[:, order], prepend=-1).any(axis=0))
    trips, spans = trips[found], np.column_stack([starts, np.r_[starts[1:], len(found)][: len(starts)]])
    gain = np.diff(np.r_[0.0, np.cumsum(problem.weight[trips] * (below[trips] - sums[found]))][spans]).ravel()
    chosen = np.argsort(-gain, kind="stable")[:MOST_SETS]
    sets, set_of, room = list[bytes](), np.full(len(trips), -1), np.empty(len(x), np.int32)
    for first, end in spans[chosen].tolist():
        set_of[first:end] = len(sets)
        sets.append(
            room[: gather_ring(tables, trips[first:end], step, rings[found[first]], len(x), room)].tobytes()
        )
    return (trips[set_of >= 0], sets, set_of[set_of >= 0]), float(gain[chosen].sum())
