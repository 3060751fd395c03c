"""Coordinate systems, joins, and the ends of trips that are no nodes."""

import pyproj
import pytest
import shapely

from frlp_desktop import InputError, Site, load
from frlp_desktop.formats.coordinates import system_named
from frlp_desktop.formats.options import ImportOptions, Role, TableChoice
from frlp_desktop.formats.report import Kind
from frlp_desktop.model.network.geometry import position
from frlp_desktop.model.network.queries import parts_of
from frlp_desktop.model.network.shapes import points_of
from frlp_desktop.sources import read, save
from tests.formats.layer_samples import UTM, degrees, layer, line, metres, omx, tee, zones
from tests.formats.network_samples import geojson
from tests.formats.samples import imported, said

NO_TRIPS = {"trips.csv": "origin,destination,volume\n"}


def trips_of(instance):
    nodes = instance.node_by_id
    return [(nodes[trip.origin].name, nodes[trip.destination].name, trip.volume) for trip in instance.demands]


@pytest.mark.parametrize(
    "text",
    [
        "32632",
        "epsg:32632",
        "urn:ogc:def:crs:EPSG::32632",
        "+init=epsg:32632",
        "WGS 84 / UTM zone 32N",
        "+proj=utm +zone=32 +datum=WGS84",
    ],
)
def test_a_system_is_known_however_it_is_written_and_proj_stays_offline(text):
    system_named.cache_clear()
    assert system_named(text).to_globe(500_000, 0) == pytest.approx((9, 0))
    assert not pyproj.network.is_network_enabled()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("EPSG:99999", "not known"),
        ("UTM", "not known"),
        ("EPSG:5703", "not known"),
        ("+proj=utm +zone=32 +nadgrids=other.gsb", "points to another file"),
    ],
)
def test_other_systems_are_refused(text, words):
    with pytest.raises(InputError, match=words):
        system_named(text)


def test_plain_tables_and_geojson_take_any_system(tmp_path):
    files = {
        "nodes.csv": "id;x;y\na;500000,5;5300000\nb;510000;5300000\n",
        "edges.csv": "from,to,km\na,b,11\n",
    }
    files["chargers.csv"] = "lon,lat\n{},{}\n".format(*degrees(10, 0.1))
    instance = imported(tmp_path, files, crs=UTM).instance
    assert position(instance.nodes[1]) == pytest.approx(degrees(10, 0))
    assert (instance.crs, instance.nodes[1].site) == (UTM, Site.EXISTING)
    feet = ("LineString", [[700_000, 880_000], [703_280.84, 880_000]], {})
    (file := tmp_path / "a.geojson").write_text(geojson(feet, crs={"properties": {"name": "EPSG:2223"}}))
    assert load(file).roads[0].length == pytest.approx(1, abs=0.001)
    file.write_text(geojson(feet, crs={"type": "link", "properties": {"href": "other.prj"}}))
    with pytest.raises(InputError, match="a link, which is never followed"):
        load(file)


def test_a_system_that_cannot_be_right_is_said_to_be_so(tmp_path):
    file = tee(tmp_path / "a.shp", named=False)
    assert "is not used" in said(read(file, ImportOptions(crs="EPSG:27700")))
    with pytest.raises(InputError, match="not degrees"):
        read(file, ImportOptions(crs="4326"))
    plane = read(file, ImportOptions(positions="plane")).instance
    assert not plane.geographic and max(road.length for road in plane.roads) == 20_000


@pytest.mark.parametrize(
    ("other", "bridge", "roads", "parts"),
    [
        (line((2, -1), (2, 1)), 0, 2, 2),  # only crosses
        (line((1, -1), (1, 0), (1, 1)), 0, 4, 1),  # shares a point
        (line((1, -1), (1, 0), (1, 1)), 1, 2, 2),
        (line((2, 0.003), (2, 1)), 0, 3, 1),  # ends beside it
        (line((2, 0.003), (2, 1)), 1, 2, 2),
        (line((2, 0.03), (2, 1)), 0, 2, 2),
        (line((3, 0), (3, 1)), 1, 2, 1),  # meets its end
        (line((3, 0), (1, 0), (0, 0)), 0, 1, 1),  # is its other direction
    ],
)
def test_what_joins_a_road(tmp_path, other, bridge, roads, parts):
    layer(tmp_path / "a.fgb", [line((0, 0), (1, 0), (3, 0)), other], bridge=[bridge, 0])
    instance = imported(tmp_path, NO_TRIPS).instance
    assert (len(instance.roads), len(parts_of(instance))) == (roads, parts)


