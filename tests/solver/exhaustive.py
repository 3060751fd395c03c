"""The oracles: every station set, judged by the plain labeling or by trying every way to drive."""

import math
from functools import cached_property
from itertools import combinations

import pytest

from frlp_desktop import Status
from frlp_desktop.routing.labeling.plain import Labeling, RoadGraph
from tests.solver.driver import Driver
from tests.support import candidates


class Exhaustive:
    def __init__(self, instance, scenario):
        self.instance, self.scenario, self.graph = instance, scenario, RoadGraph(instance)
        self.sites = candidates(instance)
        self.weights = [self._weight(demand) for demand in instance.demands]

    @cached_property
    def served(self):
        subsets = (each for size in range(len(self.sites) + 1) for each in combinations(self.sites, size))
        served = {}
        for stations in map(frozenset, subsets):
            # More stations never serve less, so only the rest needs labeling.
            known = set().union(*(served[stations - {site}] for site in stations))
            rest = set(range(len(self.instance.demands))) - known
            served[stations] = known | {row for row in rest if self.serves(row, stations)}
        return served

    def length(self, demand):
        ends = demand.origin, demand.destination
        return self.graph.distance(*ends) + self.graph.distance(*ends[::-1])

    def _weight(self, demand):
        if demand.origin == demand.destination:
            return 0
        if self.scenario.objective == "trips":
            return demand.volume
        length = self.length(demand)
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


class Driven(Exhaustive):
    """For any journey. Only the tie between equal paths of fixed routing is taken from the product."""

    def __init__(self, instance, scenario):
        self.driver = Driver(instance, scenario)
        super().__init__(instance, scenario)

    def length(self, demand):
        return self.driver.length(demand)

    def _path(self, demand):
        return self.scenario.routing == "fixed" and self.graph.fixed_path(demand.origin, demand.destination)

    def serves(self, row, stations):
        demand = self.instance.demands[row]
        return self.driver.serves(demand, stations, self._path(demand))

    def least(self, row, stations):
        demand = self.instance.demands[row]
        return self.driver.least(demand, self.driver.existing.union(stations), self._path(demand))


def goals(rng):
    yield {"stations": rng.randint(0, 4)}
    yield {"budget": rng.choice([0, 1, 2.5, 3.5, 5])}
    yield {"cover": rng.choice([0, 20, 40, 50, 75, 100])}
    yield {"cover": "max"}


def assert_exact(result, oracle, seed, minimal_cuts=True):
    scenario = result.scenario
    optimum = oracle.optimum(scenario)
    if optimum is None:
        assert result.status is Status.INFEASIBLE, seed
        assert result.reachable_percent == pytest.approx(oracle.percent(oracle.sites))
        return
    assert result.status is Status.OPTIMAL, seed
    assert result.served_percent == pytest.approx(oracle.percent(result.stations)), seed
    value = result.cost if scenario.minimises_cost else result.served_percent
    assert value == result.bound == pytest.approx(optimum), seed
    sign = -1 if scenario.minimises_cost else 1
    assert all(sign * (point.bound - optimum) >= -max(1e-6, 1e-9 * optimum) for point in result.history), seed
    for station in result.stations:
        assert oracle.percent(set(result.stations) - {station}) < result.served_percent - 1e-9, seed
    for cut in result.cut_log:
        rest = frozenset(oracle.sites).difference(cut.nodes)
        assert cut.demand not in oracle.served[rest], f"{seed}: not valid"
        is_minimal = all(cut.demand in oracle.served[rest | {node}] for node in cut.nodes)
        assert is_minimal or not minimal_cuts, f"{seed}: not minimal"
