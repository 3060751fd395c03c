import random
import re

import networkx
import pytest

from frlp_desktop import sources
from frlp_desktop.formats.options import ImportOptions, Role, TableChoice
from frlp_desktop.model.instance import Site
from frlp_desktop.model.network.shapes import points_of
from tests.formats.osm_samples import KM_EAST, Made, country, distances, graph_of, motorway, sites


def trips(folder, pairs):
    (folder / "t.csv").write_text("origin,destination,volume\n" + "".join(f"{a},{b},1\n" for a, b in pairs))
    return [TableChoice(Role.TRIPS, folder / "t.csv")]


def test_ways_merge_into_one_shaped_road_whichever_way_they_are_drawn(tmp_path):
    made = Made().row(1, range(7)).way([1, 2, 3], maxspeed=60).way([5, 4, 3], maxspeed=30).way([5, 6, 7])
    made.node(8, 3, 1).way([4, 8], "residential")
    (road,) = made.read(tmp_path, site_spacing=100, smallest_road="primary").instance.roads
    easts = [round((x + 30) * KM_EAST) for x, _ in points_of(road.shape)]
    assert (road.start, easts, road.end) == ("1", [1, 2, 3, 4, 5], "7")
    assert (road.length, road.time) == pytest.approx((6, 2 + 4 + 2 * 60 / 70), rel=1e-4)


def test_a_bridge_is_no_junction(tmp_path):
    made = Made().row(1, (0, 2)).node(3, 1, -1).node(4, 1, 1).way([1, 2]).way([3, 4])
    assert "3" not in distances(made.read(tmp_path).instance, 1)


def test_smaller_roads_stay_where_they_connect_and_are_reported_where_not(tmp_path):
    made = Made().row(1, (0, 10, 15, 25)).node(9, 10, 3).way([1, 2]).way([3, 4])
    imported = made.way([2, 3], "residential").way([2, 9], "tertiary").read(tmp_path)
    assert distances(imported.instance, 1)["4"] == pytest.approx(25, rel=1e-4)
    assert "9" not in imported.instance.node_by_id
    assert "5.0 km of smaller roads that connect them" in str(imported.report)
    assert "Smaller roads: tertiary 3.0 km" in str(imported.report)


@pytest.mark.parametrize("seed", range(8))
def test_whatever_could_be_driven_between_still_can(tmp_path, seed):
    chance, made, whole = random.Random(seed), Made(), networkx.DiGraph()
    for node in range(1, 41):
        made.node(node, chance.uniform(0, 9), chance.uniform(0, 9))
    ends = set()
    for number in range(55):
        way, kind = chance.sample(range(1, 41), 2), "primary" if number % 4 == 0 else "residential"
        oneway = chance.random() < 0.5
        made.way(way, kind, oneway="yes" if oneway else "no", name=number)
        whole.add_edges_from([way] if oneway else [way, way[::-1]])
        ends.update(way if kind == "primary" else ())
    instance = made.read(tmp_path).instance
    for part in networkx.strongly_connected_components(whole):
        for origin in part & ends if len(part) > 1 else ():
            assert set(map(str, part & ends)) <= distances(instance, origin).keys()


def test_nodes_that_trips_name_stay_with_the_roads_to_them(tmp_path):
    made = country().node(500, 50, 2).node(501, 50, 4).node(502, 51, 4).node(503, 52, 4)
    made.way([51, 500, 501], "residential").way([501, 502, 503], "service")
    instance = made.read(tmp_path, trips(tmp_path, [(7, 500), ("8.0", 502)])).instance
    assert [(t.origin, t.destination) for t in instance.demands] == [("7", "500"), ("8", "502")]
    assert distances(instance, 8)["502"] == pytest.approx(43 + 4 + 1, rel=1e-4)
    assert not instance.trips_estimated


def test_trips_may_name_towns(tmp_path):
    (trip,) = country().read(tmp_path, trips(tmp_path, [("Westport", "Eastby")])).instance.demands
    assert (trip.origin, trip.destination) == ("1", "201")


