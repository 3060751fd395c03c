"""A set of stations with what it serves, and what every rule can say of one."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from frlp_desktop.routing.capacity.assignment import Assignment

if TYPE_CHECKING:
    from pyscipopt.scip import Variable

    from frlp_desktop.solver.branching.master import Master


class Plan(NamedTuple):
    is_open: np.ndarray  # existing stations included
    served: np.ndarray  # by trip, as far as range goes
    percent: float
    cost: float
    assignment: Assignment | None = None  # with capacities, unless the plan is only hoped for


class Rule:
    def holds(self, plan: Plan) -> bool:
        """Exactly, whatever SCIP's tolerance lets through."""
        raise NotImplementedError

    def constrain(self, master: "Master") -> None:
        raise NotImplementedError

    def own_values(self, plan: Plan) -> list[tuple["Variable", float]]:
        """Of the variables that `constrain` added."""
        return []
