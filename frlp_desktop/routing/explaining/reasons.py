"""Why a trip is not served, in a planner's words."""

import math
from itertools import pairwise

import numpy as np

from frlp_desktop.geography.naming import label_of
from frlp_desktop.model.scenario import SLACK, Journey
from frlp_desktop.model.trip import Reason
from frlp_desktop.model.wording import length_text, minutes_text
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.labeling.trips import Trips


def why_unserved(trips: Trips, trip: int, origin: int, is_open: np.ndarray) -> tuple[Reason, str]:
    """For a row that starts at either of the trip's ends."""
    return _Unserved(trips, trip, origin).reason(is_open)


class _Unserved:
    def __init__(self, trips: Trips, trip: int, origin: int) -> None:
        self._trips, self._trip, self._network = trips, trip, trips.network
        self._reach = float(trips.range[trip])
        ends = trips.ends[trip].tolist()
        self._is_turned = origin != ends[0]
        self._origin, self._destination = ends[::-1] if self._is_turned else ends

    def reason(self, is_open: np.ndarray) -> tuple[Reason, str]:
        trips, trip = self._trips, self._trip
        if math.isinf(trips.shortest[trip]):
            return Reason.DISCONNECTED, self._no_road()
        is_site, routes = np.ones(trips.sites.count, np.bool_), f"acceptable route ({self._limit()})"
        if trips.tables.trips[trip]["limit"] < trips.best_cost[trip] and trips.scenario.is_timed:
            return Reason.UNSERVABLE, f"No {routes} leaves time for the charging that this trip needs."
        corridor = trips.corridor(trip, np.flatnonzero(is_site))
        if not len(corridor):
            return Reason.UNSERVABLE, f"No {routes} passes a place where a station may be built."
        too_long = (
            f"every {routes} goes further than the range of {self._length(self._reach)} between stations"
        )
        if trips.scenario.journey is not Journey.REPEATED:
            too_long = f"the charge does not last on any {routes}"
        too_long += ", or the stops take too long." if trips.scenario.is_timed else "."
        if not trips.is_servable(trip):
            return Reason.UNSERVABLE, f"Even with every site open, {too_long}{self._worst_stretch(is_site)}"
        if not is_open[corridor].any():
            return Reason.NO_STATION, f"No {routes} passes a station."
        return Reason.OUT_OF_RANGE, f"With these stations, {too_long}{self._worst_stretch(is_open)}"

    def _no_road(self) -> str:
        start, end = self._trips.ends[self._trip].tolist()
        has_way_out = math.isfinite(self._trips.tables.trips[self._trip]["outward"])
        if has_way_out or (self._is_turned and not self._trips.rules.returns):
            start, end = end, start
        zones = " without driving through a zone" if self._network.forward.is_zone.any() else ""
        return f"No road leads from {self._name(start)} to {self._name(end)}{zones}."

    def _limit(self) -> str:
        scenario = self._trips.scenario
        limit = scenario.length_limit(float(self._trips.best_cost[self._trip]))
        both_ways = " there and back" if self._trips.rules.returns else ""
        return f"up to {minutes_text(limit) if scenario.is_timed else self._length(limit)}{both_ways}"

    def _worst_stretch(self, is_open: np.ndarray) -> str:
        """Where the direct route most exceeds what the charge allows."""
        network, scenario, rules = self._network, self._trips.scenario, self._trips.rules
        walk = network.path(self._origin, self._destination)
        turn, direct = len(walk) - 1, "quickest" if scenario.is_timed else "shortest"
        if rules.returns:
            walk += network.path(self._destination, self._origin)[1:] if rules.turns else walk[-2::-1]
        sites = network.sites.of_node[walk].tolist()
        stops = [position for position, site in enumerate(sites) if site != NONE and is_open[site]]
        if not stops:
            return f" The {direct} route passes no station."
        if scenario.journey is Journey.REPEATED:
            stops, walk = [*stops, stops[0] + len(walk) - 1], walk + walk[1:]
        else:
            stops = [0, *sorted([*stops, turn] if scenario.destination_charge else stops), len(walk) - 1]
        allowed = [self._reach] * (len(stops) - 1)
        if scenario.journey is not Journey.REPEATED:
            allowed[0] *= scenario.start_charge / 100
            allowed[-1] *= 1 - scenario.end_charge / 100
        at = network.along(walk)[1]
        stretches = [(at[b] - at[a], walk[a], walk[b]) for a, b in pairwise(stops)]
        (length, start, end), most = max(zip(stretches, allowed, strict=True), key=lambda s: s[0][0] - s[1])
        if length <= most * SLACK:
            return ""
        onward = "back to it" if start == end else f"to {self._name(end)}"
        only = "" if scenario.journey is Journey.REPEATED else f", with charge for {self._length(most)}"
        return f" On the {direct} route it is {self._length(length)} from {self._name(start)} {onward}{only}."

    def _name(self, node: int) -> str:
        return label_of(self._network.instance, self._network.ids[node])

    def _length(self, length: float) -> str:
        return length_text(length, self._network.instance.unit)
