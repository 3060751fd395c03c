"""One linear or integer program that all the formulations are cases of.

Each trip has options, of which it takes at most one in total. A row says that some options together
are at most the stations in a set of sites.
"""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import NamedTuple

from pyscipopt import SCIP_PARAMSETTING, Model, quicksum

from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.scenario import SLACK, Scenario
from frlp_desktop.model.stopping import POLL_SECONDS, Stop, check, is_stopped
from frlp_desktop.routing.listing.covering import Family, NodeSet


class Block(NamedTuple):
    """What one trip adds to a program."""

    options: int
    rows: list[tuple[Iterable[int], NodeSet]]


def by_route(routes: list[Family]) -> Block:
    return Block(len(routes), [([option], each) for option, sets in enumerate(routes) for each in sets])


def by_serving_set(sets: Family) -> Block:
    """The best mixture of whole plans that averages to x. No concave bound is tighter."""
    sites = sorted(frozenset().union(*sets))
    uses = ([option for option, each in enumerate(sets) if site in each] for site in sites)
    return Block(len(sets), [(using, frozenset([site])) for site, using in zip(sites, uses, strict=True)])


@dataclass(frozen=True)
class Solved:
    value: float  # percent served, or cost when the goal is `cover`
    stations: dict[str, float]  # the sites above zero
    variables: int
    constraints: int


def solve_program(
    instance: Instance, scenario: Scenario, trips: list[tuple[float, Block]], whole: bool, stop: Stop
) -> Solved:
    """`trips` are the servable ones with their percentages, and the goal must be within reach."""
    model = Model()
    try:
        model.hideOutput()
        model.setParams({"misc/catchctrlc": False, "numerics/feastol": 1e-8})
        model.setSeparating(SCIP_PARAMSETTING.OFF)  # on these, SCIP's own cuts cost more than they save
        model.setHeuristics(SCIP_PARAMSETTING.FAST)
        sites = [node for node in instance.nodes if node.site is Site.CANDIDATE]
        x = {node.id: model.addVar(vtype="B" if whole else "C", ub=1) for node in sites}
        gains = []
        for percent, block in trips:
            check(stop)
            options = [model.addVar(ub=1) for _ in range(block.options)]
            taken = quicksum(options)
            model.addCons(taken == 1 if scenario.cover == "max" else taken <= 1)
            for using, among in block.rows:
                stations = quicksum(x[site] for site in sorted(among))
                model.addCons(quicksum(options[option] for option in using) <= stations)
            gains.append(percent * taken)
        served = quicksum(gains)
        unit = max((node.cost for node in sites), default=0) or 1.0  # keeps SCIP's tolerances meaningful
        cost = quicksum(node.cost / unit * x[node.id] for node in sites)
        if scenario.stations is not None:
            model.addCons(quicksum(x.values()) <= scenario.stations)
        elif scenario.budget is not None:
            model.addCons(cost <= scenario.budget * SLACK / unit)
        elif scenario.cover != "max":
            model.addCons(served >= float(scenario.cover or 0) / SLACK)
        model.setObjective(*((cost, "minimize") if scenario.minimises_cost else (served, "maximize")))
        sizes = model.getNVars(), model.getNConss()
        _optimise(model, stop)
        values = {site: share for site in x if (share := round(model.getVal(x[site]), 6)) > 0}
        value = model.getObjVal() * (unit if scenario.minimises_cost else 1)
        return Solved(float(f"{value:.8g}") if abs(value) > 1e-7 else 0.0, values, *sizes)
    finally:
        model.free()


def _optimise(model: Model, stop: Stop) -> None:
    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(model.optimizeNogil)
        while wait([solving], POLL_SECONDS).not_done:
            if is_stopped(stop):
                model.interruptSolve()
        solving.result()
    if model.getStatus() != "optimal":
        check(stop)
        raise RuntimeError(f"SCIP ended with the status {model.getStatus()}")
