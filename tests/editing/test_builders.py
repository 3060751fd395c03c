from dataclasses import replace

import pytest

from frlp_desktop import Demand, InputError, Instance, Node, Road, Scenario
from frlp_desktop.editing import details, fragments, nodes, roads, trips
from frlp_desktop.editing.document import Document
from tests.support import four_nodes


def line(**given):
    ends = [Node("a", x=0, y=0), Node("b", x=3, y=4), Node("c", x=6, y=8)]
    links = [Road("a", "b", 5, auto_length=True), Road("b", "c", 7)]
    return Document.of(Instance(ends, links, [Demand("a", "c", 2, range=10)], **given))


def lengths(document):
    return [road.length for road in document.instance().roads]


def test_moving_changes_only_the_lengths_that_were_not_typed():
    document = line()
    document.apply(nodes.move_nodes(document, {1: (0, 2)}))
    assert lengths(document) == [2, 7]


def test_a_typed_length_stays_until_it_is_cleared():
    document = line()
    document.apply(roads.change_roads(document, {0: {"length": 5}}))
    document.apply(nodes.move_nodes(document, {1: (6, 0)}))
    assert lengths(document) == [5, 7]
    document.apply(roads.change_roads(document, {0: {"length": None}, 1: {"length": None}}))
    assert lengths(document) == [6, 8]


def test_lengths_on_the_globe_are_great_circles_in_the_unit():
    document = Document.of(Instance([Node("a", x=0, y=60), Node("b", x=1, y=60)], geographic=True, unit="km"))
    document.apply(roads.connect(document, "a", "b"))
    assert lengths(document) == [pytest.approx(55.6, abs=0.01)]
    document.apply(details.change_details(document, "Unit", unit="mi"))
    assert lengths(document) == [pytest.approx(34.55, abs=0.01)]


def test_roads_and_trips_follow_ids_even_when_two_are_swapped():
    document = line()
    document.apply(nodes.change_nodes(document, {0: {"id": "c"}, 2: {"id": "a"}}))
    instance = document.instance()
    assert [(road.start, road.end) for road in instance.roads] == [("c", "b"), ("b", "a")]
    assert instance.demands == (Demand("c", "a", 2, range=10),)
    assert lengths(document) == [5, 7]


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda document: nodes.change_nodes(document, {0: {"id": "b"}}), "b is already in use"),
        (lambda document: nodes.change_nodes(document, {0: {"cost": -1}}), "cost must be at least 0"),
        (lambda document: roads.change_roads(document, {0: {"length": "far"}}), "length must be a number"),
        (lambda document: roads.connect(document, "a", "z"), "no node with the id 'z'"),
        (lambda document: trips.change_trips(document, {0: {"origin": "z"}}), "unknown node, 'z'"),
    ],
)
def test_a_bad_edit_is_refused_whole(build, message):
    document = line()
    with pytest.raises(InputError, match=message):
        document.apply(build(document))
    assert document.instance() == line().instance()


def test_a_road_between_unplaced_nodes_needs_a_length():
    document = Document.of(Instance([Node("a"), Node("b")]))
    with pytest.raises(InputError, match="needs a length"):
        roads.connect(document, "a", "b")


def test_splitting_keeps_distances_in_both_directions():
    arcs = [Road("a", "b", 8, oneway=True), Road("b", "a", 12, oneway=True)]
    document = Document.of(Instance([Node("a", x=0, y=0), Node("b", x=4, y=0)], arcs))
    document.apply(roads.split_road(document, 0, 0.25))
    assert document.node("3") == Node("3", x=1, y=0)
    found = {(road.start, road.end): road.length for road in document.roads.values() if road.oneway}
    assert found == {("a", "3"): 2, ("3", "b"): 6, ("b", "3"): 9, ("3", "a"): 3}


def test_a_deleted_node_takes_its_roads_and_trips():
    document = line()
    document.apply(fragments.delete(document, nodes=[0]))
    assert (len(document.nodes), lengths(document), document.demands) == (2, [7], {})


def test_a_pasted_copy_has_its_own_ids_roads_and_trips():
    document = Document.of(four_nodes())
    edit = fragments.paste(document, fragments.copy(document, roads=[0]), (10, 0))
    document.apply(edit)
    assert [(node.id, node.x) for node in edit.nodes.values()] == [("5", 10), ("6", 14)]
    assert [*edit.roads.values(), *edit.demands.values()] == [Road("5", "6", 4), Demand("5", "6")]


def test_pasted_trips_stay_an_estimate_and_each_source_is_credited_once():
    source = Document.of(replace(four_nodes(), trips_estimated=True, period="day", credit="Roads; Towns"))
    fragment = fragments.copy(source, source.nodes)
    empty, counted = Document.of(Instance()), Document.of(replace(four_nodes(), credit="Towns"))
    for document in (empty, counted):
        document.apply(fragments.paste(document, fragment))
    details = [
        [each.details[name] for name in ("trips_estimated", "period", "credit")] for each in (empty, counted)
    ]
    assert details == [[True, "day", "Roads; Towns"], [True, "", "Towns; Roads"]]


def test_pasting_converts_lengths_but_an_empty_document_adopts_the_unit():
    source = line(unit="km")
    fragment = fragments.copy(source, source.nodes)
    metres, empty = line(unit="m"), Document.of(Instance())
    metres.apply(fragments.paste(metres, fragment))
    empty.apply(fragments.paste(empty, fragment))
    assert lengths(metres) == [5, 7, 5000, 7000]
    assert empty.instance() == source.instance()


def test_converting_the_unit_keeps_the_problem_the_same():
    document = line(unit="km", scenario=Scenario(range=12, allowance=1))
    document.apply(details.convert_unit(document, "m"))
    instance = document.instance()
    assert lengths(document) == [5000, 7000]
    assert instance.nodes[1] == replace(line().nodes[1], x=3000, y=4000)
    assert (instance.demands[0].range, instance.scenario) == (10_000, Scenario(range=12_000, allowance=1000))
