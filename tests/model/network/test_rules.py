from dataclasses import replace

import pytest

from frlp_desktop import Demand, InputError, Instance, Node, Result, Road, Scenario, Status, evaluate, load
from frlp_desktop.editing.details import convert_unit
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.roads import split_road
from frlp_desktop.formats.importing.network.simplify import simplified
from frlp_desktop.model.network.doubts import open_doubts
from frlp_desktop.routing.rules import check_rules
from frlp_desktop.routing.rules.regions import results_by_region
from frlp_desktop.sources import save


def two_regions():
    nodes = [
        Node("a", region="North", capacity=2.5),
        Node("b", region="North"),
        Node("c", region="South"),
        Node("d"),
    ]
    roads = [
        Road("a", "b", 4, corridor="core"),
        Road("b", "c", 4, corridor="core"),
        Road("c", "d", 40, corridor="rest"),
    ]
    trips = [
        Demand("a", "b", 30),
        Demand("b", "a", 10),
        Demand("c", "b", 20),
        Demand("c", "d", 30),
        Demand("d", "a", 10),
    ]
    return Instance(nodes, roads, trips, unit="km")


def test_gaps_by_name_are_one_text_however_they_are_given():
    forms = "core=60,A, B=100.5", " core = 60.0, A, B=100.5", {"core": 60, "A, B": 100.5}
    (scenario,) = {Scenario(range=1, max_gap=form) for form in forms}
    assert scenario.to_dict()["max_gap"] == forms[0]
    assert (
        scenario.driving_rules == Scenario(range=1, capacity=5, region_floor=3, off_corridor=1).driving_rules
    )


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"max_gap": 0}, "above 0"),
        ({"max_gap": "core=60,5"}, "as in core=60"),
        ({"max_gap": "=60"}, "as in core=60"),
        ({"max_gap": "core=60,core=70"}, "twice"),
        ({"max_gap": "core=far"}, "max gap of core must be a number"),
        ({"max_gap": "Core=60"}, "The corridors are core, rest"),
        ({"capacity": -1}, "at least 0.*the word nodes"),
        ({"region_floor": 101}, "up to 100"),
    ],
)
def test_a_refusal_says_what_would_work(settings, message):
    with pytest.raises(InputError, match=message):
        check_rules(two_regions(), Scenario(range=1, **settings))


def test_rules_need_their_columns():
    with pytest.raises(InputError, match="region column"):
        check_rules(Instance([Node("a")]), Scenario(range=1, region_floor=80))
    with pytest.raises(InputError, match="--max-gap 60"):
        check_rules(Instance([Node("a")]), Scenario(range=1, max_gap="core=60"))


@pytest.mark.parametrize("name", ["folder", "a.xlsx", "a.graphml", "a.geojson", ""])
def test_the_columns_survive_every_export(tmp_path, name):
    instance = two_regions()
    if name:
        save(instance, tmp_path / name)
    again = load(tmp_path / name) if name else Instance.from_networkx(instance.to_networkx())
    assert (again.nodes, again.roads) == (instance.nodes, instance.roads)


@pytest.mark.parametrize("bad", ["-5", "plenty"])
def test_a_bad_capacity_matters_only_once_capacities_count(tmp_path, bad):
    (tmp_path / "nodes.csv").write_text(f"id,capacity\na,{bad}\nb,7\n")
    (tmp_path / "edges.csv").write_text("from,to,length\na,b,1\n")
    instance = load(tmp_path)
    assert [node.capacity for node in instance.nodes] == [None, 7]
    assert not open_doubts(instance)
    check_rules(instance, Scenario(range=1))
    with pytest.raises(InputError, match=r"nodes\.csv.*2.*Give node a a capacity"):
        check_rules(instance, Scenario(range=1, capacity="nodes"))
    check_rules(
        replace(instance, nodes=[Node("a", capacity=1), Node("b")]), Scenario(range=1, capacity="nodes")
    )


def test_edits_keep_corridors_regions_and_the_meaning_of_a_gap():
    document = Document.of(
        replace(two_regions(), scenario=Scenario(range=1, max_gap="core=60", off_corridor=3))
    )
    scenario = convert_unit(document, "m").details["scenario"]
    assert (scenario.max_gap, scenario.off_corridor) == ("core=60000", 3000)
    split = split_road(document, sorted(document.roads)[1], 0.75)
    assert [node.region for node in split.nodes.values()] == ["South"]
    assert [road.corridor for road in split.roads.values()] == ["core", "core"]
    roads = simplified(replace(two_regions(), demands=()), 1000).roads
    assert sorted((road.length, road.corridor) for road in roads) == [(8, "core"), (40, "rest")]


def test_a_trip_belongs_to_the_region_of_its_origin():
    results = results_by_region(evaluate(two_regions(), Scenario(range=8), ["a"]), 80)
    assert [(r.name, r.share, r.servable, r.served, r.new_stations, r.meets_floor) for r in results] == [
        ("North", 40, 40, 40, 1, True),
        ("South", 50, 20, 0, 0, False),
        ("", 10, 0, 0, 0, True),
    ]


def test_rules_that_cannot_be_met_say_what_they_need():
    result = Result(
        scenario=Scenario(range=1, stations=3, max_gap=5), status=Status.INFEASIBLE, least_needed=10
    )
    assert result.summary() == "The rules cannot be met with 3 new stations: they need at least 10."
    assert result.to_dict()["least_needed"] == 10
