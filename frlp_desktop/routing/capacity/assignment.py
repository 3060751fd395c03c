"""The most that stations of limited capacity serve, if drivers are steered to those that are free."""

from functools import cached_property
from typing import Protocol

import numpy as np

from frlp_desktop.model.instance import Instance
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.stopping import Stop
from frlp_desktop.model.trip import Route
from frlp_desktop.routing.capacity.pricing import loads
from frlp_desktop.routing.capacity.program import Program
from frlp_desktop.routing.explaining.routes import route_with_stops, traffic_with_stops
from frlp_desktop.routing.labeling.parts import Parts
from frlp_desktop.routing.labeling.trips import Trips

NOISE = 1e-9  # of a volume or a capacity


class Prepared(Protocol):
    """What is needed of an `Evaluator`."""

    instance: Instance
    scenario: Scenario
    trips: Trips
    percent_per_vehicle: np.ndarray

    @property
    def parts(self) -> Parts: ...

    def floors(self, stop: Stop = None) -> np.ndarray: ...

    def percent(self, served: np.ndarray) -> float: ...


class Capacities:
    """Of a scenario that has any."""

    def __init__(self, evaluator: Prepared) -> None:
        self.evaluator, given = evaluator, evaluator.scenario.capacity
        own = (evaluator.instance.node_by_id[site].capacity for site in evaluator.trips.sites.ids)
        self.of_site = np.array(
            [(np.inf if given == "nodes" else given) if each is None else each for each in own], np.float64
        )
        self._servable: np.ndarray | None = None

    def servable_by_region(self, stop: Stop = None) -> np.ndarray:
        """What all sites together could serve of each region's trips if there were no others, in percent."""
        if self._servable is None:
            evaluator, parts = self.evaluator, self.evaluator.parts
            is_site, servable = np.ones(len(self.of_site), np.bool_), np.zeros(parts.region_count)
            for region in range(parts.region_count):
                wanted = evaluator.trips.servable(stop)[parts.trip] & (parts.region == region)
                program = self.program(is_site, wanted, stop)
                program.solve(0 * servable)
                servable[region] = program.served() @ evaluator.percent_per_vehicle[parts.trip]
            self._servable = servable
        return self._servable

    def program(self, is_open: np.ndarray, wanted: np.ndarray, stop: Stop) -> Program:
        parts = self.evaluator.parts
        return Program(
            self.evaluator.trips,
            parts,
            np.flatnonzero(wanted & (parts.weight > 0)),
            is_open,
            self.of_site,
            stop,
        )


class Assignment:
    """Trips spread over their routes. Regional floors are kept if they can be."""

    def __init__(
        self, capacities: Capacities, is_open: np.ndarray, is_served: np.ndarray, stop: Stop
    ) -> None:
        self._evaluator = evaluator = capacities.evaluator
        self._is_open, self._capacity, parts = is_open, capacities.of_site, evaluator.parts
        self._program = program = capacities.program(is_open, is_served[parts.trip], stop)
        self.prices = program.solve(evaluator.floors(stop))
        load = loads(program.stops, program.flow, len(is_open))
        if (is_over := load > self._capacity).any():  # by rounding
            room = np.r_[
                np.divide(self._capacity * (1 - 1e-13), load, np.ones(len(load)), where=is_over), 1.0
            ]
            program.flow = program.flow * room[program.stops >> 1].min(axis=1)
        self.load = loads(program.stops, program.flow, len(is_open))
        share = np.divide(program.served(), parts.volume, is_served[parts.trip] * 1.0, where=parts.weight > 0)
        self.share_of_part = np.where(share > 1 - NOISE, 1.0, share)
        self.lost_to_capacity_percent = float(parts.weight @ (is_served[parts.trip] - self.share_of_part))
        self.served_percent = max(0.0, evaluator.percent(is_served) - self.lost_to_capacity_percent)

    @property
    def meets_floors(self) -> bool:
        return self.prices.of_serving > 0

    @cached_property
    def stops(self) -> dict[str, float]:
        """At each open station, in the period of the volumes."""
        return {
            self._evaluator.trips.sites.ids[site]: float(self.load[site])
            for site in np.flatnonzero(self._is_open)
        }

    @cached_property
    def full(self) -> tuple[str, ...]:
        is_full = self._is_open & (self.load >= self._capacity * (1 - 100 * NOISE))
        return tuple(self._evaluator.trips.sites.ids[site] for site in np.flatnonzero(is_full))

    @cached_property
    def served_share(self) -> tuple[float, ...]:
        """From 0 to 1, for each row of the demands."""
        return tuple(np.r_[self.share_of_part, 0.0][self._evaluator.parts.of_row].tolist())

    def routes(self, row: int) -> list[tuple[float, Route]]:
        """With the volume of this row that takes each."""
        evaluator, program = self._evaluator, self._program
        part, demand = evaluator.parts.of_row[row], evaluator.instance.demands[row]
        first, end = np.searchsorted(program.part[self._driven], [part, part + 1])
        trip, origin = int(evaluator.trips.trip_of_row[row]), evaluator.trips.network.index[demand.origin]
        return [
            (
                float(program.flow[each] * demand.volume / evaluator.parts.volume[part]),
                route_with_stops(evaluator.trips, trip, origin, program.stops[each]),
            )
            for each in self._driven[first:end]
        ]

    @cached_property
    def _driven(self) -> np.ndarray:
        """The routes with a flow, by part."""
        driven = np.flatnonzero(self._program.flow > 0)
        return driven[np.argsort(self._program.part[driven], kind="stable")]

    def driven(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """For all routes at once: the trip, the row of stops and the volume of each."""
        program = self._program
        return (
            self._evaluator.parts.trip[program.part[self._driven]],
            program.stops[self._driven],
            program.flow[self._driven],
        )

    def road_traffic(self, stop: Stop) -> np.ndarray:
        return traffic_with_stops(self._evaluator.trips, *self.driven(), stop)
