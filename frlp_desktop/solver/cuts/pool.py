"""Every cut found so far. A node set that several trips share is stored once."""

import numpy as np

from frlp_desktop.solver.cuts.pool_kernels import Lists, pick_tightest, sum_over_sets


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
        self._sets_of_trips: Lists | None = None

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

    def add(self, trips: np.ndarray, sets: list[bytes]) -> None:
        """Each set is the bytes of its sites as rising int32."""
        fresh = [members for members in dict.fromkeys(sets) if members not in self._index_of]
        self._index_of.update((members, index) for index, members in enumerate(fresh, self.set_count))
        self._start.extend(self._start.values[-1] + np.cumsum([len(members) // 4 for members in fresh]))
        self._members.extend(np.frombuffer(b"".join(fresh), np.int32))
        self._cut_trip.extend(trips)
        self._cut_set.extend([self._index_of[members] for members in sets])
        self._sets_of_trips = None

    def sets_of_trips(self) -> Lists:
        if self._sets_of_trips is None:
            start = np.r_[0, np.cumsum(np.bincount(self.cut_trip, minlength=self._trip_count))]
            self._sets_of_trips = Lists(start, self.cut_set[np.argsort(self.cut_trip, kind="stable")])
        return self._sets_of_trips

    def set_sums(self, x: np.ndarray) -> np.ndarray:
        sums = np.empty(self.set_count)
        sum_over_sets(self.sets, x, sums)
        return sums

    def tightest(self, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For each trip: how far the known cuts let it be served at x, and the set that says so, or -1."""
        value, index = np.ones(self._trip_count), np.full(self._trip_count, -1)
        pick_tightest(self.cut_trip, self.cut_set, self.set_sums(x), value, index)
        return value, index
