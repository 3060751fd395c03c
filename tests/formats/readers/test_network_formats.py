from dataclasses import replace

import networkx
import pytest

from frlp_desktop import Demand, InputError, Road, Site, load
from frlp_desktop.formats.options import Question
from frlp_desktop.formats.report import Kind
from frlp_desktop.model.network.shapes import points_of
from tests.formats.network_samples import DRAWN, GMNS, OSMNX, TNTP, geojson
from tests.formats.samples import imported, said, write

STEP_KM = 1.11195  # a hundredth of a degree


def test_a_tntp_file_brings_its_set_along(tmp_path):
    write(tmp_path, TNTP | {"Other_trips.tntp": "Origin 1\n2 : 99;"})
    instance = load(tmp_path / "Toy_net.tntp")
    assert (instance.name, instance.unit, instance.geographic) == ("Toy", "mi", False)
    assert [node.site for node in instance.nodes] == [Site.ZONE] * 2 + [Site.CANDIDATE] * 2
    assert instance.roads[:2] == (Road("1", "3", 0, time=1), Road("3", "4", 1.25, oneway=True, time=1))
    assert instance.demands == (Demand("1", "2", 12.5),)
    assert instance.nodes[1].x == 5


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("Toy_net.tntp", "\t2\t3\t900\t3\t1\t;\n", "", "has 4 links, but its <NUMBER OF LINKS> is 5"),
        ("Toy_net.tntp", "1.250", "far", "line 11: length must be a number"),
        (
            "Toy_trips.tntp",
            "2 : 12.5",
            "9 : 12.5",
            "Toy_trips.tntp, line 4: destination names an unknown node",
        ),
        ("Toy_trips.tntp", "2 : 12.5", "2 12.5", "line 4: expected Origin"),
    ],
)
def test_a_fault_in_tntp_is_named(tmp_path, file, old, new, message):
    with pytest.raises(InputError, match=message):
        imported(tmp_path, TNTP | {file: TNTP[file].replace(old, new)})


def test_gmns_with_feet_declared_as_miles(tmp_path):
    outcome = imported(tmp_path, GMNS)
    assert "They look like feet" in said(outcome)
    assert "closed to motor vehicles" in said(outcome)
    assert [road.length for road in outcome.instance.roads] == pytest.approx([3650, 3648, 7300], abs=1)
    assert outcome.instance.demands == (Demand("3", "1", 40),)  # zones, which are not node ids
    assert outcome.instance.nodes[2].site is Site.ZONE

    outcome = imported(tmp_path, {}, length_unit="ft", to_unit="km", motor_roads_only=True)
    assert [road.length for road in outcome.instance.roads] == pytest.approx([STEP_KM] * 2, abs=0.001)
    assert "look like" not in said(outcome)


@pytest.mark.parametrize("crs", ["State Plane Ohio North", "UTM 32N", "EPSG 326 32", "99999"])
def test_gmns_asks_about_a_coordinate_system_that_it_does_not_know(tmp_path, crs):
    files = {
        "node.csv": "node_id,x_coord,y_coord\n1,500000,5300000\n2,510000,5300000\n",
        "link.csv": "link_id,from_node_id,to_node_id,length\n1,1,2,11\n",
        "config.csv": f"dataset_name,long_length,crs\nx,km,{crs}\n",
    }
    with pytest.raises(Question, match=f"'.*{crs}' is not known.*or take positions as a plane"):
        imported(tmp_path, files)
    assert imported(tmp_path, {}, crs="EPSG:32632").instance.nodes[0].x == pytest.approx(9)
    assert imported(tmp_path, {}, positions="plane").instance.nodes[0].x == 500_000
    for known, geographic in (("32632.0", True), ("local", False), ("", False)):
        outcome = imported(tmp_path, {"config.csv": files["config.csv"].replace(crs, known)})
        assert outcome.instance.geographic == geographic