def test_a_layer_in_pieces_has_its_gaps_closed_and_the_rest_can_be_left_out(tmp_path):
    pieces = [line((20 * at, 0), (20 * at + 19.7, 0)) for at in range(12)]
    layer(tmp_path / "a.fgb", [*pieces, line((0, 50), (3, 50))])
    outcome = imported(tmp_path, NO_TRIPS)
    gaps = [road.length for road in outcome.instance.roads if road.kind == "gap"]
    assert gaps == pytest.approx([0.3] * 11, abs=0.002)
    assert "11 gaps" in said(outcome) and "2 nodes and 3.00 km of road" in said(outcome)
    assert len(parts_of(imported(tmp_path, {}, join_tolerance=200).instance)) == 13
    assert len(parts_of(imported(tmp_path, {}, main_part_only=True).instance)) == 1


def test_a_line_keeps_its_course_whichever_way_it_was_drawn(tmp_path):
    files = {"nodes.csv": "id,lon,lat\na,10,50\nb,11,50\nc,12,50\n"}
    files["edges.csv"] = 'from,to,wkt\na,b,"LINESTRING (11 50, 10.705 50.1, 10.2 50.1, 10 50)"\nb,c,\n'
    instance = imported(tmp_path, files).instance
    assert points_of(instance.roads[0].shape) == [(10.2, 50.1), (10.705, 50.1)]
    (merged,) = imported(tmp_path, files, simplify=500).instance.roads
    assert points_of(merged.shape)[:: 1 if merged.start == "a" else -1] == [
        (10.2, 50.1),
        (10.705, 50.1),
        (11, 50),
    ]
    save(instance, tmp_path / "a.geojson")
    assert load(tmp_path / "a.geojson").roads == instance.roads


@pytest.mark.parametrize("form", ["list", "matrix", "omx", "dbf"])
def test_trips_between_zones_start_on_the_nearest_road(tmp_path, form):
    tee(tmp_path / "roads.shp")
    zones(tmp_path / "areas.shp", named=False)
    files = {
        "list": {"od.csv": "from,to,trips\n101,205,10\n101,300,5\n"},
        "matrix": {"od.csv": ",101,205,300\n101,0,10,5\n205,0,0,0\n300,0,0,0\n"},
    }.get(form, {})
    if form == "omx":
        omx(tmp_path / "od.omx", {"taz": [101, 205, 300]}, cars=[[0, 10, 5], [0, 0, 0], [0, 0, 0]])
    elif form == "dbf":
        layer(tmp_path / "od.dbf", None, ORG=[101, 101], DST=[205, 300], QTY=[10, 5])
    outcome = imported(tmp_path, files)
    instance = outcome.instance
    assert [(origin, volume) for origin, _, volume in trips_of(instance)] == [("West", 10), ("West", 5)]
    ends = [position(instance.node_by_id[trip.destination]) for trip in instance.demands]
    assert ends == [pytest.approx(degrees(35, 0), abs=1e-4)] * 2
    assert "3 zones tied to the network, half of them within 2.00 km" in said(outcome, Kind.MERGED)
    assert "add up to 15" in said(outcome, Kind.READ)


def test_a_matrix_keeps_its_sum_where_zones_share_a_node(tmp_path):
    tee(tmp_path / "roads.shp")
    zones(tmp_path / "zones.shp")
    outcome = imported(tmp_path, {"od.csv": ",101,205,300\n101,1,10,0\n205,0,0,4\n300,0,0,0\n"})
    assert "add up to 15, of which 5 start and end at one node" in said(outcome, Kind.READ)


