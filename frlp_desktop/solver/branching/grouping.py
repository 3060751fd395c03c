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


def group_count(trips: int) -> int:
    """More groups need fewer rounds of cuts, but make each round slower."""
    return max(100, round(0.7 * math.sqrt(trips)))


def group_trips(problem: Problem) -> list[np.ndarray]:
    trips = problem.optional
    wanted = group_count(len(trips))
    if problem.scenario.textbook or len(trips) <= wanted:
        return list(trips[:, None])
    nodes, node_of_end = np.unique(problem.trips.ends[trips], return_inverse=True)
    ends = landmark_distances(problem.trips.network, nodes, LANDMARKS)[node_of_end.reshape(-1, 2)]
    places = np.hstack([ends.min(axis=1), ends.max(axis=1)])
    weight = problem.weight[trips]

    def entry(members: np.ndarray) -> tuple[float, int, np.ndarray, np.ndarray]:
        """A group, ranked by its weight times its spread, with the members that a split would move out."""
        share = weight[members] / weight[members].sum()
        offsets = places[members] - share @ places[members]
        spread = share @ offsets**2
        beyond = offsets[:, spread.argmax()] > 0
        urgency = weight[members].sum() * math.sqrt(spread.sum()) if 0 < beyond.sum() < len(members) else 0.0
        return -urgency, int(members[0]), members, beyond

    heap = [entry(np.arange(len(trips)))]
    while len(heap) < wanted and heap[0][0] < 0:
        _, _, members, beyond = heapq.heappop(heap)
        heapq.heappush(heap, entry(members[beyond]))
        heapq.heappush(heap, entry(members[~beyond]))
    return [trips[members] for _, _, members, _ in sorted(heap, key=lambda each: each[1])]
