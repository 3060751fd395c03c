import pytest

from frlp_desktop import Demand, InputError, Instance, Node, Road, Scenario, load
from frlp_desktop.model.errors import TooLargeError
from frlp_desktop.routing.labeling.plain import Labeling
from frlp_desktop.routing.listing.covering import minimal, minimal_unions, unions
from frlp_desktop.routing.listing.routes import RouteLister, read_routes
from frlp_desktop.routing.listing.shrinking import shrink
from tests.support import candidates, four_nodes, random_case


def written(family):
    return sorted("".join(sorted(each)) for each in family)


def routes_of(instance, scenario, given=()):
    return RouteLister(instance, scenario, given).routes(instance.demands[0])


def test_the_five_node_example():
    instance = load("example:five-nodes")
    families = [route.sets for route in routes_of(instance, instance.scenario)]
    assert [written(each) for each in families] == [["12", "24", "45"], ["12", "23", "34", "45"]]
    assert len(unions(families)) == 10
    assert written(minimal_unions(families)) == written(minimal(unions(families))) == ["12", "234", "45"]


@pytest.mark.parametrize(
    ("routing", "expected"), [("symmetric", {"12", "132"}), ("cyclic", {"121", "1231", "1241", "13231"})]
)
def test_the_four_node_example_has_the_papers_routes(routing, expected):
    routes = routes_of(four_nodes(), Scenario(range=12, deviation=1.5, routing=routing))
    assert {"".join(route.nodes) for route in routes} == expected


def test_a_detour_up_a_dead_end_is_listed_and_endless_loops_are_not():
    roads = [Road("a", "b", 4), Road("b", "c", 4), Road("b", "s", 0)]
    instance = Instance([Node(each) for each in "abcs"], roads, [Demand("a", "c")])
    routes = routes_of(instance, Scenario(range=8, routing="symmetric"))
    assert {"".join(route.nodes) for route in routes} == {"abc", "absbc"}


def test_covering_sets_and_cuts_agree_with_the_labeling():
    served = unserved = 0
    for seed in range(250):
        instance, scenario, rng = random_case(seed, size=5, trips=1)
        lister, trip, sites = RouteLister(instance, scenario), instance.demands[0], candidates(instance)
        try:
            family = minimal_unions(route.sets for route in lister.routes(trip))
        except TooLargeError:
            continue
        for _ in range(6):
            stations = {site for site in sites if rng.random() < 0.4}
            is_served = Labeling(lister.graph, scenario, trip, stations).route() is not None
            assert all(each & stations for each in family) == is_served, seed
            last = shrink(lister.graph, scenario, trip, sites, stations)[-1]
            if is_served:
                assert last.route and not last.opened
            else:
                assert frozenset(last.remaining) in family and stations.isdisjoint(last.remaining), seed
            served, unserved = served + is_served, unserved + (not is_served)
    assert min(served, unserved) > 300


def test_explicit_routes_replace_the_listed_ones_whatever_their_length():
    given = read_routes("# two\n2 4 1; 1, 3, 2, 4, 1\n")
    routes = routes_of(four_nodes(), Scenario(range=12), given)
    assert [(route.nodes, route.length) for route in routes] == [(tuple("13241"), 14), (tuple("241"), 16)]


@pytest.mark.parametrize(
    ("text", "fault"), [("1,9,2", "unknown node, '9'"), ("1,3,4,2", "from 3 to 4"), ("1,3", "fits no trip")]
)
def test_a_bad_route_is_named(text, fault):
    with pytest.raises(InputError, match=f"{text} .*{fault}"):
        routes_of(four_nodes(), Scenario(range=12), read_routes(text))
