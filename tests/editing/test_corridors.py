import pytest

from frlp_desktop import InputError, Instance, Node, Road
from frlp_desktop.editing.corridors import way_between, with_corridors
from frlp_desktop.editing.document import Document
from tests.support import motorway


def test_corridors_come_from_numbers_and_classes():
    def names(*wishes):
        return [road.corridor for road in with_corridors(motorway(), wishes).roads][-2:]

    assert names("a1, B-2") == ["A1", "B2"]
    assert names("core=E40,primary", "rest=B2") == ["core", "rest"]
    with pytest.raises(InputError, match="There are A1, B2, E40, motorway, primary"):
        names("A9")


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
