"""Trips divided by the region that their rows start in. Without a regional floor, a part is a whole trip."""

from typing import NamedTuple

import numpy as np

from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.rules import region_names
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.labeling.trips import Trips


class Parts(NamedTuple):
    trip: np.ndarray
    region: np.ndarray  # or NONE
    volume: np.ndarray
    weight: np.ndarray  # percent of the total
    of_row: np.ndarray  # NONE for a row that is no trip
    region_count: int

    def by_region(self, values: np.ndarray) -> np.ndarray:
        return np.bincount(self.region + 1, values, self.region_count + 1)[1:]


def region_of_rows(instance: Instance) -> tuple[list[str], np.ndarray]:
    """The regions' names, and for each row of the demands an index into them, or NONE."""
    names = region_names(instance)
    number = {name: index for index, name in enumerate(names)}
    of_node = {node.id: number.get(node.region, NONE) for node in instance.nodes}
    return names, np.array([of_node[trip.origin] for trip in instance.demands], np.int64)


def parts_of(trips: Trips, percent_per_vehicle: np.ndarray, regions_from: Instance | None) -> Parts:
    trip, region, of_row, volume, count = (
        np.arange(trips.count),
        np.full(trips.count, NONE),
        trips.trip_of_row,
        trips.volume,
        0,
    )
    if regions_from is not None:
        names, row_region = region_of_rows(regions_from)
        rows, count, of_row = np.flatnonzero(of_row != NONE), len(names), of_row.copy()
        keys, of_row[rows] = np.unique(of_row[rows] * (count + 1) + row_region[rows] + 1, return_inverse=True)
        trip, region = keys // (count + 1), keys % (count + 1) - 1
        volume = np.bincount(of_row[rows], trips.row_volume[rows], len(keys)).astype(np.float64)
    return Parts(trip, region, volume, volume * percent_per_vehicle[trip], of_row, count)
