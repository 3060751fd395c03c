from dataclasses import replace

import numpy as np
import pytest

from frlp_desktop import Instance, Node, Road
from frlp_desktop.editing import fragments
from frlp_desktop.editing.details import convert_unit
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.nodes import change_nodes, move_nodes
from frlp_desktop.editing.roads import change_roads, reverse_roads, split_road
from frlp_desktop.model.network.shapes import packed, points_of

BENDS = [(0, 3), (4, 3)]
ROAD = Road("a", "b", 20, time=10, name="Ring", number="A7", kind="motorway", shape=packed(BENDS))


def horseshoe(*roads):
    nodes = [Node("a", x=0, y=0), Node("b", x=4, y=0), Node("c", x=9, y=9)]
    return Document.of(Instance(nodes, roads or [ROAD], unit="km", credit="© Surveyors"))


def shapes_after(document, edit):
    """Also checks that undo brings everything back."""
    before = document.instance()
    inverse = document.apply(edit)
    shapes = [points_of(road.shape) for road in document.instance().roads]
    document.apply(inverse)
    assert document.instance() == before
    return shapes


def test_a_shape_stays_when_one_end_moves_and_follows_both():
    document = horseshoe()
    assert shapes_after(document, move_nodes(document, {0: (1, 1)})) == [BENDS]
    assert shapes_after(document, move_nodes(document, {0: (1, 1), 1: (5, 1)})) == [[(1, 4), (5, 4)]]
    assert shapes_after(document, change_nodes(document, {0: {"id": "x"}, 1: {"id": "y"}})) == [BENDS]


def test_a_shape_turns_with_its_road_and_goes_when_that_leads_elsewhere():
    document = horseshoe()
    assert shapes_after(document, reverse_roads(document, [0])) == [BENDS[::-1]]
    assert shapes_after(document, change_roads(document, {0: {"start": "b", "end": "a"}})) == [BENDS[::-1]]
    assert shapes_after(document, change_roads(document, {0: {"end": "c"}})) == [[]]


def test_a_length_as_drawn_follows_the_shape():
    assert change_roads(horseshoe(), {0: {"length": None}}).roads[0].length == 10


def test_shapes_change_unit_on_a_plane_only():
    document = horseshoe()
    assert shapes_after(document, convert_unit(document, "m")) == [[(0, 3000), (4000, 3000)]]
    document = Document.of(replace(document.instance(), geographic=True))
    assert shapes_after(document, convert_unit(document, "m")) == [BENDS]


def test_a_copy_brings_its_shapes_and_its_credit():
    other = Document.of(Instance())
    other.apply(fragments.paste(other, fragments.copy(horseshoe(), roads=[0]), (10, 1)))
    assert points_of(other.instance().roads[0].shape) == [(10, 4), (14, 4)]
    assert other.details["credit"] == "© Surveyors"


def test_splitting_shares_out_shape_length_and_time_of_the_roads_on_that_line():
    back = replace(ROAD, start="b", end="a", shape=packed(BENDS[::-1]))
    edit = split_road(horseshoe(ROAD, back, Road("a", "b", 4)), 0, 0.4)
    (site,) = edit.nodes.values()
    assert (site.x, site.y) == pytest.approx((1, 3))
    assert [(r.start, r.end, r.length, r.time, points_of(r.shape)) for r in edit.roads.values()] == [
        ("a", site.id, 8, 4, [(0, 3)]),
        (site.id, "b", 12, 6, [(4, 3)]),
        ("b", site.id, 12, 6, [(4, 3)]),
        (site.id, "a", 8, 4, [(0, 3)]),
    ]
    assert {(r.name, r.number, r.kind) for r in edit.roads.values()} == {("Ring", "A7", "motorway")}


def test_a_road_across_the_180th_meridian_is_split_the_short_way():
    nodes = [Node("a", x=179, y=0), Node("b", x=-177, y=0)]
    edit = split_road(Document.of(Instance(nodes, [Road("a", "b", 440)], geographic=True)), 0)
    np.testing.assert_allclose([(site.x, site.y) for site in edit.nodes.values()], [(-179, 0)])
