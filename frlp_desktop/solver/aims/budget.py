"""The budget, as constraints that SCIP's tolerance cannot blur."""

import math
from typing import Any

import numpy as np
from pyscipopt.scip import Variable

from frlp_desktop.solver.aims.plan import Formulation, Plan, Rule

BASE = 4096
DIGITS = 4


class Budget(Rule):
    """Where a price of 1 stands beside one of a billion, a single row would give the first away.

    Such prices are added as on paper: a row for each digit, and whole numbers carried between them.
    """

    def __init__(self, price: np.ndarray, limit: float) -> None:
        self._price, self._limit = price, limit

    def holds(self, plan: Plan) -> bool:
        return math.fsum(self._price[plan.is_open]) <= self._limit

    def constrain(self, master: Formulation) -> None:
        self._sites, unit = np.array(list(master.x), np.int64), master.price_unit
        price = self._price[self._sites]
        limit = min(self._limit, price.sum() + unit)
        if master.prices_are_whole:
            self._digits, self._limits = [np.round(price / unit)], [math.floor(limit / unit)]
        else:
            # Rounding prices down lets a plan through at worst, and every plan is checked exactly.
            unit = (limit or 1.0) / BASE**DIGITS * (1 + 1e-12)
            self._digits, self._limits = _digits(np.floor(price / unit)), _digits(np.floor(limit / unit) + 1)
        self._carries = [master.model.addVar("carry", "I", ub=len(price) + 1) for _ in self._digits[1:]]
        for place, (digits, most) in enumerate(zip(self._digits, self._limits, strict=True)):
            carried = [BASE * (each == place) - (each == place - 1) for each in range(len(self._carries))]
            master.require([*master.x.values(), *self._carries], np.r_[-digits, carried], -float(most))

    def own_values(self, plan: Plan) -> list[tuple[Variable, float]]:
        values, carried = [], 0
        for variable, digits, most in zip(self._carries, self._digits, self._limits, strict=False):
            carried = max(0, math.ceil((digits @ plan.is_open[self._sites] + carried - most) / BASE))
            values.append((variable, float(carried)))
        return values


def _digits(numbers: Any) -> list[Any]:
    """The lowest first. The highest takes all that is left."""
    return [numbers // BASE**place % (BASE if place < DIGITS - 1 else np.inf) for place in range(DIGITS)]
