import pytest

from frlp_desktop import InputError, Instance, Node, Road
from frlp_desktop.editing.corridors import roads_by, way_between, with_corridors
from frlp_desktop.editing.document import Document
from tests.support import motorway


def test_corridors_come_from_numbers_and_classes():
    def names(*wishes):
        return [road.corridor for road in with_corridors(motorway(), wishes).roads][-2:]

    assert names("a1, B-2") == ["A 1", "B2"]
    assert names("core=E40,primary", "rest=B2") == ["core", "rest"]
    with pytest.raises(InputError, match="There are A 1, B2, E 40, motorway, primary"):
        names("A9")


def test_a_number_is_one_road_however_it_is_written_and_goes_by_its_usual_spelling():
    numbers = ["RN1", "RN-1", "rn 1", "RN-12; RN-1", "R.N. 1;RN\u20131", "RN 1-2", "", "RN2"]
    roads = {key: Road("a", "b", 1, number=number) for key, number in enumerate(numbers)}
    assert list(roads_by("number", roads).items()) == [
        ("RN-1", [0, 1, 2, 3, 4]),
        ("RN 1-2", [5]),
        ("RN2", [7]),
        ("RN-12", [3]),
    ]


def test_the_way_between_two_nodes_has_both_carriageways_and_no_zone():
    nodes = [Node("a"), Node("b"), Node("z", site="zone")]
    roads = [
        Road("a", "b", 5, oneway=True),
        Road("b", "a", 6, oneway=True),
        Road("a", "z", 1),
        Road("z", "b", 1),
    ]
    document = Document.of(Instance(nodes, roads))
    assert {document.roads[key].length for key in way_between(document, "a", "b")} == {5, 6}
