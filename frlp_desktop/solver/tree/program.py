"""The known cuts as a small linear program: only the sites still in play, and nothing twice."""

from typing import NamedTuple

import numpy as np

from frlp_desktop.solver.cuts.lists import distinct, grouped, owners, picked, spans
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.cuts.pool_kernels import Lists
from frlp_desktop.solver.problem import Problem
from frlp_desktop.solver.root.pacing import site_steps
from frlp_desktop.solver.tree.bundle_kernels import Stems, Terms, count_shared


class Shares(NamedTuple):
    """They outlast the program that they were found for, as a start for the next."""

    values: np.ndarray
    place_of_cut: np.ndarray  # by cut of the pool as it was then


class Program:
    """Trips with the same sets are one trip here."""

    def __init__(self, problem: Problem, pool: CutPool) -> None:
        count = problem.sites.count
        sites = np.flatnonzero(problem.is_usable | problem.sites.is_existing)
        # With the commonest sites first, sets share long stems.
        self.sites = sites[np.argsort(-np.bincount(pool.sets.items, minlength=count)[sites], kind="stable")]
        self.place_of_site = np.full(count, -1)
        self.place_of_site[self.sites] = np.arange(len(sites))
        self.sets, kind_of_set = _distinct_sets(pool.restricted(np.arange(pool.set_count), self.sites, count))
        weight = np.zeros(len(problem.weight))
        weight[problem.at_stake] = problem.weight[problem.at_stake]
        sets_of, weight, self._cuts, self.place_of_cut = _merged_trips(
            pool.cut_trip, kind_of_set[pool.cut_set], weight
        )
        self.without_cuts = problem.reachable_by_range - float(weight.sum())  # percent

        sizes, shared = np.diff(self.sets.start), np.zeros(len(self.sets.start) - 1, np.int64)
        count_shared(self.sets, shared)
        stems = Stems(shared, picked(self.sets, np.arange(len(shared)), shared))
        self._weight_of_cut = weight[owners(sets_of)]
        # Of the kernels' stack, which holds the stem of a set, and at other times the cuts of a trip.
        self.depth = int(max(sizes.max(initial=0), np.diff(sets_of.start).max(initial=0))) + 1
        size = np.bincount(owners(sets_of), sizes[sets_of.items], len(weight)) / np.diff(sets_of.start)
        by_set = np.bincount(sets_of.items, self._weight_of_cut, len(sizes))
        touched = np.bincount(self.sets.items, np.repeat(by_set, sizes), len(sites))
        by_site = (each.astype(np.float32) for each in (site_steps(touched), problem.price[self.sites]))
        self.terms = Terms(stems, sets_of, weight, 1 / np.maximum(size, 1), *by_site)
        self.work = len(stems.rest.items) + 4 * len(sets_of.items) + 10 * len(sites)  # of one step

    def take(self, shares: Shares) -> np.ndarray:
        """A cut that is new since then has no share."""
        if shares.place_of_cut is self.place_of_cut:
            return shares.values
        values, is_old = np.zeros(len(self._cuts), np.float32), self._cuts < len(shares.place_of_cut)
        values[is_old] = shares.values[shares.place_of_cut[self._cuts[is_old]]]
        return values

    def load_of_sets(self, shares: Shares) -> np.ndarray:
        by_cut = self._weight_of_cut * self.take(shares)
        return np.bincount(self.terms.sets_of.items, by_cut, len(self.sets.start) - 1)


def _distinct_sets(sets: Lists) -> tuple[Lists, np.ndarray]:
    offsets = owners(sets) << 32
    sets = Lists(sets.start, (np.sort(offsets + sets.items) - offsets).astype(np.int32))
    chosen, kinds = distinct(sets)
    return picked(sets, chosen), kinds


def _merged_trips(
    trips: np.ndarray, sets: np.ndarray, weight: np.ndarray
) -> tuple[Lists, np.ndarray, np.ndarray, np.ndarray]:
    """From each cut's trip and set: the sets and the weight of each kind of trip, a cut for each place among
    those sets, and a place for each cut."""
    pairs, cut_of_pair, pair_of_cut = np.unique((trips << 32) + sets, return_index=True, return_inverse=True)
    cut_trips, trip_of_pair = np.unique(trips[cut_of_pair], return_inverse=True)
    sets_of = grouped(trip_of_pair, sets[cut_of_pair].astype(np.int32), len(cut_trips))
    chosen, kinds = distinct(sets_of)
    order = np.argsort(np.diff(sets_of.start)[chosen], kind="stable")  # loops of one length run faster
    chosen, kinds = chosen[order], np.argsort(order)[kinds]
    start, kept = spans(sets_of.start[chosen], sets_of.start[chosen + 1])
    place_of_pair = start[kinds[trip_of_pair]] + np.arange(len(pairs)) - sets_of.start[trip_of_pair]
    merged = np.bincount(kinds, weight[cut_trips], len(chosen)).astype(np.float64)
    return (
        Lists(start, sets_of.items[kept]),
        merged,
        cut_of_pair[kept],
        place_of_pair[pair_of_cut].astype(np.int32),
    )
