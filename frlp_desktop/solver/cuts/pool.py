"""Every cut found so far. A node set that several trips share is stored once."""

import numpy as np

from frlp_desktop.solver.cuts.pool_kernels import Lists, pick_tightest, restrict_sets, sum_over_sets


class _Growing:
    """An array with cheap appends."""

    def __init__(self, dtype: type) -> None:
        self._room: np.ndarray = np.empty(1024, dtype)
        self.values = self._room[:0]

    def extend(self, more: np.ndarray | list[int]) -> None:
        old, size = len(self.values), len(self.values) + len(more)
        if size > len(self._room):
            self._room = np.empty(2 * size, self._room.dtype)
            self._room[:old] = self.values
        self._room[old:size] = more
        self.values = self._room[:size]


class CutPool:
    def __init__(self, trip_count: int) -> None:
        self._trip_count = trip_count
        self._index_of: dict[bytes, int] = {}
        self._start, self._members = _Growing(np.int64), _Growing(np.int32)
        self._start.extend([0])
        self._cut_trip, self._cut_set = _Growing(np.int64), _Growing(np.int64)
        self._by_trip = np.zeros(0, np.int64)
        self._summed = self._sums = np.zeros(0)
        self._true_cuts: int | None = None

    def __len__(self) -> int:
        return len(self.cut_trip)

    @property
    def cut_trip(self) -> np.ndarray:
        return self._cut_trip.values

    @property
    def cut_set(self) -> np.ndarray:
        return self._cut_set.values

    @property
    def sets(self) -> Lists:
        return Lists(self._start.values, self._members.values)

    @property
    def set_count(self) -> int:
        return len(self._index_of)

    def members(self, index: int) -> np.ndarray:
        start = self._start.values
        return self._members.values[start[index] : start[index + 1]]

    def add(self, trips: np.ndarray, sets: list[bytes], set_of: np.ndarray) -> None:
        """Each trip gets `sets[set_of]`: the bytes of some sites as rising int32."""
        fresh = [members for members in dict.fromkeys(sets) if members not in self._index_of]
        self._index_of.update((members, index) for index, members in enumerate(fresh, self.set_count))
        self._start.extend(
            self._start.values[-1] + np.cumsum([len(members) // 4 for members in fresh], dtype=np.int64)
        )
        self._members.extend(np.frombuffer(b"".join(fresh), np.int32))
        self._cut_trip.extend(trips)
        self._cut_set.extend(np.array([self._index_of[members] for members in sets], np.int64)[set_of])

    @property
    def true_cuts(self) -> int:
        """How many hold for every plan. Those after them hold for plans without the sites ruled out."""
        return len(self) if self._true_cuts is None else self._true_cuts

    def begin_conditional_cuts(self) -> None:
        self._true_cuts = self.true_cuts

    def drop_conditional_cuts(self) -> None:
        self._cut_trip.values, self._cut_set.values = (
            self.cut_trip[: self.true_cuts],
            self.cut_set[: self.true_cuts],
        )
        self._by_trip, self._true_cuts = self._by_trip[self._by_trip < len(self)], None

    def cuts_by_trip(self) -> np.ndarray:
        if len(self._by_trip) < len(self):
            cuts = np.r_[self._by_trip, np.arange(len(self._by_trip), len(self))]
            self._by_trip = cuts[np.argsort(self.cut_trip[cuts], kind="stable")]  # quick, being nearly sorted
        return self._by_trip

    def sets_of_trips(self) -> Lists:
        start = np.r_[0, np.cumsum(np.bincount(self.cut_trip, minlength=self._trip_count))]
        return Lists(start, self.cut_set[self.cuts_by_trip()])

    def restricted(self, chosen: np.ndarray, sites: np.ndarray, site_count: int) -> Lists:
        """The chosen sets with only these sites, which are numbered by their place."""
        place_of = np.full(site_count, -1, np.int32)
        place_of[sites] = np.arange(len(sites))
        room = np.empty(np.diff(self.sets.start)[chosen].sum() + 1, np.int32)
        kept = Lists(np.zeros(len(chosen) + 1, np.int64), room)
        restrict_sets(self.sets, chosen, place_of, kept)
        return Lists(kept.start, room[: kept.start[-1]])

    def set_sums(self, x: np.ndarray) -> np.ndarray:
        """Those for the last x are kept, since a round asks for them several times."""
        kept = self._sums if np.array_equal(x, self._summed) else self._sums[:0]
        sums = np.r_[kept, np.empty(self.set_count - len(kept))]
        sum_over_sets(Lists(self.sets.start[len(kept) :], self.sets.items), x, sums[len(kept) :])
        self._summed, self._sums = x.copy(), sums
        return sums

    def tightest(self, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each trip: how far the known cuts let it be served at x, and the set that says so, or -1."""
        value, index = np.ones(self._trip_count), np.full(self._trip_count, -1)
        pick_tightest(self.cut_trip, self.cut_set, self.set_sums(x), value, index)
        return value, index
