"""The two things that a solve can be after. Budgets and targets are rules."""

import math
from dataclasses import dataclass

import numpy as np

from frlp_desktop.model.scenario import SLACK, Scenario
from frlp_desktop.routing.distances.network import Sites
from frlp_desktop.solver.aims.plan import Plan


@dataclass(frozen=True)
class MostServed:
    price: np.ndarray  # what a site takes of the budget, which may be a number of stations
    budget: float
    minimises_cost = False

    def value(self, plan: Plan) -> float:
        return plan.percent

    def is_better(self, value: float, other: float) -> bool:
        return value > other


@dataclass(frozen=True)
class LeastCost:
    price: np.ndarray
    budget = math.inf
    minimises_cost = True

    def value(self, plan: Plan) -> float:
        return plan.cost

    def is_better(self, value: float, other: float) -> bool:
        return value < other


Goal = MostServed | LeastCost


def goal_of(scenario: Scenario, sites: Sites) -> Goal:
    if scenario.stations is not None:
        return MostServed(np.ones(sites.count), scenario.stations * SLACK)
    return (
        LeastCost(sites.cost) if scenario.budget is None else MostServed(sites.cost, scenario.budget * SLACK)
    )
