"""The greatest spacing along corridors, as sets of sites that each need a station."""

from itertools import pairwise

import numpy as np

from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.explaining.evaluation import Evaluator
from frlp_desktop.routing.rules.spacing import spacing_sets
from frlp_desktop.solver.aims.plan import Formulation, Plan, Rule
from frlp_desktop.solver.cuts.pool import CutPool


class Spacing(Rule):
    """Without a greatest gap it has no sets."""

    def __init__(self, evaluator: Evaluator, stop: Stop) -> None:
        index, sets = evaluator.sites.index, spacing_sets(evaluator.instance, evaluator.scenario, stop)
        members = [np.sort(np.array([index[site] for site in each], np.int32)).tobytes() for each in sets]
        self.pool = CutPool(len(sets))  # as if each set were the one cut of a trip
        self.pool.add(np.arange(len(sets)), members, np.arange(len(sets)))

    def is_kept_by(self, is_open: np.ndarray) -> bool:
        return not len(self.pool) or bool(self.pool.set_sums(is_open.astype(np.float64)).all())

    def holds(self, plan: Plan) -> bool:
        return self.is_kept_by(plan.is_open)

    def constrain(self, master: Formulation) -> None:
        start, sites = self.pool.sets
        for first, end in pairwise(start.tolist()):
            stations = [master.x[site] for site in sites[first:end].tolist() if site in master.x]
            master.require(stations, np.ones(len(stations)), 1.0)
