import math
from itertools import pairwise

from frlp_desktop import Demand, Instance, Node, Road, Scenario
from frlp_desktop.routing.labeling.plain import Labeling, RoadGraph, Verdict
from tests.support import candidates, random_case


def triangle():
    roads = [Road("1", "2", 1), Road("1", "3", 1), Road("2", "3", 1)]
    return RoadGraph(Instance([Node(node_id) for node_id in "123"], roads))


def test_the_three_node_figure_comes_out_label_for_label():
    scenario = Scenario(range=3, deviation=1.5)
    search = Labeling(triangle(), scenario, Demand("1", "2"), ["3"], pruning=False, dominance=False)
    steps = list(search.steps())
    assert [(step.chosen.node, step.chosen.parts) for step in steps] == [
        ("1", (0, 0, 0, 0, math.inf)),
        ("2", (0, 1, 1, 1, math.inf)),
        ("1", (0, 1, 2, 2, math.inf)),
        ("3", (1, 1, 2, 0, 2)),
        ("1", (1, 1, 3, 1, 2)),
    ]
    assert steps[-1].route == ("1", "2", "3", "1")
    assert sorted((label.node, label.parts) for label in search.waiting()) == [
        ("2", (0, 1, 3, 3, math.inf)),
        ("2", (1, 1, 3, 1, 2)),
        ("3", (1, 0, 1, 0, 1)),
        ("3", (1, 1, 3, 0, 3)),
    ]


def test_a_loop_that_misses_the_destination_is_no_route():
    instance = Instance([Node("a"), Node("b"), Node("c")], [Road("a", "b", 9), Road("a", "c", 1)])
    search = Labeling(RoadGraph(instance), Scenario(range=5, deviation=2), Demand("a", "b"), ["c"])
    steps = list(search.steps())
    assert not any(step.route for step in steps)
    assert Verdict.RANGE in {extension.verdict for step in steps for extension in step.extensions}


def closed_walks(graph, demand, limit, most_roads):
    def grow(walk, length):
        if len(walk) > 1 and walk[-1] == demand.origin and demand.destination in walk:
            yield walk
        if len(walk) <= most_roads:
            for node, road in graph.out[walk[-1]].items():
                if length + road <= limit + 1e-9:
                    yield from grow([*walk, node], length + road)

    return grow([demand.origin], 0)


def obeys_the_definition(walk, graph, demand, stations, reach):
    zones = [node for node in walk[1:-1] if node in graph.zones]
    tank = math.inf
    for start, end in 2 * list(pairwise(walk)):
        tank -= graph.out[start][end]
        if tank < 0:
            return False
        tank = reach if end in stations else tank
    return math.isfinite(tank) and zones in ([], [demand.destination])


def test_cyclic_labeling_agrees_with_trying_every_walk():
    agreed_served = 0
    for seed in range(150):
        instance, scenario, rng = random_case(seed, size=4, trips=1)
        graph, demand, scenario = RoadGraph(instance), instance.demands[0], scenario.changed(routing="cyclic")
        stations = graph.existing.union(site for site in candidates(instance) if rng.random() < 0.4)
        search = Labeling(graph, scenario, demand, stations)
        route = search.route()
        if route:
            agreed_served += 1
            assert obeys_the_definition(route, graph, demand, stations, scenario.range), seed
        elif math.isfinite(search.limit):
            walks = closed_walks(graph, demand, search.limit, most_roads=8)
            assert not any(obeys_the_definition(w, graph, demand, stations, scenario.range) for w in walks), (
                seed
            )
    assert 30 < agreed_served < 120
