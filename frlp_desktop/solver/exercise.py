"""A small solve that uses every kernel, also those that only large networks need."""

import numpy as np

from frlp_desktop.model.instance import Demand, Instance, Node, Road
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.routing.capacity.pricing import best_stops
from frlp_desktop.routing.explaining.evaluation import Evaluator
from frlp_desktop.routing.labeling.screening import Screen
from frlp_desktop.routing.rules.compliance import compliance
from frlp_desktop.routing.rules.corridors import Corridors
from frlp_desktop.routing.rules.spacing import spacing_sets
from frlp_desktop.solver.cuts.rings import long_trips, ring_cuts
from frlp_desktop.solver.cuts.separation import Separator
from frlp_desktop.solver.learned import Learned
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.plans.building import sites_that_add
from frlp_desktop.solver.plans.covers import cheap_cover
from frlp_desktop.solver.plans.heuristics import Heuristics
from frlp_desktop.solver.plans.incumbent import Incumbent
from frlp_desktop.solver.problem import Problem
from frlp_desktop.solver.root.root import Root
from frlp_desktop.solver.tree.branch import Branch
from frlp_desktop.solver.tree.bundles import solve_roughly
from frlp_desktop.solver.tree.program import Program, Shares


def use_every_kernel() -> None:
    ids = "abcdefg"
    roads = [Road(start, end, 2) for start, end in zip(ids, ids[1:] + ids[0], strict=True)]
    demands = [Demand(origin, destination) for origin in ids for destination in ids if origin < destination]
    ring, scenario = (
        Instance(tuple(map(Node, ids)), tuple(roads), tuple(demands)),
        Scenario(range=5, stations=2),
    )
    evaluator, monitor = Evaluator(ring, scenario), Monitor(scenario, None, None)
    evaluator.evaluate(list(ids)).road_traffic()
    spacing_sets(ring, scenario.changed(max_gap=3))
    compliance(Corridors(ring, scenario.changed(max_gap=3)), ())
    problem = Problem(evaluator, None)
    Screen(problem.trips, np.arange(len(ids)), None).settle(problem.at_stake, problem.known_stops)
    list(sites_that_add(problem, problem.empty_plan, None))
    ring_cuts(problem, long_trips(problem, problem.at_stake), np.zeros(len(ids)), np.ones(len(demands)), None)
    learned = Learned(problem, None)
    separator = Separator(problem, learned.pool, monitor)
    incumbent = Incumbent(separator, monitor)
    heuristics = Heuristics(separator, incumbent, monitor)
    heuristics.first_plans(None)
    best_stops(Evaluator(ring, scenario.changed(routing="fixed")).trips, problem.at_stake, problem.is_usable)
    cheap_cover(
        Problem(Evaluator(ring, scenario.changed(cover="max")), None), learned.pool, problem.is_usable, None
    )
    solution = Root(separator, incumbent, heuristics, monitor).solve()
    learned.rows(problem).mixed(solution.shares)
    shares = Shares(solution.shares, np.arange(len(solution.shares)))
    branch = Branch(problem.sites.is_existing, problem.is_usable, {}, solution.x, shares, solution.bound)
    solve_roughly(Program(problem, learned.pool), [branch], shares, 2.0, None)
