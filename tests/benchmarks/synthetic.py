"""Synthetic networks of any size, for measuring growth."""

import math
import random

from frlp_desktop import Demand, Instance, Node, Road

LARGE = 15_000  # nodes


def road_network(nodes, trips, *, side=1000.0, seed=1):
    """A bent grid on a square of this side, with gaps and diagonals, and gravity trips between any nodes."""
    rng, columns = random.Random(seed), math.isqrt(nodes - 1) + 1
    step = side / columns
    places = [
        (
            (index % columns + rng.uniform(-0.35, 0.35)) * step,
            (index // columns + rng.uniform(-0.35, 0.35)) * step,
        )
        for index in range(nodes)
    ]
    weights = [rng.paretovariate(1.5) for _ in places]
    roads = []
    for index in range(nodes):
        column = index % columns
        # Every row and the first column are whole, which keeps the network connected.
        chances = {
            1: column < columns - 1,
            columns: 0.7 if column else 1,
            columns + 1: 0.15 * (column < columns - 1),
        }
        for offset, chance in chances.items():
            if index + offset < nodes and rng.random() < chance:
                length = math.dist(places[index], places[index + offset]) * rng.uniform(1, 1.2)
                roads.append(Road(str(index), str(index + offset), length))
    pairs = {}
    while len(pairs) < trips:
        ends = rng.choices(range(nodes), weights, k=2 * (trips - len(pairs)))
        pairs.update(dict.fromkeys((a, b) for a, b in zip(ends[::2], ends[1::2], strict=True) if a != b))
    return Instance(
        [Node(str(index), x=x, y=y, weight=weights[index]) for index, (x, y) in enumerate(places)],
        roads,
        [Demand(str(a), str(b), 1e6 / (step + math.dist(places[a], places[b])) ** 2) for a, b in pairs],
        name=f"{nodes:,} nodes, {trips:,} trips",
        unit="km",
    )


def continent(nodes=17_500, ends=1_700, rows=1_500_000):
    """The size of Europe's freight model: 3,000 km across, with gravity trips in both directions."""
    network, rng = road_network(nodes, 0, side=3000.0), random.Random(2)
    regions = rng.sample(network.nodes, ends)
    pairs = [divmod(each, ends) for each in rng.sample(range(ends * ends), rows + ends)]
    demands = [
        Demand(a.id, b.id, a.weight * b.weight / (50 + math.dist((a.x, a.y), (b.x, b.y))) ** 1.5)
        for a, b in ((regions[first], regions[second]) for first, second in pairs if first != second)
    ]
    return Instance(network.nodes, network.roads, demands[:rows], name="Continent", unit="km")


def grid(size):
    """Twice as many roads as nodes, and 200,000 trips for 15,000 nodes."""
    rng, width = random.Random(1), round(size**0.5)
    ids = [f"n{index}" for index in range(size)]
    nodes = [
        Node(each, x=index % width + rng.random() / 2, y=index // width) for index, each in enumerate(ids)
    ]
    roads = [
        Road(ids[index], ids[abs(index - step)], 1 + rng.random())
        for index in range(size)
        for step in (1, width)
    ]
    trips = [Demand(*rng.sample(ids, 2), rng.random()) for _ in range(size * 40 // 3)]
    return Instance(nodes, roads, trips, name=f"Grid of {size}")
