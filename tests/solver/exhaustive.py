"""The oracle: every station set, judged by the plain labeling."""

import math
from itertools import combinations

from frlp_desktop.routing.labeling.plain import Labeling, RoadGraph
from tests.support import candidates


class Exhaustive:
    def __init__(self, instance, scenario):
        self.instance, self.scenario, self.graph = instance, scenario, RoadGraph(instance)
        self.sites = candidates(instance)
        self.weights = [self._weight(demand) for demand in instance.demands]
        subsets = (each for size in range(len(self.sites) + 1) for each in combinations(self.sites, size))
        self.served = {}
        for stations in map(frozenset, subsets):
            # More stations never serve less, so only the rest needs labeling.
            known = set().union(*(self.served[stations - {site}] for site in stations))
            rest = set(range(len(instance.demands))) - known
            self.served[stations] = known | {row for row in rest if self.serves(row, stations)}

    def _weight(self, demand):
        if demand.origin == demand.destination:
            return 0
        if self.scenario.objective == "trips":
            return demand.volume
        ends = demand.origin, demand.destination
        length = self.graph.distance(*ends) + self.graph.distance(*ends[::-1])
        return demand.volume * length if math.isfinite(length) else 0

    def serves(self, row, stations):
        return Labeling(self.graph, self.scenario, self.instance.demands[row], stations).route() is not None

    def percent(self, stations):
        return 100 * sum(self.weights[row] for row in self.served[frozenset(stations)]) / sum(self.weights)

    def cost(self, stations):
        return sum(self.instance.node_by_id[station].cost for station in stations)

    def optimum(self, scenario):
        """None where the goal is out of reach."""
        if scenario.stations is not None:
            return max(self.percent(each) for each in self.served if len(each) <= scenario.stations)
        if scenario.budget is not None:
            return max(self.percent(each) for each in self.served if self.cost(each) <= scenario.budget)
        target = self.percent(self.sites) if scenario.cover == "max" else scenario.cover
        return min(
            (self.cost(each) for each in self.served if self.percent(each) >= target - 1e-9), default=None
        )
