"""A scenario's goal in the solver's terms."""

import math
from bisect import bisect_left
from typing import NamedTuple

import numpy as np

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.explaining.evaluation import Evaluator
from frlp_desktop.routing.labeling.serving_kernels import no_known_stops
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.plans.building_kernels import add_passing_volume

WIDE_SPREAD = 1e3  # from the cheapest site to the dearest
CORRIDOR_SAMPLES = 100_000_000  # pairs of a trip and a site


class Plan(NamedTuple):
    is_open: np.ndarray  # existing stations included
    served: np.ndarray  # by trip
    percent: float
    cost: float


class Problem:
    def __init__(self, evaluator: Evaluator, stop: Stop) -> None:
        self.evaluator, self.scenario = evaluator, evaluator.scenario
        self.trips, self.sites = trips, sites = evaluator.trips, evaluator.sites
        self.weight = evaluator.trip_percent
        self.servable = trips.servable(stop)
        self.reachable_percent = evaluator.percent(self.servable)
        existing = sites.is_existing
        self._served_anyway = trips.served_anyway(stop)
        self.empty_plan = Plan(existing, self._served_anyway, evaluator.percent(self._served_anyway), 0.0)
        at_stake = np.flatnonzero((self.weight > 0) & self.servable & ~self._served_anyway)
        self.at_stake = at_stake[np.argsort(-self.weight[at_stake], kind="stable")]  # heaviest first
        self.known_stops = no_known_stops(trips.tables.trips)
        self.candidates = np.flatnonzero(sites.is_candidate)

        sample = np.arange(0, sites.count, 1 + sites.count * len(at_stake) // CORRIDOR_SAMPLES)
        self.corridor_size = np.zeros(trips.count)  # an estimate, to measure work by
        self.corridor_size[at_stake] = (
            trips.corridor_sizes(at_stake, sample, stop) * sites.count / max(1, len(sample))
        )

        scenario = self.scenario
        self.minimises_cost = scenario.minimises_cost
        # What a site takes of the budget, which may be a number of stations.
        self.price = sites.cost if scenario.stations is None else np.ones(sites.count)
        limit = scenario.budget if scenario.stations is None else scenario.stations
        self.budget = math.inf if limit is None else limit * SLACK
        self.target = self.reachable_percent if scenario.cover == "max" else float(scenario.cover or 0)
        self.is_out_of_reach = self.target > self.reachable_percent * SLACK
        self.serves_all = self.minimises_cost and self.target >= self.reachable_percent

        # What may go unserved, if there is a target. A trip that weighs more than that must be served.
        self.allowed_loss = self.reachable_percent - self.target / SLACK
        is_required = self.serves_all | (self.weight[self.at_stake] > self.allowed_loss * (1 + 1e-6) + 1e-12)
        self.required = self.at_stake[is_required & self.minimises_cost]
        self.optional = self.at_stake[len(self.required) :]
        self.serves_all = self.minimises_cost and not len(self.optional)

        most = self._enough_money(stop) if self.minimises_cost else self.budget
        self.is_usable = sites.is_candidate & (self.price <= most)  # by a plan better than the best so far
        self.price_unit, self.prices_are_whole = _price_unit(self.price[self.is_usable])

        passing = np.zeros(sites.count)
        add_passing_volume(trips.tables, self.at_stake, self.weight, passing)
        appeal = self.per_price(passing)
        self.appeal = appeal / (appeal.max(initial=0.0) or 1.0)  # a first guess at good sites, from 0 to 1

    def _enough_money(self, stop: Stop) -> float:
        """A sum that surely meets the target. A site dearer than that must not set the scale of the rest."""
        levels = np.unique(self.price[self.candidates])
        paid = levels[levels > 0]
        if not len(paid) or paid[-1] <= WIDE_SPREAD * paid[0]:
            return math.inf

        def all_up_to(level: float) -> np.ndarray:
            return self.sites.is_existing | (self.sites.is_candidate & (self.price <= level))

        def suffices(level: float) -> bool:
            return self.meets_goal(self.plan(all_up_to(level), stop, self.servable))

        return self.cost(all_up_to(levels[bisect_left(levels[:-1].tolist(), True, key=suffices)]))

    def plan(self, is_open: np.ndarray, stop: Stop, perhaps_served: np.ndarray) -> Plan:
        """Label every trip at stake, except those already known to be unserved."""
        unknown = self.at_stake[perhaps_served[self.at_stake]]
        served = self._served_anyway.copy()
        served[unknown] = self.trips.served(is_open, unknown, stop, self.known_stops)
        return Plan(is_open, served, self.evaluator.percent(served), self.cost(is_open))

    def plan_hoped_for(self, is_open: np.ndarray, pool: CutPool) -> Plan:
        """What the known cuts allow. It costs no labeling, and the truth can only be less."""
        served = (pool.tightest(is_open.astype(np.float64))[0] > 0) & self.servable
        return Plan(is_open, served, self.evaluator.percent(served), self.cost(is_open))

    def unserved(self, plan: Plan) -> np.ndarray:
        """Of the trips at stake, heaviest first."""
        return self.at_stake[~plan.served[self.at_stake]]

    def cost(self, is_open: np.ndarray) -> float:
        return math.fsum(self.sites.cost[is_open & self.sites.is_candidate])

    def spent(self, is_open: np.ndarray) -> float:
        return math.fsum(self.price[is_open & self.sites.is_candidate])

    def spare(self, is_open: np.ndarray) -> float:
        return self.budget - self.spent(is_open)

    def can_afford_more(self, is_open: np.ndarray) -> bool:
        return bool((self.price[self.is_usable & ~is_open] <= self.spare(is_open)).any())

    def per_price(self, by_site: np.ndarray) -> np.ndarray:
        return by_site / (self.price + 1e-6 * (self.price.max(initial=0.0) or 1.0))

    def rule_out(self, is_useless: np.ndarray, best: np.ndarray) -> None:
        """No plan with one of these sites beats the best, whose own stations stay."""
        self.is_usable &= ~is_useless | best

    def rounded_bound(self, bound: float) -> float:
        """A cost is a whole number of units, if every price is."""
        if not (self.minimises_cost and self.prices_are_whole):
            return bound
        units = bound / self.price_unit
        return math.ceil(units - 1e-6 * max(1.0, abs(units))) * self.price_unit

    def meets_goal(self, plan: Plan) -> bool:
        if self.serves_all:
            return bool(plan.served[self.at_stake].all())
        return plan.percent * SLACK >= self.target and self.spent(plan.is_open) <= self.budget

    def value(self, plan: Plan) -> float:
        return plan.cost if self.minimises_cost else plan.percent

    def is_better(self, value: float, other: float) -> bool:
        return value < other if self.minimises_cost else value > other


def _price_unit(price: np.ndarray) -> tuple[float, bool]:
    """A unit that makes prices modest numbers, and whether they are then whole, so that bounds round up."""
    if not price.any():
        return 1.0, True
    cents = np.round(price * 100)
    if np.allclose(price * 100, cents, rtol=1e-13, atol=0):
        unit = int(np.gcd.reduce(cents.astype(np.int64))) / 100
        if price.max() / unit <= 1e6:
            return unit, True
    return float(max(price[price > 0].min(), price.max() / 1e6)), False
