"""The oracle for capacities and rules: every station set, with a linear program over every listed route."""

from functools import cache, cached_property
from itertools import combinations

import numpy as np
from scipy.optimize import linprog

from frlp_desktop.routing.rules.spacing import spacing_sets
from tests.solver.exhaustive import Driven


class Spread(Driven):
    def __init__(self, instance, scenario):
        super().__init__(instance, scenario)
        self.nodes, opened = instance.node_by_id, self.driver.existing.union(self.sites)
        self.routes = [
            (row, stops)
            for row, demand in enumerate(instance.demands)
            if self.weights[row]
            for stops in self.driver.every_route(demand, opened, self._path(demand))
        ]
        self.regions = sorted({node.region for node in instance.nodes} - {""})
        self.sets, self.best = spacing_sets(instance, scenario), cache(self._best)

    def capacity(self, station):
        own, given = self.nodes[station].capacity, self.scenario.capacity
        return None if given is None else own if own is not None or given == "nodes" else given

    def region(self, row):
        return self.nodes[self.instance.demands[row].origin].region

    def _best(self, stations, floors=(), only=None):
        """The percentage served, or None if the floors cannot be met."""
        opened, demands = self.driver.existing | stations, self.instance.demands
        routes = [(row, stops) for row, stops in self.routes if opened >= set(stops)]
        routes = [(row, stops) for row, stops in routes if only in (None, self.region(row))]
        if not routes:
            return None if any(floors) else 0.0
        worth = np.array([100 * self.weights[row] / sum(self.weights) for row, _ in routes])
        rows = [([each == row for each, _ in routes], 1) for row in range(len(demands))]
        rows += [
            ([stops.count(station) * demands[row].volume for row, stops in routes], self.capacity(station))
            for station in opened
            if self.capacity(station) is not None
        ]
        for region, floor in zip(self.regions, floors, strict=False):
            rows.append((-worth * [self.region(row) == region for row, _ in routes], 1e-7 - floor))
        found = linprog(-worth, np.array([each for each, _ in rows], float), [most for _, most in rows])
        return -found.fun if found.success else None

    @cached_property
    def floors(self):
        share = (self.scenario.region_floor or 0) / 100
        return tuple(share * self.best(frozenset(self.sites), (), each) for each in self.regions if share)

    def percent(self, stations):
        """None if the plan breaks a rule."""
        keeps_spacing = all(each.intersection(stations) for each in self.sets)
        return self.best(frozenset(stations), self.floors) if keeps_spacing else None

    @cached_property
    def plans(self):
        subsets = (each for size in range(len(self.sites) + 1) for each in combinations(self.sites, size))
        return {each: self.percent(each) for each in subsets if self.percent(each) is not None}

    def price(self, scenario, stations):
        return self.cost(stations) if scenario.stations is None else len(stations)

    def optimum(self, scenario):
        if scenario.cover is None:
            limit = scenario.budget if scenario.stations is None else scenario.stations
            fitting = (value for each, value in self.plans.items() if self.price(scenario, each) <= limit)
            return max(fitting, default=None)
        target = max(self.plans.values(), default=0) if scenario.cover == "max" else scenario.cover
        return min(
            (self.cost(each) for each, value in self.plans.items() if value >= target - 1e-6), default=None
        )
