"""Capacities can make regions compete, so that no plan gives all of them their floor."""

import math
from bisect import bisect_left
from weakref import WeakKeyDictionary

import numpy as np

from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.explaining.evaluation import Evaluator

_known: WeakKeyDictionary[Evaluator, int | None] = WeakKeyDictionary()


def floor_within_reach(evaluator: Evaluator, stop: Stop = None) -> int | None:
    """The highest whole percentage that all sites together meet, or None if they meet the scenario's."""
    capacities, floor = evaluator.capacities, evaluator.scenario.region_floor
    if capacities is None or not floor:
        return None
    if evaluator not in _known:
        wanted = evaluator.trips.servable(stop)[evaluator.parts.trip]
        servable = capacities.servable_by_region(stop)

        def fails(percent: float) -> bool:
            program = capacities.program(np.ones(evaluator.sites.count, np.bool_), wanted, stop)
            return not program.solve(percent / 100 * servable).of_serving

        lower = range(1, math.ceil(floor))
        _known[evaluator] = bisect_left(lower, True, key=fails) if fails(floor) else None
    return _known[evaluator]
