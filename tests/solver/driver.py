"""Whether a trip is served, by trying every way to drive it. It shares no code with the labelings."""

import heapq
import math
from itertools import combinations, pairwise, product

ROOM = 1e-7  # the random networks have no lengths or times so close


class Driver:
    def __init__(self, instance, scenario):
        self.scenario, self.ids = scenario, [node.id for node in instance.nodes]
        self.zones = {node.id for node in instance.nodes if node.site == "zone"}
        self.existing = {node.id for node in instance.nodes if node.site == "existing"}
        self.arcs = [(road.start, road.end, road) for road in instance.roads]
        self.arcs += [(road.end, road.start, road) for road in instance.roads if not road.oneway]
        self.shortest = self._all_pairs(lambda road: road.length)
        self.best = self._all_pairs(self.minutes) if scenario.detour_by == "time" else self.shortest

    def minutes(self, road):
        return road.length / self.scenario.speed * 60 if road.time is None else road.time

    def _all_pairs(self, cost):
        """Floyd and Warshall's, of (cost, length)."""
        best = {(a, b): (0, 0) if a == b else (math.inf, math.inf) for a in self.ids for b in self.ids}
        for start, end, road in self.arcs:
            best[start, end] = min(best[start, end], (round(cost(road), 9), road.length))
        for via, a, b in product(set(self.ids) - self.zones, self.ids, self.ids):
            joined = tuple(round(x + y, 9) for x, y in zip(best[a, via], best[via, b], strict=True))
            best[a, b] = min(best[a, b], joined)
        return best

    def ways(self, demand):
        ends = demand.origin, demand.destination
        return [ends] if self.scenario.journey == "one-way" else [ends, ends[::-1]]

    def length(self, demand):
        return sum(self.shortest[way][1] for way in self.ways(demand))

    def limit(self, demand):
        best, scenario = sum(self.best[way][0] for way in self.ways(demand)), self.scenario
        return (
            best if scenario.routing == "fixed" else max(best * scenario.deviation, best + scenario.allowance)
        )

    def serves(self, demand, stations, path=None):
        """`path` is the one that fixed routing follows."""
        if demand.origin == demand.destination or math.isinf(self.length(demand)):
            return False
        return self.least(demand, self.existing.union(stations), path) <= self.limit(demand) + ROOM

    def least(self, demand, stations, path=None):
        """The least length, or minutes, of the lists of stops that can be driven."""
        scenario, home, turn = self.scenario, demand.origin, demand.destination
        if path:
            order = [node for node in path if node in stations]
            out = [home, *order, turn]
            return self.cost(demand, out, out[::-1] if scenario.journey != "one-way" else [turn])
        outs = self._lists(home, turn, stations, demand)
        if scenario.journey == "one-way":
            routes = ((out, [turn]) for out in outs)
        elif scenario.routing == "symmetric":
            routes = ((out, out[::-1]) for out in outs)
        else:
            routes = product(outs, self._lists(turn, home, stations, demand))
        best, limit = math.inf, self.limit(demand) + ROOM
        for out, back in routes:
            if self._driving(out) + self._driving(back) <= min(best, limit):
                best = min(best, self.cost(demand, out, back))
        return best

    def _driving(self, points):
        return sum(self.best[leg][0] for leg in pairwise(points))

    def _lists(self, start, end, stations, demand):
        """Every order of different stations, with legs within range, that keeps this way within the limit."""
        spare = self.limit(demand) + ROOM - (self.best[end, start][0] if len(self.ways(demand)) > 1 else 0)
        reach, found, heap = demand.range or self.scenario.range, [], [(0, [start])]
        while heap:
            so_far, points = heapq.heappop(heap)
            found.append([*points, end])
            for station in sorted(stations.difference(points[1:])):
                cost, length = self.best[points[-1], station]
                if length <= reach + ROOM and so_far + cost + self.best[station, end][0] <= spare:
                    heapq.heappush(heap, (so_far + cost, [*points, station]))
        return [points for points in found if self.best[points[-2], end][1] <= reach + ROOM]

    def cost(self, demand, out, back):
        """Infinite if the vehicle runs out. Every inner point of the two ways is a stop."""
        lengths = [[self.best[leg][1] for leg in pairwise(way)] for way in (out, back)]
        return self._cost(demand, lengths, self._driving(out) + self._driving(back))

    def every_route(self, demand, stations, path=None):
        """The stops of each acceptable route."""
        home, turn, limit = demand.origin, demand.destination, self.limit(demand) + ROOM
        if math.isinf(self.length(demand)):
            return set()
        outs = (
            [[home, *(node for node in path if node in stations), turn]]
            if path
            else self._lists(home, turn, stations, demand)
        )
        is_one_way = self.scenario.journey == "one-way"
        if not path and (is_one_way or self.scenario.routing == "cyclic"):
            routes = product(outs, [[turn]] if is_one_way else self._lists(turn, home, stations, demand))
            return {
                tuple(sorted(out[1:-1] + back[1:-1]))
                for out, back in routes
                if self.cost(demand, out, back) <= limit
            }
        found = set()
        for points in outs:  # one walk, and on each way any of its stations
            at = [self._driving(points[: end + 1]) for end in range(len(points))]
            inner = range(1, len(points) - 1)
            choices = [each for size in range(len(points) - 1) for each in combinations(inner, size)]
            for out, back in product(choices, [()] if is_one_way else choices):
                lengths = [[at[b] - at[a] for a, b in pairwise((0, *way, -1))] for way in (out, back)]
                lengths[1] = [] if is_one_way else lengths[1][::-1]
                if self._cost(demand, lengths, sum(map(sum, lengths))) <= limit:
                    found.add(tuple(sorted(points[each] for each in out + back)))
        return found

    def _cost(self, demand, lengths, driving):
        scenario, reach = self.scenario, demand.range or self.scenario.range
        start, end = reach * scenario.start_charge / 100, reach * scenario.end_charge / 100
        stops, is_repeated = len(lengths[0][1:] + lengths[1][1:]), scenario.journey == "repeated"
        charge = math.inf if is_repeated else start
        for way, legs in (2 if is_repeated else 1) * list(enumerate(lengths)):
            for number, leg in enumerate(legs, 1):
                if (charge := charge - leg) < -ROOM:
                    return math.inf
                if number < len(legs) or (way == 0 and scenario.destination_charge):
                    charge = reach
        if charge < end - ROOM or (is_repeated and not stops):
            return math.inf
        there, home = map(sum, lengths)
        if is_repeated:
            recharged = there + home
        elif scenario.destination_charge:
            recharged = max(0, there - start) + max(0, home + end - reach)
        else:
            recharged = max(0, there + home + end - start)
        rest, every = map(float, (scenario.breaks or "0/1").split("/"))
        breaks = rest * math.floor(sum(self.best[way][0] for way in self.ways(demand)) / every + ROOM)
        stopping = scenario.stop_time * stops + scenario.charge_time * recharged
        return driving + max(0, stopping - breaks)
