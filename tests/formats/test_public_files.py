"""Files as their authors saved them, from ../shared/formats."""

from dataclasses import replace

import networkx
import pytest

from frlp_desktop import Scenario, Site, evaluate, load, solve
from frlp_desktop.editing.gravity import gravity_trips
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.model.network.queries import parts_of
from frlp_desktop.sources import read
from tests.support import known_optima

# Nodes, arcs (a two-way road is two), trips, zones and unit.
COUNTS = {
    "tntp/Anaheim": (416, 914, 1406, 38, "ft"),
    "tntp/Berlin-Friedrichshain": (224, 523, 506, 23, ""),
    "tntp/Chicago-Sketch": (933, 2950, 93135, 0, "mi"),
    "tntp/Eastern-Massachusetts": (74, 258, 1113, 0, ""),
    "tntp/SiouxFalls": (24, 76, 528, 0, ""),
    "gmns/Cambridge_Intersection": (39, 24 + 2 * 36, 0, 0, "mi"),
    "gmns/Freeway_Interchange": (10, 12, 0, 0, "mi"),
    "chalet": (296, 87320, 3, 6, ""),
    "graphml": (125, 314, 1979, 0, "km"),
    "workbook/Dataset_CA_339.xlsx": (339, 1234, 1275, 0, "km"),
    "headerless": (339, 1234, 0, 0, ""),
}


@pytest.mark.parametrize("name", COUNTS)
def test_counts(shared, name):
    instance = load(shared / "formats" / name)
    arcs = sum(1 if road.oneway else 2 for road in instance.roads)
    zones = sum(node.site is Site.ZONE for node in instance.nodes)
    assert (len(instance.nodes), arcs, len(instance.demands), zones, instance.unit) == COUNTS[name]


@pytest.mark.parametrize(
    ("name", "network"),
    [
        ("tntp/Eastern-Massachusetts", "massachusetts"),
        ("headerless", "california"),
    ],
)
def test_imports_reach_the_known_optima(shared, name, network):
    options = (
        ImportOptions(gravity=1, gravity_min_distance=30) if network == "california" else ImportOptions()
    )
    instance = read(shared / "formats" / name, options).instance
    first, second, *_ = (each for each in known_optima(shared, network) if each[0].stations)
    for scenario, optimum in (first, second):
        assert solve(instance, scenario).served_percent == pytest.approx(optimum, abs=0.001)


def test_the_workbook_reaches_them_once_its_populations_are_rounded_like_the_others(shared):
    exact = read(shared / "formats" / "workbook", ImportOptions(gravity=1, gravity_min_distance=30)).instance
    rounded = replace(exact, nodes=[replace(node, weight=round(node.weight, -4)) for node in exact.nodes])
    rounded = replace(rounded, demands=gravity_trips(rounded, 1, 30))
    scenario = Scenario(range=150, routing="symmetric", stations=5)
    assert solve(rounded, scenario).served_percent == pytest.approx(79.9467, abs=0.001)
    assert round(solve(exact, scenario).served_percent, 2) == 79.94  # as the paper prints it


@pytest.mark.parametrize(("name", "reach"), [("Anaheim", 30_000), ("Berlin-Friedrichshain", 1500)])
def test_routes_never_pass_through_a_zone(shared, name, reach):
    instance = load(shared / "formats" / "tntp" / name)
    sites = [node.id for node in instance.nodes if node.site is Site.CANDIDATE]
    routes = [
        t.route
        for t in evaluate(instance, Scenario(range=reach, deviation=1.3), sites[::4]).trips()
        if t.route
    ]
    assert len(routes) > 100
    for route in routes:
        passed = route.nodes[1 : route.turn] + route.nodes[route.turn + 1 : -1]
        assert all(instance.node_by_id[node].site is not Site.ZONE for node in passed)


@pytest.mark.parametrize("name", ["formats/chalet/arcs.csv", "data/network25-timed"])
def test_every_road_has_its_time(shared, name):
    first, *others = load(shared / name).roads
    assert first.time == pytest.approx(204.311 if "chalet" in name else 24, abs=0.001)
    assert all(road.time is not None for road in others)


def test_solent_s_totals_match_its_table(shared):
    instance = load(shared / "formats/gis/solent", trips="temproODM.csv")
    assert (len(instance.demands), sum(trip.volume for trip in instance.demands)) == (7744, 600_637)
    assert (instance.crs, len(parts_of(instance))) == ("EPSG:27700", 1)


def test_belgium_is_read_from_its_folder_with_its_connectors(shared):
    instance = load(shared / "formats/gis/belgium")
    zones = [node.name for node in instance.nodes if node.site is Site.ZONE]
    assert (len(instance.roads), len(instance.demands), len(zones)) == (1841 + 16, 220, 11)
    assert "Prov. Liège" in zones and instance.roads[16].number == "N 49"


def test_tempe_s_shapes_are_as_long_as_its_column_of_feet_says(shared):
    file = shared / "formats/gis/tempe/streets.shp"
    lengths = [load(file, to_unit="km", **how).roads for how in ({}, {"road_columns": "length=Length"})]
    measured, stated = (sum(road.length for road in roads) for roads in lengths)
    assert measured == pytest.approx(stated, rel=0.001) and measured != stated


def test_the_interstates_become_one_network(shared):
    instance = load(shared / "formats/gis/us-interstates", main_part_only=True)
    assert len(parts_of(instance)) == 1 and sum(road.length for road in instance.roads) > 90_000
    towns = {node.name: node.id for node in instance.nodes}
    far = networkx.shortest_path_length(instance.to_networkx(), towns["Chicago"], towns["Seattle"], "length")
    assert 3200 < far < 3450


def test_sioux_falls_matrix_equals_its_table(shared):
    network, matrix = shared / "formats/tntp/SiouxFalls", shared / "formats/omx/sioux-falls/demand.omx"
    assert load(network, trips=matrix).demands == load(network).demands
