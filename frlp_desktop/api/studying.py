"""Designs a study and solves it, in one call."""

from collections.abc import Iterable, Mapping
from typing import Any

from frlp_desktop.model.errors import InputError, checked_count
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.stopping import Stop
from frlp_desktop.model.study import Study
from frlp_desktop.solver.warm_up import compile_unless_cached
from frlp_desktop.studies import designs
from frlp_desktop.studies.running import check_not_all_failed, run_study
from frlp_desktop.studies.wording import TITLES


def sweep(instance: Instance, scenario: Scenario, *, jobs: int = 1, stop: Stop = None, **lists: Any) -> Study:
    """Solves every combination of the lists, such as `stations=range(1, 6), range=[150, 200]`.

    The first list runs along the curve, and the others give a curve each.
    """
    if unknown := next((name for name in lists if name not in TITLES), None):
        raise InputError(f"a sweep cannot vary {unknown}; it can vary {', '.join(TITLES)}")
    if not lists:
        raise InputError("give a sweep the values to try, such as stations=[1, 2, 3]")
    values = {name: _listed(name, each) for name, each in lists.items()}
    return _solved(designs.sweep(instance, scenario, values), jobs, stop)


def compare(
    instance: Instance, a: Scenario | Result, b: Scenario | Result, *, jobs: int = 1, stop: Stop = None
) -> Study:
    """Sets two plans side by side. Each is a scenario to solve, or a result for this instance."""
    sides = [(side, instance) if isinstance(side, Result) else side for side in (a, b)]
    for side in (a, b):
        if not isinstance(side, Scenario | Result):
            raise InputError(f"each side must be a Scenario or a Result, not {type(side).__name__}")
        if isinstance(side, Result) and not instance.node_by_id.keys() >= set(side.stations):
            raise InputError("the result has stations that are no nodes of this network")
    return _solved(designs.comparison(instance, sides), jobs, stop)


def rollout(
    instance: Instance,
    scenario: Scenario,
    *,
    stations: Iterable[int] | None = None,
    budget: Iterable[float] | None = None,
    jobs: int = 1,
    stop: Stop = None,
) -> Study:
    """A build order. `stations` or `budget` lists what each phase adds."""
    if (stations is None) == (budget is None):
        raise InputError("give what each phase adds: either stations=[2, 2, 3] or budget=[10, 5, 5]")
    goal, amounts = ("budget", budget) if stations is None else ("stations", stations)
    return _solved(designs.rollout(instance, scenario, goal, _listed(goal, amounts)), jobs, stop)


def _listed(name: str, values: Any) -> list[Any]:
    is_one = isinstance(values, str | Mapping) or not isinstance(values, Iterable)
    found = [values] if is_one else list(values)
    if not found:
        raise InputError(f"{name} has no values")
    return found


def _solved(study: Study, jobs: int, stop: Stop) -> Study:
    jobs = checked_count("jobs", jobs, 1)
    compile_unless_cached()  # or each process would
    study = run_study(study, None, stop, jobs)
    check_not_all_failed(study)
    return study
