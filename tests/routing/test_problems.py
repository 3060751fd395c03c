import random
from dataclasses import replace

import pytest

from frlp_desktop import Demand, Instance, Node, Road, Scenario
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.network.geometry import position, straight_distance
from frlp_desktop.model.stopping import Cancelled
from frlp_desktop.routing.explaining.evaluation import Evaluator
from frlp_desktop.routing.explaining.problems import network_problems, unservable_trips
from frlp_desktop.routing.explaining.problems.plainly_served import are_plainly_served
from tests.support import four_nodes, random_case, random_journey


def test_a_sound_network_has_none():
    assert network_problems(four_nodes(), Scenario(range=4)) == []


def test_what_is_missing():
    titles = [problem.title for problem in network_problems(Instance([Node("a")]), Scenario(range=1))]
    assert titles == ["There are no roads", "There are no trips"]


def test_cut_off_parts_say_which_way_is_missing():
    base = four_nodes()
    instance = replace(
        base,
        nodes=[*base.nodes, *map(Node, ("in", "out", "far", "further"))],
        roads=[
            *base.roads,
            Road("1", "in", 1, oneway=True),
            Road("out", "2", 1, oneway=True),
            Road("far", "further", 1),
        ],
        demands=[*base.demands, Demand("1", "in"), Demand("far", "further")],
    )
    parts, trips = network_problems(instance, Scenario(range=12))
    assert [list(case.nodes) for case in parts.cases] == [[6, 7], [4], [5]]
    assert [case.advice.split(" the main")[0] for case in parts.cases] == [
        "No road leads here from",
        "One-way roads lead here from",
        "One-way roads lead from here to",
    ]
    assert trips.trips == [1]


@pytest.mark.parametrize("seed", range(40))
def test_the_trips_listed_are_those_that_no_plan_serves(seed):
    instance, scenario, _ = random_case(seed)
    evaluator, cheap = Evaluator(instance, scenario), network_problems(instance, scenario)
    listed = [row for problem in cheap + unservable_trips(evaluator, cheap) for row in problem.trips]
    assert sorted(listed) == [
        row for row, served in enumerate(evaluator.everything_open().served) if not served
    ]


@pytest.mark.parametrize("seed", range(40))
def test_one_way_roads_are_listed_exactly_when_the_engine_refuses(seed):
    instance, scenario, _ = random_case(seed)
    scenario = scenario.changed(routing="symmetric")
    if any("one-way road" in problem.title for problem in network_problems(instance, scenario)):
        with pytest.raises(InputError, match="two-way"):
            Evaluator(instance, scenario)
    else:
        assert Evaluator(instance, scenario).network.is_two_way


def test_what_is_proven_without_routes_holds_with_them():
    proven = 0
    for seed in range(400):
        instance, scenario, chance = random_journey(seed, trips=1 + seed % 2)
        nodes = [
            replace(node, site="forbidden") if chance.random() < 0.25 else node for node in instance.nodes
        ]
        instance = replace(instance, nodes=nodes)
        for reach in (4, 5, 6, 7, 9, 10, 12, 14, 18, 24, 30, 60):  # the least is the hardest test
            if are_plainly_served(instance, scenario := scenario.changed(range=reach)):
                known = network_problems(instance, scenario)
                assert unservable_trips(Evaluator(instance, scenario), known) == [], seed
                proven += 1
                break
    assert proven > 70


@pytest.mark.parametrize(("reach", "is_proven"), [(9, True), (8.9, False)])
def test_the_proof_adds_up_the_roads_between_junctions(reach, is_proven):
    nodes = [Node("a"), Node("b", site="forbidden"), Node("c", site="forbidden"), Node("d")]
    roads = [Road(*ends, 3) for ends in ("ab", "bc", "cd")]
    instance = Instance(nodes, roads, [Demand("a", "d")])
    assert are_plainly_served(instance, Scenario(range=reach)) is is_proven


def test_dead_ends_are_one_harmless_line_unless_a_site_or_a_trip_is_there():
    sites = {"1": "candidate", "2": "candidate", "3": "forbidden", "4": "forbidden", "5": "forbidden"}
    nodes = [Node(each, x=9.7 + int(each) / 100, y=52.37, site=site) for each, site in sites.items()]
    roads = [Road("1", "2", 1), *(Road("2", end, 1, oneway=True, number="A7") for end in "345")]
    instance = Instance(nodes, roads, [Demand("1", "2")], geographic=True, unit="km")
    (stubs,) = network_problems(instance, Scenario(range=5))
    assert (stubs.is_harmless, stubs.nodes, stubs.cases) == (True, [2, 3, 4], ())
    nodes[2] = replace(nodes[2], site="existing")
    instance = replace(instance, nodes=nodes, demands=[Demand("1", "4")])
    parts, trips, stubs = network_problems(instance, Scenario(range=5))
    assert [case.title for case in parts.cases] == [
        "A7 near Hannover, centre",
        "Junction on A7 near Hannover",
    ]
    assert (parts.is_harmless, trips.trips, stubs.nodes) == (False, [0], [4])


def test_it_can_be_stopped():
    with pytest.raises(Cancelled):
        network_problems(four_nodes(), Scenario(range=4), lambda: True)


@pytest.mark.parametrize("seed", range(10))
def test_each_part_is_given_its_nearest_gap(seed):
    chance = random.Random(seed)
    nodes = [Node(str(n), x=chance.uniform(-180, 180), y=chance.uniform(-60, 60)) for n in range(60)]
    part = [0] * 15 + [chance.randrange(1, 14) for _ in range(45)]
    roads = [Road(str(part.index(number)), str(n), 1) for n, number in enumerate(part)]
    instance = Instance(nodes, roads, [Demand("0", "1")], geographic=True, unit="km")
    (parts,) = network_problems(instance, Scenario(range=5))
    for case in parts.cases:
        others = [node for row, node in enumerate(nodes) if row not in case.nodes]
        pairs = [(position(nodes[row]), position(other)) for row in case.nodes for other in others]
        assert case.gap.road.length == pytest.approx(min(straight_distance(*pair, True) for pair in pairs))
    assert parts.gap.road.length == pytest.approx(min(case.gap.road.length for case in parts.cases))


def test_a_gap_on_a_plane_is_as_long_as_the_roads_suggest_and_avoids_zones():
    places = {"a": 0, "b": 10, "zone": 11, "c": 12, "d": 22}
    nodes = [Node(name, x=x, y=1, site="zone" if x == 11 else "candidate") for name, x in places.items()]
    roads = [Road("a", "b", 50), Road("b", "zone", 5), Road("c", "d", 50)]
    (parts,) = network_problems(Instance(nodes, roads, [Demand("a", "b")], unit="km"), Scenario(range=99))
    assert (parts.gap.road, parts.cases[0].title) == (Road("c", "b", 10), "c and 1 other node, 10 km from b")
