"""A scenario in the solver's terms: its goal, its rules, and the trips and sites that matter."""

import math
from bisect import bisect_left

import numpy as np

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.explaining.evaluation import Evaluator
from frlp_desktop.routing.labeling.serving_kernels import no_known_stops
from frlp_desktop.solver.aims.budget import Budget
from frlp_desktop.solver.aims.goals import Goal, goal_of
from frlp_desktop.solver.aims.plan import Plan, Rule
from frlp_desktop.solver.aims.quotas import LP_NOISE, Floor, Quota, Target
from frlp_desktop.solver.aims.spacing import Spacing
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.plans.building_kernels import add_passing_volume

WIDE_SPREAD = 1e3  # from the cheapest site to the dearest
CORRIDOR_SAMPLES = 100_000_000  # pairs of a trip and a site


class Problem:
    def __init__(self, evaluator: Evaluator, stop: Stop, goal: Goal | None = None) -> None:
        self.evaluator, self.scenario, self.parts = evaluator, evaluator.scenario, evaluator.parts
        self.trips, self.sites = trips, sites = evaluator.trips, evaluator.sites
        self.goal = goal or goal_of(self.scenario, sites)
        self.price, self.weight = self.goal.price * sites.is_candidate, evaluator.trip_percent
        self.has_capacities = evaluator.capacities is not None
        self.servable, self._served_anyway = trips.servable(stop), trips.served_anyway(stop)
        at_stake = np.flatnonzero((self.weight > 0) & self.servable & ~self._served_anyway)
        self.at_stake = at_stake[np.argsort(-self.weight[at_stake], kind="stable")]  # heaviest first
        self.known_stops = no_known_stops(trips.tables.trips)
        self.empty_plan = self._assigned(sites.is_existing, self._served_anyway, stop)
        self._set_rules(stop)
        self._sort_trips()

        sample = np.arange(0, sites.count, 1 + sites.count * len(at_stake) // CORRIDOR_SAMPLES)
        self.corridor_size = np.zeros(trips.count)  # an estimate, to measure work by
        self.corridor_size[at_stake] = (
            trips.corridor_sizes(at_stake, sample, stop) * sites.count / max(1, len(sample))
        )
        most = self._enough_money(stop) if self.goal.minimises_cost else self.goal.budget
        self.is_usable = sites.is_candidate & (self.price <= most)  # by a plan better than the best so far
        self.price_unit, self.prices_are_whole = _price_unit(self.price[self.is_usable])
        passing, heavy = np.zeros(sites.count), self.at_stake[: CORRIDOR_SAMPLES // 1000]
        add_passing_volume(trips.tables, heavy, self.weight, passing)
        appeal = self.per_price(passing * sites.is_candidate)
        self.appeal = appeal / (appeal.max(initial=0.0) or 1.0)  # a first guess at good sites, from 0 to 1

    def _set_rules(self, stop: Stop) -> None:
        evaluator, parts, cover = self.evaluator, self.parts, self.scenario.cover
        self.reachable_percent = self.reachable_by_range = evaluator.percent(self.servable)
        self.spacing, floors = Spacing(evaluator, stop), enumerate(evaluator.floors(stop).tolist())
        self.floors = [
            Floor(parts, parts.region == region, self.servable, least) for region, least in floors if least
        ]
        self.can_meet_floors = True
        if self.has_capacities and (cover or self.floors):
            everything = self._assigned(np.ones(self.sites.count, np.bool_), self.servable, stop)
            self.reachable_percent = everything.percent
            self.can_meet_floors = all(floor.holds(everything) for floor in self.floors)
        self.target = self.reachable_percent if cover == "max" else float(cover or 0)
        self.is_out_of_reach = self.target > self.reachable_percent * SLACK + LP_NOISE * self.has_capacities
        self.quotas: list[Quota] = [*self.floors]
        if self.target:
            self.quotas.append(
                Target(parts, self.servable, self.target, self.target >= self.reachable_by_range)
            )
        self.rules: list[Rule] = [self.spacing, *self.quotas]
        if not self.goal.minimises_cost:
            self.rules.append(Budget(self.price, self.goal.budget))

    def _sort_trips(self) -> None:
        """Some must be served. The rest are optional, unless nothing depends on them."""
        is_required, is_optional = np.zeros((2, self.trips.count), np.bool_)
        for quota in self.quotas:
            is_required |= quota.required()
        self.required = self.at_stake[is_required[self.at_stake]]
        is_optional[self.at_stake] = ~is_required[self.at_stake]
        self.sure_percent = self.evaluator.percent(self._served_anyway | is_required)  # as far as range goes
        may_fail = any(quota.weight[is_optional].sum() > quota.allowed_loss for quota in self.quotas)
        # Then all that is left is to meet sets of sites as cheaply as can be.
        self.is_set_cover = self.goal.minimises_cost and not (may_fail or self.has_capacities)
        self.optional_parts = np.flatnonzero(
            is_optional[self.parts.trip] & (self.parts.weight > 0) & (not self.is_set_cover)
        )

    def _enough_money(self, stop: Stop) -> float:
        """A sum that surely meets the rules. A site dearer than that must not set the scale of the rest."""
        levels = np.unique(self.price[self.sites.is_candidate])
        paid = levels[levels > 0]
        if not len(paid) or paid[-1] <= WIDE_SPREAD * paid[0]:
            return math.inf

        def suffices(level: float) -> bool:
            return self.meets_rules(self.plan(self.price <= level, stop, self.servable))

        return self.spent(self.price <= levels[bisect_left(levels[:-1].tolist(), True, key=suffices)])

    def plan(self, is_open: np.ndarray, stop: Stop, perhaps_served: np.ndarray) -> Plan:
        """Label every trip at stake, except those already known to be unserved."""
        unknown = self.at_stake[perhaps_served[self.at_stake]]
        served = self._served_anyway.copy()
        served[unknown] = self.trips.served(is_open, unknown, stop, self.known_stops)
        return self._assigned(is_open, served, stop)

    def _assigned(self, is_open: np.ndarray, served: np.ndarray, stop: Stop) -> Plan:
        assignment = self.evaluator.assign(is_open, served, stop)
        percent = assignment.served_percent if assignment else self.evaluator.percent(served)
        return Plan(is_open, served, percent, self.cost(is_open), assignment)

    def plan_hoped_for(self, is_open: np.ndarray, pool: CutPool) -> Plan:
        """What the known cuts allow. It costs no labeling, and the truth can only be less."""
        served = (pool.tightest(is_open.astype(np.float64))[0] > 0) & self.servable
        return Plan(is_open, served, self.evaluator.percent(served), self.cost(is_open))

    def unserved(self, plan: Plan) -> np.ndarray:
        """Of the trips at stake, heaviest first."""
        return self.at_stake[~plan.served[self.at_stake]]

    def cost(self, is_open: np.ndarray) -> float:
        return (
            self.spent(is_open)
            if self.goal.minimises_cost
            else math.fsum(self.sites.cost[is_open & self.sites.is_candidate])
        )

    def spent(self, is_open: np.ndarray) -> float:
        return math.fsum(self.price[is_open])

    def spare(self, is_open: np.ndarray) -> float:
        return self.goal.budget - self.spent(is_open)

    def affordable(self, is_open: np.ndarray) -> np.ndarray:
        """Whether each site could be added."""
        return self.is_usable & ~is_open & (self.price <= self.spare(is_open))

    def per_price(self, by_site: np.ndarray) -> np.ndarray:
        return by_site / (self.price + 1e-6 * (self.price.max(initial=0.0) or 1.0))

    def rule_out(self, is_useless: np.ndarray, best: np.ndarray) -> None:
        """No plan with one of these sites beats the best, whose own stations stay."""
        self.is_usable &= ~is_useless | best

    def rounded_bound(self, bound: float) -> float:
        """A cost is a whole number of units, if every price is."""
        if not (self.goal.minimises_cost and self.prices_are_whole and math.isfinite(bound)):
            return bound
        units = bound / self.price_unit
        return math.ceil(units - 1e-6 * max(1.0, abs(units))) * self.price_unit

    def meets_rules(self, plan: Plan) -> bool:
        return all(rule.holds(plan) for rule in self.rules)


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