def test_an_unknown_zone_is_named_and_a_far_one_can_be_left_out(tmp_path):
    tee(tmp_path / "roads.shp")
    layer(tmp_path / "centroids.shp", [*shapely.points([(0, 1), (40, 1), (90, 0)])], no=[1, 2, 3])
    with pytest.raises(InputError, match=r"od.csv, row 3: destination names a zone that centroids.shp lacks"):
        imported(tmp_path, {"od.csv": "from,to,trips\n1,2,10\n1,4,5\n"})
    assert "(3, 49." in said(imported(tmp_path, {"od.csv": "from,to,trips\n1,2,10\n1,3,5\n"}))
    assert trips_of(imported(tmp_path, {}, snap_limit=5).instance) == [("Zone 1", "Zone 2", 10)]


def test_zones_that_share_ids_with_nodes_go_by_where_they_are(tmp_path):
    layer(tmp_path / "links.shp", [line((0, 0), (9, 0)), line((9, 0), (20, 0))], A=[1, 2], B=[2, 3])
    layer(tmp_path / "zones.shp", [shapely.box(19, -1, 21, 1), shapely.box(8, -1, 12, 1)], zone=[1, 2])
    (trip,) = imported(tmp_path, {"od.csv": "from,to,trips\n1,2,10\n"}).instance.demands
    assert (trip.origin, trip.destination) == ("3", "2")


def test_a_centroid_with_connectors_is_no_way_through(tmp_path):
    layer(tmp_path / "roads.shp", [line((x, 0), (x + 9, 0)) for x in (0, 9, 18)], A=[1, 2, 3], B=[2, 3, 4])
    layer(tmp_path / "feeders.shp", [line((0, 2), (0, 0)), line((27, 2), (27, 0))], A=[50, 60], B=[1, 4])
    layer(tmp_path / "centroids.shp", [shapely.Point(0, 2), shapely.Point(27, 2)], num=[50, 60])
    instance = imported(tmp_path, {"od.csv": "from,to,trips\n50,60,10\n"}).instance
    assert [node.id for node in instance.nodes if node.site is Site.ZONE] == ["50", "60"]
    assert len(instance.roads) == 5


@pytest.mark.parametrize("form", ["degrees", "metres", "desire lines", "table of points"])
def test_trips_between_positions(tmp_path, form):
    (a, b), (c, d) = metres([(5, 1), (20, 9)]) if form == "metres" else (degrees(5, 1), degrees(20, 9))
    tee(tmp_path / "roads.gpkg")
    files = {"a.csv": f"o_x,o_y,Dest X,Dest Y,flow\n{a},{b},{c},{d},12\n"}
    if form == "desire lines":
        files = {}
        layer(tmp_path / "flows.fgb", [line((5, 1), (20, 9))], volume=[12])
    elif form == "table of points":
        files = {"places.csv": f"id,lon,lat\np,{a},{b}\nq,{c},{d}\n", "od.csv": "from,to,flow\np,q,12\n"}
    outcome = imported(tmp_path, files)
    nodes, (trip,) = outcome.instance.node_by_id, outcome.instance.demands
    assert position(nodes[trip.origin]) == pytest.approx(degrees(5, 0), abs=1e-4)
    assert position(nodes[trip.destination]) == pytest.approx(degrees(20, 8), abs=1e-4)
    assert trip.volume == 12 and "1.00 km" in said(outcome, Kind.MERGED)


def test_trips_between_towns_also_when_they_are_added_later(tmp_path):
    files = {"nodes.csv": "id,lon,lat\n1,14.4,50.1\n2,16.6,49.2\n", "edges.csv": "from,to,km\n1,2,205\n"}
    save(imported(tmp_path, files).instance, stored := tmp_path / "a.frlp.json")
    (file := tmp_path / "od.csv").write_text("from,to,trips\nPrague,brno,10\n")
    outcome = read(stored, choices=[TableChoice(Role.TRIPS, file)])
    assert [(trip.origin, trip.destination) for trip in outcome.instance.demands] == [("1", "2")]
    assert outcome.instance.nodes == load(stored).nodes and "2 towns tied" in said(outcome, Kind.MERGED)
    with pytest.raises(InputError, match="row 2: destination names no node, and no town near the roads"):
        imported(tmp_path, {"od.csv": "from,to,trips\nPrague,Lisbon,10\n"})
