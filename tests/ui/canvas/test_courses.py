from pathlib import Path

import numpy as np
import pytest
import shapely

from frlp_desktop import Instance, Node, Road, load
from frlp_desktop.editing.courses import as_shape
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.roads import reverse_roads
from frlp_desktop.model.network.shapes import packed, points_of
from frlp_desktop.ui.canvas.drawing import MapDrawing
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.canvas.plane.walks import walk
from frlp_desktop.ui.toolkit.theme import LIGHT
from tests.ui.gestures import SHIFT, click, drag, pixel


@pytest.fixture
def features():
    return ("editor",)


@pytest.fixture
def network():
    nodes = [Node("a", x=0, y=0), Node("b", x=4, y=0), Node("c", x=8, y=0)]
    return Instance(nodes, [Road("a", "b", 10, shape=packed([(0, 3), (4, 3)])), Road("b", "c", 4)])


def color_at(window, place):
    return window.map.viewport().grab().toImage().pixelColor(pixel(window, place)).name()


def selected_ids(window):
    return sorted(window.session.document.nodes[key].id for key in window.session.selection.nodes)


def test_a_road_is_drawn_picked_and_highlighted_along_its_shape(window):
    assert color_at(window, (1, 3)) != LIGHT.map == color_at(window, (1, 0))
    click(window, (1, 0))
    assert not window.session.selection
    click(window, (1, 3))
    assert window.session.selection.roads == {0}
    assert color_at(window, (1, 3)) == LIGHT.selection


def test_a_site_goes_where_the_road_is_clicked_and_undo_mends_the_road(window):
    window.action("node_tool").trigger()
    click(window, (1, 3))
    instance = window.session.instance()
    assert (instance.nodes[-1].x, instance.nodes[-1].y) == pytest.approx((1, 3), abs=0.02)
    assert [road.length for road in instance.roads] == pytest.approx([4, 4, 6], abs=0.02)
    window.session.undo_stack.undo()
    assert color_at(window, (3, 3)) != LIGHT.map == color_at(window, (1, 0))


def test_a_shape_is_dragged_with_both_its_ends(window):
    window.action("select_tool").trigger()
    window.session.select(nodes=[0, 1])
    drag(window, "a", (0, -0.4), release=False)
    assert color_at(window, (1, 2.6)) != LIGHT.map == color_at(window, (1, 3))
    window.map.cancel_gesture()
    assert color_at(window, (1, 3)) != LIGHT.map
    drag(window, "a", (1, 0))
    np.testing.assert_allclose(
        points_of(window.session.instance().roads[0].shape), [(1, 3), (5, 3)], atol=0.02
    )


def test_a_walk_follows_the_shapes_whichever_way_the_roads_run(network):
    document = Document.of(network)
    geometry = Geometry(document)
    for _ in range(2):
        points, joints = walk(geometry, ["c", "b", "a", "c"], 0)
        assert points.tolist() == [[8, 0], [4, 0], [4, 3], [0, 3], [0, 0], [8, 0]]
        assert joints.tolist() == [0, 1, 4, 5]
        document.apply(edit := reverse_roads(document, [0]))
        geometry.follow(edit)


def test_a_far_view_takes_fewer_bends_and_stays_within_its_tolerance():
    course = np.random.default_rng(0).normal(size=(2000, 2)).cumsum(axis=0)
    ends = [Node(name, x=x, y=y) for name, (x, y) in zip("ab", course[[0, -1]].tolist(), strict=True)]
    geometry = Geometry(Document.of(Instance(ends, [Road("a", "b", 1, shape=as_shape(course[1:-1]))])))
    points, _ = geometry.lines(np.array([0]), 8)
    assert len(points) < 400
    assert shapely.LineString(points).hausdorff_distance(shapely.LineString(course)) <= 8


def test_clicks_take_the_nodes_at_one_position_in_turn(window):
    window.session.open(Document.of(load(Path(__file__).parent / "cases" / "stacked-nodes")))
    for expected in "BCB":
        click(window, "B")
        assert selected_ids(window) == [expected]
    click(window, "B", modifiers=SHIFT)
    assert selected_ids(window) == ["B", "C"]
    window.session.select(nodes=[2])
    window.action("select_tool").trigger()
    drag(window, "B", (11.3, 50.1))
    assert [node.x == 11 for node in window.session.instance().nodes[1:3]] == [True, False]


def test_many_junctions_are_neither_marked_nor_in_the_way_until_close(window):
    nodes = [Node(str(x), x=x, y=0, site="forbidden" if x else "candidate") for x in range(100)]
    street = Instance(nodes, [Road(str(x), str(x + 1), 1) for x in range(99)])
    assert "No station allowed" not in [text for _, text in MapDrawing.of(street).legend_entries(LIGHT)]
    window.session.open(Document.of(street))
    click(window, "50")
    assert window.session.selection.roads and not selected_ids(window)
    window.map.zoom_by(10)
    click(window, "50")
    assert selected_ids(window) == ["50"]
