"""The least that must be served: of all trips, or of a region's."""

import numpy as np

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.routing.labeling.parts import Parts
from frlp_desktop.solver.aims.plan import Formulation, Plan, Rule

LP_NOISE = 1e-7  # percent


class Quota(Rule):
    """`least` percent of the total, from the parts that are its own."""

    def __init__(self, parts: Parts, is_own: np.ndarray, servable: np.ndarray, least: float) -> None:
        self._parts, self._is_own, self.least = parts, is_own, least
        self.weight = np.bincount(parts.trip, parts.weight * is_own, len(servable)) * servable  # by trip
        self.allowed_loss = max(0.0, self.weight.sum() - least / SLACK)

    def required(self) -> np.ndarray:
        """Whether each trip weighs more than may be lost."""
        return self.weight > (self.allowed_loss * (1 + 1e-6) + 1e-12) * (self.allowed_loss > 0)

    def shortfall(self, plan: Plan) -> float:
        """As far as range goes."""
        return float(self.weight @ ~plan.served) - self.allowed_loss

    def constrain(self, master: Formulation) -> None:
        """In parts of what may be lost, so that a quota near 100 % is not within SCIP's tolerance."""
        own = [group for group, parts in enumerate(master.groups) if self._is_own[parts[0]]]
        if own and (shares := master.group_weights[own] / self.allowed_loss).sum() > 1:
            master.require([master.y[group] for group in own], shares, shares.sum() - 1)


class Floor(Quota):
    def holds(self, plan: Plan) -> bool:
        return plan.assignment.meets_floors if plan.assignment else self.shortfall(plan) <= 0


class Target(Quota):
    """If it is all that range allows, even the lightest trip counts."""

    def __init__(self, parts: Parts, servable: np.ndarray, least: float, is_all: bool) -> None:
        super().__init__(parts, np.ones(len(parts.trip), np.bool_), servable, least)
        self.allowed_loss *= not is_all

    def holds(self, plan: Plan) -> bool:
        if not self.allowed_loss and self.shortfall(plan) > 0:
            return False
        return plan.percent * SLACK + (LP_NOISE if plan.assignment else 0.0) >= self.least