def test_a_ferry_is_an_option_and_is_named_when_it_would_join_parts(tmp_path):
    made = Made().row(1, (0, 10, 10.5, 30, 40)).way([1, 2]).way([2, 3], "service").way([4, 5])
    made.way([3, 4], "", route="ferry", name="Island Line", duration="01:15")
    made.way([1, 5], "", route="ferry", name="Walkers", foot="yes")
    without = made.read(tmp_path)
    assert "would join parts: 1 (Island Line) (--ferries)" in str(without.report)
    assert "5" not in distances(without.instance, 1)
    instance = made.read(tmp_path, ferries=True).instance
    assert distances(instance, 1)["5"] == pytest.approx(20.5, rel=1e-4)
    assert [(road.length, road.time) for road in instance.roads if road.kind == "ferry"] == [(0, 75)]


def test_an_interchange_has_one_site_which_both_directions_reach_with_little_detour(tmp_path):
    instance = motorway().read(tmp_path, site_spacing=100).instance
    (site,) = (node for node, name in sites(instance).items() if name == "Millbrook")
    assert "200" not in instance.node_by_id
    for origin, destination in ((1, "21"), (121, "101")):
        through = distances(instance, origin)[site] + distances(instance, site)[destination]
        assert through - distances(instance, origin)[destination] < 1


def test_a_service_area_is_a_site_on_the_side_that_reaches_it(tmp_path):
    made = motorway().node(301, 3.5, -0.1).way([4, 301, 5], "service", oneway="yes")
    made.node(302, 3.5, 0.1).way([105, 302, 104], "service", service="parking_aisle", oneway="yes")
    for number, corner in enumerate([(3.3, -0.2), (3.7, -0.2), (3.7, 0.2), (3.3, 0.2)], 310):
        made.node(number, *corner)
    made.way([310, 311, 312, 313, 310], "services", name="Both")
    made.node(330, 3.5, -0.3).way([50, 330], "secondary").way([330, 301], "service")  # a back entrance
    # Its own carriageway has no node as near as the other one has.
    made.node(320, 15.9, -0.1).way([16, 320, 18], "service", oneway="yes")
    made.node(321, 15.95, -0.1, amenity="fuel", brand="South").node(17, 16.6, -0.02)
    instance = made.read(tmp_path, site_spacing=100).instance
    named = {node: name for node, name in sites(instance).items() if name in ("Both", "South")}
    assert named == {"4": "Both", "105": "Both", "16": "South"}
    assert "service" not in {road.kind for road in instance.roads}


@pytest.mark.parametrize(
    ("choice", "existing"), [("", []), ("fast", ["11", "21"]), ("all", ["11", "21", "31"])]
)
def test_chargers_become_existing_stations_on_request(tmp_path, choice, existing):
    made = country()
    kinds = [
        {"socket:type2_combo": 2},
        {"charging_station:output": "150 kW"},
        {"socket:type2_combo": 1, "socket:type2_combo:output": "22 kW"},
        {"socket:chademo": 1, "access": "private"},
        {"bicycle": "yes"},
    ]
    for number, tags in enumerate(kinds, 1):
        made.node(600 + number, 10 * number, 0.05, amenity="charging_station", **tags)
    imported = made.read(tmp_path, chargers=choice)
    assert [node.id for node in imported.instance.nodes if node.site is Site.EXISTING] == existing
    assert "3 public chargers, 2 known to give 50 kW" in str(imported.report)


@pytest.mark.parametrize(
    "name", ["columbus", "djibouti", "fiji-ferry", "helsinki", "north-bayreuth", "porto"]
)
def test_real_extracts_give_their_reference_distances(tmp_path, shared, name):
    folder = shared / "formats/osm" / name
    rows = re.findall(r"^(\d+) (\d+) (\S+) (\S+) \S+  #", (folder / "REFERENCE.txt").read_text("utf-8"), re.M)
    (file,) = (each for each in folder.iterdir() if each.suffix != ".txt")
    choices = trips(tmp_path, [row[:2] for row in rows])
    instance = sources.read(file, ImportOptions(smallest_road="residential"), choices).instance
    graph = graph_of(instance)
    assert len(rows) == 5
    for a, b, there, back in rows:
        found = [1000 * networkx.bidirectional_dijkstra(graph, *ends)[0] for ends in ((a, b), (b, a))]
        assert found == pytest.approx((float(there), float(back)), abs=0.1)
