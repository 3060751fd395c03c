"""The budget as constraints that SCIP's tolerance cannot blur."""

import math

import numpy as np
from pyscipopt import Model, quicksum
from pyscipopt.scip import Variable

from frlp_desktop.solver.problem import Problem

BASE = 4096
DIGITS = 4


class Budget:
    """Where a price of 1 stands beside one of a billion, a single row would give the first away.

    Such prices are added as on paper: a row for each digit, and whole numbers carried between them.
    """

    def __init__(self, model: Model, problem: Problem, x: dict[int, Variable]) -> None:
        self._sites, self._carries = np.array(list(x), np.int64), list[Variable]()
        price = problem.price[self._sites]
        budget = min(problem.budget, price.sum() + problem.price_unit)
        if problem.prices_are_whole:
            prices, self._limits = (
                [np.round(price / problem.price_unit)],
                [math.floor(budget / problem.price_unit)],
            )
        else:
            # Rounding prices down lets a plan through at worst, and every plan is checked exactly.
            unit = (budget or 1.0) / BASE**DIGITS * (1 + 1e-12)
            prices, self._limits = _digits(np.floor(price / unit)), _digits(np.floor(budget / unit) + 1)
        self._prices = np.array(prices)
        self._carries = [
            model.addVar(f"carry{digit}", "I", ub=len(x) + 1) for digit in range(len(prices) - 1)
        ]
        for digit, (each, limit) in enumerate(zip(prices, self._limits, strict=True)):
            total = quicksum(
                value * variable for value, variable in zip(each.tolist(), x.values(), strict=True) if value
            )
            total += self._carries[digit - 1] if digit else 0
            total -= BASE * self._carries[digit] if digit < len(self._carries) else 0
            model.addCons(total <= float(limit))

    def carries(self, is_open: np.ndarray) -> list[tuple[Variable, float]]:
        """Their values for a plan."""
        values, carried = [], 0
        for variable, total, limit in zip(
            self._carries, self._prices @ is_open[self._sites], self._limits, strict=False
        ):
            carried = max(0, math.ceil((total + carried - limit) / BASE))
            values.append((variable, float(carried)))
        return values


def _digits(numbers: np.ndarray) -> list:
    """The lowest first. The highest takes all that is left."""
    return [numbers // BASE**digit % (BASE if digit < DIGITS - 1 else np.inf) for digit in range(DIGITS)]
