from dataclasses import replace

import pytest

from frlp_desktop import Instance, Node, Road
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.roads import change_roads
from frlp_desktop.geography.naming import label_of, without_bearing

EAST, NORTH = {"x": 9.88, "y": 52.39}, {"x": 9.73, "y": 52.42}  # of Hannover


def labels(*nodes, roads=(), unit="km"):
    instance = Instance(nodes, roads, geographic=True, unit=unit)
    found = [label_of(instance, node.id) for node in nodes]
    assert found == [Document.of(instance).label_of(node.id) for node in nodes]
    return found


def test_a_site_is_called_by_its_greatest_roads_and_its_town():
    roads = [
        Road("1", "2", 1, number=number, kind=kind)
        for number, kind in (("B 3", "primary"), ("A37", "motorway"), ("A7;E 45", "motorway"))
    ]
    junction = Node("2", site="forbidden", **NORTH)
    assert labels(Node("1", **EAST), junction, roads=roads) == ["A7/A37 near Hannover", "2"]
    assert labels(Node("node/1", **EAST)) == ["near Hannover"]


@pytest.mark.parametrize(
    "node", [Node("1", name="Depot", **EAST), Node("Praha 4", **EAST), Node("1"), Node("1", x=-35, y=30)]
)
def test_a_name_stays_and_so_does_an_id_that_is_one_or_has_no_town_near(node):
    assert labels(node) == [node.label]


def test_positions_on_a_plane_are_near_no_town():
    assert label_of(Instance([Node("1", **EAST)]), "1") == "1"


def test_sites_that_would_be_alike_are_told_apart():
    found = labels(Node("1", **EAST), Node("10", **NORTH), Node("9", **NORTH))
    assert found == ["near Hannover, 10 km E", "near Hannover, 6 km N #2", "near Hannover, 6 km N #1"]
    assert set(map(without_bearing, found)) == {"near Hannover"}
    assert labels(Node("1", **EAST), Node("2", **NORTH), unit="mi")[0] == "near Hannover, 6 mi E"


def test_labels_follow_edits():
    ends = [Node("1", **EAST), replace(Node("2", **NORTH), name="Depot")]
    document = Document.of(Instance(ends, [Road("1", "2", 9)], geographic=True))
    assert document.label_of("1") == "near Hannover"
    document.apply(change_roads(document, {0: {"number": "A2"}}))
    assert document.label_of("1") == "A2 near Hannover"


def test_a_site_far_from_its_town_says_how_far_also_on_the_map():
    (label,) = labels(Node("1", x=134.5, y=-23.2))  # in the outback
    assert int(label.split(", ")[1].split()[0]) >= 40
    assert without_bearing(label) == label
