"""The plain labeling where detours are measured by time, and a route is a list of stops.

Like `plain.py`, it shares no code with the compiled labeling.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cache
from typing import NamedTuple

from frlp_desktop.model.instance import Demand, Instance, Site
from frlp_desktop.model.journeys import Rules
from frlp_desktop.model.network.queries import road_minutes, ways_of
from frlp_desktop.model.scenario import SLACK, Scenario

Leg = tuple[float, float]  # minutes and length
_NO_WAY = math.inf, math.inf


class TimedGraph:
    """The quickest ways that avoid zones, and of equally quick ones the shortest."""

    def __init__(self, instance: Instance, scenario: Scenario) -> None:
        self.zones = {node.id for node in instance.nodes if node.site is Site.ZONE}
        self.existing = {node.id for node in instance.nodes if node.site is Site.EXISTING}
        self._out: defaultdict[str, list[tuple[str, float, float]]] = defaultdict(list)
        for road, minutes in zip(instance.roads, road_minutes(instance, scenario.speed), strict=True):
            for start, end in ways_of(road):
                self._out[start].append((end, minutes, road.length))
        self._legs_from = cache(self._search)

    def leg(self, start: str, end: str) -> Leg:
        return self._legs_from(start).get(end, _NO_WAY)

    def _search(self, source: str) -> dict[str, Leg]:
        best, heap = {source: (0.0, 0.0)}, [(0.0, 0.0, source)]
        while heap:
            minutes, length, node = heapq.heappop(heap)
            if best[node] != (minutes, length) or (node in self.zones and node != source):
                continue
            for other, more_minutes, more_length in self._out[node]:
                new, old = (minutes + more_minutes, length + more_length), best.get(other, _NO_WAY)
                if new[0] * SLACK < old[0] or (new[0] <= old[0] * SLACK and new[1] < old[1]):
                    best[other] = new
                    heapq.heappush(heap, (*new, other))
        return best


class _Label(NamedTuple):
    """A list of stops so far. Less is better in each part."""

    driving: float
    stops: int
    out: float  # the length before the destination
    back: float
    first_gap: float


def is_served_in_time(
    graph: TimedGraph, scenario: Scenario, demand: Demand, stations: Collection[str]
) -> bool:
    """Existing stations are open beside `stations`."""
    rules, reach, opened = Rules.of(scenario), demand.range or scenario.range, graph.existing.union(stations)
    home, turn = demand.origin, demand.destination
    finish = home if rules.turns else turn
    quickest = graph.leg(home, turn)[0] + graph.leg(turn, finish)[0]
    if math.isinf(quickest) or home == turn:
        return False
    limit, breaks = scenario.length_limit(quickest) * SLACK, rules.breaks(quickest)

    def ways(
        label: _Label, start: str, has_turned: bool, end: str
    ) -> Iterator[tuple[_Label, bool, float, float]]:
        """On to `end`: the label, whether it has turned, the last stretch, and the charge it set out with."""
        tank = reach if label.stops else rules.first * reach
        minutes, length = graph.leg(start, end)
        out, back = (label.out, label.back + length) if has_turned else (label.out + length, label.back)
        yield label._replace(driving=label.driving + minutes, out=out, back=back), has_turned, length, tank
        if rules.turns and not has_turned:
            (there, out), (onward, back) = graph.leg(start, turn), graph.leg(turn, end)
            past = label._replace(driving=label.driving + there + onward, out=label.out + out, back=back)
            if not rules.refills:
                yield past, True, out + back, tank
            elif out <= tank * SLACK:
                yield past, True, back, reach

    def is_in_time(label: _Label) -> bool:
        recharged = sum(rules.recharged(label.out, label.back, reach))
        stopping = rules.stop_time * label.stops + rules.charge_time * recharged
        return math.isfinite(label.driving) and label.driving + max(0.0, stopping - breaks) <= limit

    kept: defaultdict[tuple[str, bool], list[_Label]] = defaultdict(list)
    heap = [(_Label(0.0, 0, 0.0, 0.0, 0.0), home, False)]
    while heap:
        label, node, has_turned = heapq.heappop(heap)
        for last, turned, stretch, tank in ways(label, node, has_turned, finish):
            left = tank - (1 - rules.last) * reach - label.first_gap
            is_whole = turned == rules.turns and (label.stops or not rules.wraps)
            if is_whole and stretch <= left + reach * (SLACK - 1) and is_in_time(last):
                return True
        for station in opened:
            for new, turned, stretch, tank in ways(label, node, has_turned, station):
                first_gap = stretch if rules.wraps and not label.stops else label.first_gap
                new, rivals = new._replace(stops=label.stops + 1, first_gap=first_gap), kept[station, turned]
                is_beaten = any(all(a <= b for a, b in zip(each, new, strict=True)) for each in rivals)
                if stretch <= tank * SLACK and not is_beaten and is_in_time(new):
                    rivals.append(new)
                    heapq.heappush(heap, (new, station, turned))
    return False
