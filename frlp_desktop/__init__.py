"""Flow refueling location: where to build charging or hydrogen stations.

The names in `__all__` are the public interface. Everything else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from frlp_desktop.model.errors import InputError
from frlp_desktop.model.events import CutsAdded, Phase, PlanFound, Progress
from frlp_desktop.model.instance import Demand, Instance, Node, Road, Site
from frlp_desktop.model.result import Result, Status
from frlp_desktop.model.scenario import Journey, Routing, Scenario

if TYPE_CHECKING:
    from frlp_desktop.api.loading import load
    from frlp_desktop.api.saving import save, tables
    from frlp_desktop.api.studying import compare, rollout, sweep
    from frlp_desktop.routing.explaining.evaluation import evaluate
    from frlp_desktop.solver.memory import SolverMemory
    from frlp_desktop.solver.solve import solve

__version__ = "0.2.0"
__all__ = [
    "CutsAdded",
    "Demand",
    "InputError",
    "Instance",
    "Journey",
    "Node",
    "Phase",
    "PlanFound",
    "Progress",
    "Result",
    "Road",
    "Routing",
    "Scenario",
    "Site",
    "SolverMemory",
    "Status",
    "compare",
    "evaluate",
    "load",
    "rollout",
    "save",
    "solve",
    "sweep",
    "tables",
]

# Loaded on first use: numba and SCIP would delay the window and `frlp --help`.
_LAZY = {
    "evaluate": "routing.explaining.evaluation",
    "load": "api.loading",
    "solve": "solver.solve",
    "SolverMemory": "solver.memory",
    **dict.fromkeys(("compare", "rollout", "sweep"), "api.studying"),
    **dict.fromkeys(("save", "tables"), "api.saving"),
}


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_LAZY[name]}"), name)


def __dir__() -> list[str]:
    """So that a notebook completes the names that are not loaded yet."""
    return sorted({*globals(), *__all__})