def test_gmns_is_recognised_after_a_spreadsheet_has_restyled_it(tmp_path):
    clean = imported(tmp_path, GMNS).instance
    restyled = {name: "Our model\n\n" + text.replace("_", " ") for name, text in GMNS.items()}
    assert replace(imported(tmp_path, restyled).instance, doubts=clean.doubts) == clean


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_graphml_as_osmnx_writes_it(tmp_path, encoding):
    instance = imported(tmp_path, {"town.graphml": OSMNX.encode(encoding)}).instance
    assert instance.roads == (Road("101", "102", 112.345), Road("101", "102", 150.125, oneway=True))
    assert (instance.unit, instance.geographic, instance.nodes[1].y) == ("m", True, 50.001)


@pytest.mark.parametrize("kind", [networkx.Graph, networkx.DiGraph])
def test_graphml_as_networkx_writes_it(tmp_path, kind):
    graph = kind()
    graph.add_edge("a", "b", weight=2.5)
    graph.nodes["a"]["population"] = 40
    networkx.write_graphml(graph, tmp_path / "g.graphml")
    instance = load(tmp_path / "g.graphml")
    assert instance.roads == (Road("a", "b", 2.5, oneway=graph.is_directed()),)
    assert instance.nodes[0].weight == 40


def test_lines_join_within_the_tolerance_and_at_side_roads(tmp_path):
    outcome = imported(tmp_path, {"map.geojson": DRAWN})
    instance = outcome.instance
    assert (len(instance.nodes), instance.unit, instance.nodes[0].weight) == (5, "km", 900)
    assert [road.length for road in instance.roads] == pytest.approx(
        [1.1132, 1.1132, 1.1035, 1.1057], abs=1e-4
    )
    assert [road.oneway for road in instance.roads] == [False, False, True, False]
    assert instance.roads[0].start == "West"
    assert "within 5 m" in said(outcome, Kind.MERGED)
    assert "map.geojson, polygons" in said(outcome, Kind.SKIPPED)
    assert "2 parts" in said(imported(tmp_path, {}, join_tolerance=1))


def test_a_stated_length_is_shared_among_the_pieces_of_its_line(tmp_path):
    roads = imported(
        tmp_path, {"map.geojson": DRAWN.replace('"name": "High Street"', '"length_km": 3')}
    ).instance.roads
    assert [road.length for road in roads[:2]] == pytest.approx([1.5, 1.5])


def test_a_map_s_other_tags_are_not_taken_for_ends_or_lengths(tmp_path):
    tags = {"source": "survey", "start_date": "1990", "end_date": "2030", "weight": 7.5}
    roads = imported(
        tmp_path, {"map.geojson": geojson(("LineString", [[0, 0], [0.01, 0]], tags))}
    ).instance.roads
    assert roads == (Road("n1", "n2", roads[0].length),) and roads[0].length == pytest.approx(
        1.1132, abs=1e-4
    )


def test_web_mercator_does_not_stretch_the_lengths(tmp_path):
    line = ("LineString", [[0, 8_399_738], [2000, 8_399_738]], {})  # at 60 degrees north
    text = geojson(line, crs={"properties": {"name": "urn:ogc:def:crs:EPSG::3857"}})
    assert imported(tmp_path, {"map.geojson": text}).instance.roads[0].length == pytest.approx(1, abs=0.01)


def test_other_projections_are_a_plane(tmp_path):
    outcome = imported(
        tmp_path, {"map.geojson": geojson(("LineString", [[5e5, 5e6], [5e5 + 30, 5e6 + 40]], {}))}
    )
    assert (outcome.instance.roads[0].length, outcome.instance.geographic) == (50, False)
    assert "plane" in said(outcome)


def test_lines_in_round_numbers_are_degrees_if_the_nodes_are(tmp_path):
    files = {
        "nodes.csv": "id,lon,lat\nA,10,0\nB,11,0\n",
        "edges.csv": 'from,to,wkt\nA,B,"LINESTRING (10 0, 10.5 0.5, 11 0)"\n',
    }
    [road] = imported(tmp_path, files).instance.roads
    assert (points_of(road.shape), road.length) == ([(10.5, 0.5)], pytest.approx(156.9, abs=0.1))
