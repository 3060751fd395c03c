"""The linear program that spreads trips over their routes. Routes are added as its prices ask for them."""

from typing import NamedTuple

import numpy as np

from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.routing.capacity.pricing import best_stops, cheapest_stops, loads, sum_over_stops
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.labeling.parts import Parts
from frlp_desktop.routing.labeling.trips import Trips

TOLERANCE = 1e-9  # of a price, as a share of the most that a vehicle is worth
VOLUME = 1e4  # that all parts are scaled to, well above the tolerances of HiGHS
SHORTFALL = 1e-8  # percent, by which a floor may seem missed


class Prices(NamedTuple):
    """The dual solution, in percent of the total for each vehicle."""

    of_site: np.ndarray
    worth: np.ndarray  # by part: what its vehicles count for, floors included
    paid: np.ndarray  # by part: for its cheapest route, but no more than its worth
    of_serving: float  # 1, or 0 where they prove that the floors cannot be met
    of_floors: float  # what the floors ask, in percent at these prices


class Program:
    """Each route belongs to a part, and has a row of `stops` and a `flow` in vehicles."""

    def __init__(
        self,
        trips: Trips,
        parts: Parts,
        chosen: np.ndarray,
        is_open: np.ndarray,
        capacity: np.ndarray,
        stop: Stop,
    ) -> None:
        self._trips, self._parts, self._is_open, self._capacity, self._stop = (
            trips,
            parts,
            is_open,
            capacity,
            stop,
        )
        self._chosen, self.part = chosen, chosen
        self.stops, self.flow = best_stops(trips, parts.trip[chosen], is_open, stop), parts.volume[chosen]
        self._ratio = np.divide(parts.weight, parts.volume, np.zeros(len(parts.trip)), where=parts.volume > 0)
        self._unit = self._ratio.max(initial=0.0) or 1.0
        keys = np.random.default_rng(0).integers(-(2**63), 2**63, len(capacity))
        self._site_key = np.where(np.isfinite(capacity), keys, 0)

    def solve(self, floors: np.ndarray) -> Prices:
        """The most that can be served with these floors by region; or, if they cannot be met, without."""
        if (loads(self.stops, self.flow, len(self._capacity)) <= self._capacity).all():
            is_short = floors > self._parts.by_region(self.served() * self._ratio) + SHORTFALL
            worth = (
                np.r_[is_short, False][self._parts.region] * self._ratio if is_short.any() else self._ratio
            )
            of_serving = float(not is_short.any())
            return Prices(np.zeros(len(self._capacity)), worth, 0 * worth, of_serving, floors[is_short].sum())
        if floors.any():
            proof = self._with_all_routes(floors, 0.0)
            got = self._parts.by_region(self.served() * self._ratio)
            if (floors > got + SHORTFALL).any():
                self._with_all_routes(0 * floors, 1.0)
                return proof
            floors = np.minimum(floors, got)
        return self._with_all_routes(floors, 1.0)

    def served(self) -> np.ndarray:
        """Vehicles, by part."""
        return np.bincount(self.part, self.flow, len(self._ratio))

    def _with_all_routes(self, floors: np.ndarray, of_serving: float) -> Prices:
        while True:
            check(self._stop)
            of_site, of_region = self._optimise(floors, of_serving)
            worth = (of_serving + np.r_[of_region, 0.0][self._parts.region]) * self._ratio / self._unit
            paid = np.zeros(len(worth))
            paid[self._chosen] = worth[self._chosen]
            np.minimum.at(paid, self.part, sum_over_stops(self.stops, of_site))
            asking = np.flatnonzero(paid > TOLERANCE)
            stops = cheapest_stops(self._trips, self._parts.trip[asking], self._is_open, of_site, self._stop)
            is_cheaper = sum_over_stops(stops, of_site) < paid[asking] - TOLERANCE
            if not is_cheaper.any():
                of_site, worth, paid = (each * self._unit for each in (of_site, worth, paid))
                return Prices(of_site, worth, paid, of_serving, float(of_region @ floors))
            width = max(stops.shape[1], self.stops.shape[1])
            both = self.stops, stops[is_cheaper]
            self.stops = np.vstack(
                [np.pad(each, ((0, 0), (0, width - each.shape[1])), constant_values=NONE) for each in both]
            )
            self.part = np.r_[self.part, asking[is_cheaper]]

    def _classes(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Parts of one worth and region, with the same choice of limited stations, are one in the program.

        Returns each route's class and column, and a route for each column.
        """
        key = sum_over_stops(self.stops, self._site_key)
        choice = np.zeros(len(self._ratio), np.int64)
        np.add.at(choice, self.part, (key ^ (key >> 29)) * (2 * key + 1) + 1)
        facts = np.column_stack([choice, self._ratio.view(np.int64), self._parts.region])[self.part]
        class_of = np.unique(facts, axis=0, return_inverse=True)[1].ravel()
        _, first, column = np.unique(np.column_stack([class_of, key]), True, True, axis=0)
        return class_of, column.ravel(), first

    def _optimise(self, floors: np.ndarray, of_serving: float) -> tuple[np.ndarray, np.ndarray]:
        """Sets the flows, and returns the prices. If serving counts for nothing, it narrows the shortfall."""
        from scipy.optimize import linprog
        from scipy.sparse import coo_array

        parts, sites, regions = self._parts, len(self._capacity), len(floors)
        class_of, column, first = self._classes()
        scale = VOLUME / parts.volume[self._chosen].sum()
        volume = np.bincount(column, parts.volume[self.part])  # of each column's class
        ratio, region = self._ratio[self.part[first]] / self._unit, parts.region[self.part[first]]
        limits = np.r_[
            np.minimum(self._capacity * scale, VOLUME * 1e3),
            -floors * scale / self._unit,
            np.zeros(class_of.max() + 1),
        ]
        limits[sites + regions + class_of[first]] = volume * scale
        stopping, place = np.nonzero(np.r_[np.isfinite(self._capacity), False][self.stops[first] >> 1])
        counted, columns, slack = np.flatnonzero(region != NONE), np.arange(len(first)), np.arange(regions)
        entries = [
            (np.ones(len(stopping)), self.stops[first][stopping, place] >> 1, stopping),
            (-ratio[counted], sites + region[counted], counted),
            (np.ones(len(first)), sites + regions + class_of[first], columns),
            (np.full(regions, of_serving - 1), sites + slack, len(first) + slack),
        ]
        values, rows, places = map(np.concatenate, zip(*entries, strict=True))
        matrix = coo_array((values, (rows, places)), (len(limits), len(first) + regions))
        exact = {"primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-10}
        found = linprog(np.r_[-of_serving * ratio, np.ones(regions)], matrix, limits, options=exact)
        if not found.success:
            raise RuntimeError(f"the trips could not be spread over the stations: {found.message}")
        share = np.maximum(found.x[: len(first)], 0.0) / (volume * scale)
        share /= np.maximum(np.bincount(class_of[first], share), 1.0)[class_of[first]]
        self.flow = share[column] * parts.volume[self.part]
        prices = np.maximum(-found.ineqlin.marginals, 0.0)
        return prices[:sites], prices[sites : sites + regions]
