"""The stops of routes when stations charge for them. A row of stops is as `Trips.stops` gives it."""

import numpy as np

from frlp_desktop.model.scenario import Journey
from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.capacity.price_kernels import WALK, cheapest_routes
from frlp_desktop.routing.compiling.workers import share_out
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.labeling.trips import Trips, rows_of_stops

MOST_WALKS = 1_000_000
_TRIFLE = 1e-10  # on every price, so that of equally cheap routes that with the fewest stops wins


def best_stops(trips: Trips, chosen: np.ndarray, is_open: np.ndarray, stop: Stop = None) -> np.ndarray:
    """The fewest stops on the shortest or quickest route of each of these served trips, on both ways."""
    if not trips.rules.mirrored:
        return trips.stops(chosen, is_open, stop)
    return cheapest_stops(trips, chosen, is_open, np.zeros(len(is_open)), stop, 10 / trips.scenario.range)


def cheapest_stops(
    trips: Trips,
    chosen: np.ndarray,
    is_open: np.ndarray,
    prices: np.ndarray,
    stop: Stop,
    per_length: float = 0.0,
) -> np.ndarray:
    scenario, stations = trips.scenario, trips.ready(is_open, stop)
    start = -1.0 if scenario.journey is Journey.REPEATED else scenario.start_charge / 100
    given = (
        stations,
        prices + _TRIFLE,
        (start, scenario.end_charge / 100, scenario.destination_charge),
        per_length,
    )

    def find(some: np.ndarray, counts: np.ndarray, stops: np.ndarray) -> None:
        def task(items: np.ndarray, halt: np.ndarray) -> None:
            walks = np.empty(MOST_WALKS * trips.rules.mirrored, WALK)
            cheapest_routes(items, halt, trips.tables, trips.search(), walks, some, *given, counts, stops)

        share_out(
            task, len(some), len(some) * (20.0 + 10 * len(stations)), stop, "Steering trips to stations"
        )

    return rows_of_stops(chosen, find)


def sum_over_stops(stops: np.ndarray, by_site: np.ndarray) -> np.ndarray:
    return np.r_[by_site, np.zeros(1, by_site.dtype)][stops >> 1].sum(axis=1)


def loads(stops: np.ndarray, volumes: np.ndarray, site_count: int) -> np.ndarray:
    """The stops at each site, if each row is driven by its volume."""
    row, column = np.nonzero(stops != NONE)
    return np.bincount(stops[row, column] >> 1, volumes[row], site_count).astype(np.float64)
