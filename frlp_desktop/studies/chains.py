"""A chain is a run of neighbouring points, solved in turn so that each starts from the plan and cuts before.

Chains depend on the study alone, so where they run changes no result.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from frlp_desktop.logs import log_error
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.result import Status
from frlp_desktop.model.scenario import GOALS, Routing, Scenario
from frlp_desktop.model.stopping import Cancelled, Stop
from frlp_desktop.model.study import Kind, Point, Study
from frlp_desktop.solver.memory import SolverMemory
from frlp_desktop.studies.designs import without_logs

LONGEST_CHAIN = 16  # longer ones share more, and shorter ones keep more workers busy
Chain = list[tuple[int, Point]]  # with their positions in the study


def chains_of(study: Study) -> list[Chain]:
    """Those with anything left to solve."""
    points = list(enumerate(study.points))
    if study.kind is Kind.ROLLOUT:
        chains = [points[::2], points[1::2]]
    else:
        along = study.settings.get("varied", ["deviation"])[0]
        curves = defaultdict(list)
        for position, point in sorted(points, key=lambda each: _order(each[1].scenario)):
            others = point.scenario.to_dict() | {along: None, "vehicle": None, "sizing": None}
            curves[tuple(others.values())].append((position, point))
        chains = [part for curve in curves.values() for part in _parts(curve)]
    return [chain for chain in chains if any(point.result is None for _, point in chain)]


def _order(scenario: Scenario) -> tuple[float, ...]:
    """The freest drivers first, since their cuts hold for all others; then the smallest goal."""
    amount = next((value for goal in GOALS if (value := getattr(scenario, goal)) is not None), 0)
    rules = -scenario.range, -scenario.deviation, -scenario.allowance, list(Routing).index(scenario.routing)
    charges = -scenario.start_charge, scenario.end_charge, -scenario.destination_charge
    return *rules, *charges, scenario.stop_time, scenario.charge_time, math.inf if amount == "max" else amount


def _parts(curve: Chain) -> list[Chain]:
    size = math.ceil(len(curve) / math.ceil(len(curve) / LONGEST_CHAIN))
    return [curve[first : first + size] for first in range(0, len(curve), size)]


def solve_chain(kind: Kind, instance: Instance, chain: Chain, stop: Stop) -> Iterator[tuple[int, Point]]:
    """Yields each point once it is solved or has failed. One that is stopped stays to do."""
    memory = SolverMemory()
    built: tuple[str, ...] | None = ()  # by the earlier phases of a roll-out
    for position, point in chain:
        is_phase = kind is Kind.ROLLOUT and position % 2 == 0
        if point.result is None:
            try:
                if is_phase:
                    point = _solve_phase(instance, point, built, stop)
                else:
                    point = _solve(instance, point, point.scenario, memory, stop)
                if kind is Kind.EXPERIMENT:
                    point = _with_cyclic_share(instance, point, stop)
            except Cancelled:
                return
            except Exception as error:
                point = replace(point, result=None, error=failure_text(error))
            yield position, point
        if is_phase:
            built = stations_of(point) if point.result and point.result.has_plan else None


def stations_of(point: Point) -> tuple[str, ...]:
    """For a phase, those of the earlier phases too."""
    return (*point.extras.get("kept", ()), *(point.result.stations if point.result else ()))


def failure_text(error: BaseException) -> str:
    if isinstance(error, InputError):
        return str(error)
    log_error(error)
    return f"unexpected error: {error!r}"


def _solve(instance: Instance, point: Point, scenario: Scenario, memory: SolverMemory, stop: Stop) -> Point:
    from frlp_desktop.solver.solve import solve

    result = solve(instance, scenario, stop=stop, memory=memory)
    if result.status is Status.STOPPED:
        raise Cancelled
    return replace(point, result=without_logs(result), error=None)


def _solve_phase(instance: Instance, point: Point, built: tuple[str, ...] | None, stop: Stop) -> Point:
    """What the earlier phases have not spent is this one's to spend."""
    if built is None:
        raise InputError("an earlier phase has no plan")
    scenario = point.scenario
    if scenario.stations is not None:
        scenario = scenario.changed(stations=scenario.stations - len(built))
    else:
        spent = math.fsum(instance.node_by_id[station].cost for station in built)
        scenario = scenario.changed(budget=max(0.0, (scenario.budget or 0) - spent))
    nodes = tuple(replace(node, site=Site.EXISTING) if node.id in built else node for node in instance.nodes)
    point = replace(point, extras={"kept": list(built)})
    return _solve(replace(instance, nodes=nodes), point, scenario, SolverMemory(), stop)


def _with_cyclic_share(instance: Instance, point: Point, stop: Stop) -> Point:
    from frlp_desktop.routing.explaining.evaluation import Evaluator

    scenario, result = point.scenario, point.result
    if scenario.routing is Routing.CYCLIC or scenario.minimises_cost or not (result and result.has_plan):
        return point
    cyclic = Evaluator(instance, scenario.changed(routing=Routing.CYCLIC), stop)
    return replace(point, extras={"cyclic_percent": cyclic.evaluate(result.stations, stop).served_percent})
