"""A set of stations with what it serves, and what every rule can say of one."""

from typing import NamedTuple, Protocol

import numpy as np
from pyscipopt.scip import Model, Variable

from frlp_desktop.routing.capacity.assignment import Assignment


class Plan(NamedTuple):
    is_open: np.ndarray  # existing stations included
    served: np.ndarray  # by trip, as far as range goes
    percent: float
    cost: float
    assignment: Assignment | None = None  # with capacities, unless the plan is only hoped for


class Formulation(Protocol):
    """What a rule may add its constraints to."""

    model: Model
    x: dict[int, Variable]  # by site
    y: list[Variable]  # by group
    groups: list[np.ndarray]  # of parts
    group_weights: np.ndarray
    price_unit: float
    prices_are_whole: bool

    def require(self, variables: list[Variable], coefficients: np.ndarray, least: float) -> None: ...


class Rule:
    def holds(self, plan: Plan) -> bool:
        """Exactly, whatever SCIP's tolerance lets through."""
        raise NotImplementedError

    def constrain(self, master: Formulation) -> None:
        raise NotImplementedError

    def own_values(self, plan: Plan) -> list[tuple[Variable, float]]:
        """Of the variables that `constrain` added."""
        return []
