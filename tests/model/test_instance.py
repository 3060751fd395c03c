import random
from collections import Counter
from dataclasses import replace

import networkx
import pytest

from frlp_desktop import Demand, InputError, Instance, Node, Road, Scenario
from tests.support import random_instance


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Instance([Node("a"), Node("a")]), "a is used twice"),
        (lambda: Instance([Node("a")], [Road("a", "b", 1)]), "unknown node, 'b'"),
        (lambda: Instance([Node("a")], [], [Demand("c", "a")]), "unknown node, 'c'"),
        (lambda: Instance([Node("a", x=0, y=91)], geographic=True), "latitude 91"),
        (lambda: Node(" "), "blank"),
        (lambda: Node("a", x=1), "half a position"),
        (lambda: Node("a", site="depot"), "candidate, existing"),
        (lambda: Road("a", "b", float("inf")), "finite"),
        (lambda: Demand("a", "b", -1), "volume must be at least 0"),
        (lambda: Demand("a", "b", range=0), "range must be above 0"),
        (lambda: Scenario(range=1, stations=1, budget=1), "one goal"),
    ],
)
def test_what_is_wrong_is_named(build, message):
    with pytest.raises(InputError, match=message):
        build()


def test_a_new_goal_replaces_the_old():
    scenario = Scenario(range=1, stations=3).changed(cover="max")
    assert (scenario.goal, scenario.stations) == ("cover", None)
    assert Scenario(**scenario.to_dict()) == scenario


def test_networkx_takes_an_instance_and_gives_it_back():
    def roads(instance):
        return Counter(
            road
            if road.oneway
            else replace(road, start=min(road.start, road.end), end=max(road.start, road.end))
            for road in instance.roads
        )

    for seed in range(30):
        instance = replace(random_instance(random.Random(seed), oneway=seed % 2), name="N", unit="mi")
        back = Instance.from_networkx(instance.to_networkx())
        assert replace(back, roads=instance.roads) == instance
        assert roads(back) == roads(instance)


def test_a_plain_directed_graph_has_two_way_roads_where_its_arcs_match():
    graph = networkx.DiGraph([(1, 2, {"km": 3}), (2, 1, {"km": 3}), (2, 3, {"km": 1}), (3, 2, {"km": 2})])
    instance = Instance.from_networkx(graph, {(1, 3): 7}, length="km")
    assert [road.oneway for road in instance.roads] == [False, True, True]
    assert instance.demands == (Demand("1", "3", 7),)
    with pytest.raises(InputError, match="from 1 to 2 has no 'length'"):
        Instance.from_networkx(graph)
