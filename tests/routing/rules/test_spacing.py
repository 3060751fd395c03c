import random
from dataclasses import replace
from itertools import pairwise, product

import pytest
from pyscipopt import Model, quicksum

from frlp_desktop import Instance, Node, Road, Scenario, Site, load
from frlp_desktop.model.errors import TooLargeError
from frlp_desktop.model.stopping import Cancelled
from frlp_desktop.routing.rules.compliance import compliance
from frlp_desktop.routing.rules.corridors import Corridors
from frlp_desktop.routing.rules.spacing import spacing_sets
from tests.routing.rules.naive import existing, long_stretches, random_case

SEEDS = range(300)


def test_the_sets_are_the_minimal_ones_of_all_stretches():
    with_sets = 0
    for seed in SEEDS:
        instance, scenario = random_case(seed)
        sets = {
            sites
            for *_, sites in long_stretches(instance, scenario)
            if sites and not sites & existing(instance)
        }
        minimal = [each for each in sets if not any(other < each for other in sets)]
        assert sorted(map(sorted, spacing_sets(instance, scenario))) == sorted(map(sorted, minimal)), seed
        with_sets += bool(sets)
    assert with_sets > len(SEEDS) / 3


def test_a_plan_is_told_every_road_that_lies_in_a_long_stretch():
    for seed in SEEDS:
        instance, scenario = random_case(seed)
        rng = random.Random(seed)
        plan = {node.id for node in instance.nodes if node.site is Site.CANDIDATE and rng.random() < 0.3}
        left = [
            each for each in long_stretches(instance, scenario) if not each[2] & (plan | existing(instance))
        ]
        found = compliance(Corridors(instance, scenario), plan)
        assert found.complies == all(plan & each for each in spacing_sets(instance, scenario)), seed
        assert {each.name for each in found.corridors if not each.complies} == {n for n, _, s in left if s}, (
            seed
        )
        marked = [instance.roads[row] for row in {*found.roads_to_mend, *found.roads_beyond_mending}]
        assert {(road.corridor, frozenset((road.start, road.end))) for road in marked if road.length} == {
            (name, frozenset(way))
            for name, path, _ in left
            for way in pairwise(path)
            if _length(instance, name, way)
        }, seed
        assert found.whole.too_long == pytest.approx(sum(road.length for road in marked))
        listed = {(each.corridor, each.nodes, each.can_be_mended) for each in found.stretches}
        assert listed <= {(name, path, bool(sites)) for name, path, sites in left}, seed
        shown = {row for each in found.stretches for row in each.roads}
        assert shown >= {row for row in found.roads_to_mend if instance.roads[row].length}, seed


def _length(instance, corridor, way):
    ways = {way: (True, False), way[::-1]: (False,)}
    return min(
        r.length
        for r in instance.roads
        if r.corridor == corridor and r.oneway in ways.get((r.start, r.end), ())
    )


def line(*lengths):
    ids = "abcdefgh"[: len(lengths) + 1]
    return Instance(
        map(Node, ids), [Road(*ends, length) for ends, length in zip(pairwise(ids), lengths, strict=True)]
    )


def test_a_road_longer_than_the_gap_is_reported_and_its_ends_are_still_needed():
    instance, scenario = line(10, 100, 10), Scenario(range=1, max_gap=60)
    assert spacing_sets(instance, scenario) == [{"b"}, {"c"}]
    found = compliance(Corridors(instance, scenario), "bc")
    assert found.complies
    assert found.whole.percent == pytest.approx(100 / 6)
    assert [(set(each.nodes), each.length, each.can_be_mended) for each in found.stretches] == [
        ({"b", "c"}, 100, False)
    ]


def test_a_stretch_is_listed_whole_and_once():
    found = compliance(Corridors(line(30, 30, 30, 30, 30, 30), Scenario(range=1, max_gap=60)), "f")
    assert [("".join(sorted(each.nodes)), each.length) for each in found.stretches] == [("abcdef", 150)]


def test_a_network_without_roads_complies():
    instance, scenario = Instance(), Scenario(range=1, max_gap=60)
    assert spacing_sets(instance, scenario) == []
    assert compliance(Corridors(instance, scenario), ()).whole.percent == 100


def grid(size, is_site):
    cells = list(product(range(size), repeat=2))
    nodes = [Node(f"{x},{y}", site="candidate" if is_site(x, y) else "forbidden") for x, y in cells]
    steps = [(x, y, x + a, y + b) for x, y in cells for a, b in ((0, 1), (1, 0)) if max(x + a, y + b) < size]
    return Instance(nodes, [Road(f"{x},{y}", f"{u},{v}", 1) for x, y, u, v in steps])


def test_countless_equally_short_paths_are_not_listed():
    instance = grid(25, lambda x, y: x % 5 == y % 5 == 2)
    assert len(spacing_sets(instance, Scenario(range=1, max_gap=30))) == 25


def test_countless_different_sets_are_refused_though_a_plan_can_still_be_checked():
    instance, scenario = grid(20, lambda x, y: True), Scenario(range=1, max_gap=25)
    with pytest.raises(TooLargeError, match="main roads"):
        spacing_sets(instance, scenario)
    assert not compliance(Corridors(instance, scenario), ()).complies


def test_it_can_be_stopped():
    with pytest.raises(Cancelled):
        spacing_sets(line(1, 1), Scenario(range=1, max_gap=1), lambda: True)


@pytest.mark.parametrize(
    ("name", "gap", "fewest"), [("network25", 10, 10), ("germany", 60, 166), ("germany", 100, 115)]
)
def test_known_least_numbers_of_stations(shared, name, gap, fewest):
    instance, scenario = replace(load(shared / "data" / name), demands=()), Scenario(range=1, max_gap=gap)
    model = Model()
    model.hideOutput()
    built = {node.id: model.addVar(vtype="B", obj=1) for node in instance.nodes}
    for sites in spacing_sets(instance, scenario):
        model.addCons(quicksum(built[site] for site in sites) >= 1)
    model.optimize()
    plan = [site for site, variable in built.items() if model.getVal(variable) > 0.5]
    assert len(plan) == fewest
    assert compliance(Corridors(instance, scenario), plan).complies
    assert not compliance(Corridors(instance, scenario), plan[1:]).complies
