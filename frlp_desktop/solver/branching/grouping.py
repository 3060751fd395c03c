"""Which trips share one variable in the linear program.

A variable and rows for every trip would make the program far slower than the labeling. Trips with
nearby ends are served or lost together, so little is lost by bounding their sum (Benders' cuts).
"""

import heapq
import math

import numpy as np

from frlp_desktop.routing.distances.landmarks import landmark_distances
from frlp_desktop.solver.problem import Problem

LANDMARKS = 4
WITH_CAPACITIES = 1500  # up to so many parts then stay apart, since each has a worth of its own


def group_count(trips: int) -> int:
    """More groups need fewer rounds of cuts, but make each round slower."""
    return max(100, round(0.7 * math.sqrt(trips)))


def group_parts(problem: Problem) -> list[np.ndarray]:
    """The optional parts. No group spans two regions."""
    parts = problem.optional_parts[np.argsort(-problem.parts.weight[problem.optional_parts], kind="stable")]
    wanted = max(
        group_count(len(parts)), WITH_CAPACITIES * problem.has_capacities * (len(parts) <= WITH_CAPACITIES)
    )
    if problem.scenario.textbook or len(parts) <= wanted:
        return list(parts[:, None])
    trips, region = problem.parts.trip[parts], problem.parts.region[parts]
    nodes, node_of_end = np.unique(problem.trips.ends[trips], return_inverse=True)
    ends = landmark_distances(problem.trips.network, nodes, LANDMARKS)[node_of_end.reshape(-1, 2)]
    places = np.hstack([ends.min(axis=1), ends.max(axis=1)])
    weight = problem.parts.weight[parts]

    def entry(members: np.ndarray) -> tuple[float, int, np.ndarray, np.ndarray]:
        """A group, ranked by its weight times its spread, with the members that a split would move out."""
        share = weight[members] / weight[members].sum()
        offsets = places[members] - share @ places[members]
        spread = share @ offsets**2
        beyond = offsets[:, spread.argmax()] > 0
        urgency = weight[members].sum() * math.sqrt(spread.sum()) if 0 < beyond.sum() < len(members) else 0.0
        return -urgency, int(members[0]), members, beyond

    heap = sorted(entry(np.flatnonzero(region == each)) for each in np.unique(region))
    while len(heap) < wanted and heap[0][0] < 0:
        _, _, members, beyond = heapq.heappop(heap)
        heapq.heappush(heap, entry(members[beyond]))
        heapq.heappush(heap, entry(members[~beyond]))
    return [parts[members] for _, _, members, _ in sorted(heap, key=lambda each: each[1])]
