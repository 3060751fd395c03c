"""Every stretch, by listing every path."""

import math
import random

from frlp_desktop import Instance, Node, Road, Scenario, Site
from frlp_desktop.model.network.queries import shortest_ways
from frlp_desktop.model.network.rules import corridor_gaps
from frlp_desktop.model.scenario import SLACK


def shortest_paths(instance, roads):
    ways, found = shortest_ways(roads), {}

    def extend(path, length):
        found.setdefault((path[0], path[-1]), []).append((length, path))
        if len(path) == 1 or instance.node_by_id[path[-1]].site is not Site.ZONE:
            for (start, end), step in ways.items():
                if start == path[-1] and end not in path:
                    extend((*path, end), length + step)

    for node in instance.nodes:
        extend((node.id,), 0.0)
    return [each for paths in found.values() for each in paths if each[0] <= min(paths)[0] * SLACK]


def long_stretches(instance, scenario):
    """The corridor, the nodes, and the sites that count for each."""
    near = {node.id: set() for node in instance.nodes}
    for length, path in shortest_paths(instance, instance.roads):
        is_site = instance.node_by_id[path[-1]].site in (Site.CANDIDATE, Site.EXISTING)
        if is_site and length <= scenario.off_corridor * SLACK:
            near[path[0]].add(path[-1])
    return [
        (name, path, frozenset().union(*(near[node] for node in path[1:-1])))
        for name, gap in corridor_gaps(instance, scenario).items()
        for length, path in shortest_paths(
            instance, [road for road in instance.roads if road.corridor == name]
        )
        if length > gap * SLACK
    ]


def existing(instance):
    return {node.id for node in instance.nodes if node.site is Site.EXISTING}


def random_case(seed):
    """Small, with ties that rounding hides, zero lengths, zones, one-way and parallel roads."""
    rng = random.Random(seed)
    ids = [f"n{number}" for number in range(rng.randint(3, 9))]
    kinds = rng.choice([(1, 0, 0, 0), (8, 1, 3, 1), (2, 0, 5, 0)])
    nodes = [Node(each, site=rng.choices(list(Site), kinds)[0]) for each in ids]
    names = rng.choice([[""], [""], ["a", "a", "a", "b", ""]])
    lengths = rng.choice([[0.1], [0.1, 0.2, 0.3], [0, 0, 0.1, 0.2, 0.7], [0.1, math.pi / 10, 0.9]])
    pairs = [(each, rng.choice(ids[max(0, at - 2) : at])) for at, each in enumerate(ids) if at]
    pairs += [(rng.choice(ids), rng.choice(ids)) for _ in range(rng.randint(0, 5))]
    roads = [
        Road(*pair, rng.choice(lengths), oneway=rng.random() < 0.25, corridor=rng.choice(names))
        for pair in pairs
    ]
    gaps = {road.corridor: rng.choice([0.1, 0.3, 0.6]) for road in roads if road.corridor}
    gap = gaps if gaps and rng.random() < 0.5 else rng.choice([0.1, 0.2, 0.3, 0.6])
    return Instance(nodes, roads), Scenario(range=1, max_gap=gap, off_corridor=rng.choice([0, 0, 0.1, 0.3]))
