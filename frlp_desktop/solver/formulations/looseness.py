"""The paper's two families of networks, on which a bound gets as loose as one likes as n grows."""

import math
from itertools import combinations, pairwise

from frlp_desktop.model.instance import Demand, Instance, Node, Road
from frlp_desktop.model.scenario import Routing, Scenario

Example = tuple[Instance, list[tuple[str, ...]]]  # with its explicit routes


def parallel_roads(n: int) -> Example:
    """Two stations: the disaggregated bound is 100 %, the aggregated one 200 / (n + 1) %."""
    middle, tail = range(2, n + 2), range(n + 2, 2 * n + 1)
    places = {1: (0.0, 0.0)} | {node: (2.0, (n + 3) / 2 - node) for node in middle}
    places |= {node: (4.0 + node - tail[0], 0.0) for node in tail}
    routes = [(1, node, *tail) for node in middle]
    roads = {ends: 10.0 for route in routes for ends in pairwise(route)}
    return _example(f"Parallel roads, n = {n}", places, roads, routes, reach=10, stations=2)


def long_tour(n: int) -> Example:
    """Six stations: the aggregated bound is 100 %, the tight one 600 / (n + 5) %.

    The route passes every n of the 2n inner nodes in a row, so n + 1 of them need a station.
    """
    inner, last, reach = range(3, 2 * n + 3), 2 * n + 4, 10 * n + 1
    tour = [3]
    for chosen in (*combinations(inner, n), inner[:n]):
        while set(tour[-n:]) != set(chosen):
            tour.append(next(node for node in chosen if node not in tour[1 - n :]))
    while tour[-1] != 3:
        tour.append(tour[-n])
    places = {1: (-1.9, -0.45), 2: (-0.8, -0.45), last - 1: (0.8, -0.45), last: (1.9, -0.45)}
    for node in inner:
        angle = math.pi * (node - 3) / n
        places[node] = (-math.sin(angle), 1 - math.cos(angle))
    roads = {(1, 2): reach - 1.0, (2, 3): 2.0, (3, last - 1): 2.0, (last - 1, last): reach - 1.0}
    roads |= dict.fromkeys(combinations(inner, 2), 10.0)
    routes = [(1, 2, *tour, last - 1, last)]
    return _example(f"Long tour, n = {n}", places, roads, routes, reach=reach, stations=6)


def _example(
    name: str,
    places: dict[int, tuple[float, float]],
    roads: dict[tuple[int, int], float],
    routes: list[tuple[int, ...]],
    reach: float,
    stations: int,
) -> Example:
    instance = Instance(
        tuple(Node(str(node), x=x, y=y) for node, (x, y) in sorted(places.items())),
        tuple(Road(str(start), str(end), length) for (start, end), length in roads.items()),
        (Demand("1", str(max(places))),),
        name=name,
        scenario=Scenario(range=reach, routing=Routing.SYMMETRIC, stations=stations),
    )
    return instance, [tuple(map(str, route)) for route in routes]
