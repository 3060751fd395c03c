import json
import random
from dataclasses import replace
from itertools import pairwise

import networkx
import openpyxl
import pytest

from frlp_desktop import Demand, InputError, Instance, Node, Result, Road, Scenario, Status, evaluate, load
from frlp_desktop.formats.exporting.results import write_results
from frlp_desktop.formats.exporting.summary import proof_text
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.network.shapes import packed, points_of
from frlp_desktop.model.stopping import Cancelled
from frlp_desktop.sources import save
from tests.formats.samples import everything
from tests.support import csv_rows, four_nodes, random_instance

TARGETS = ["folder", "a.xlsx", "a.graphml", "a.geojson"]
SCENARIO = Scenario(range=12, deviation=1.5, stations=1)


@pytest.mark.parametrize("target", TARGETS)
def test_an_export_reads_back_equal_but_for_the_background(tmp_path, target):
    instances = [everything(), Instance(), Instance([Node("alone")]), four_nodes(), load("example:czechia")]
    instances += [random_instance(random.Random(seed), oneway=seed % 2) for seed in range(8)]
    for instance in instances:
        save(instance, tmp_path / target)
        assert vars(load(tmp_path / target)) == vars(replace(instance, background=None))


def shaped(geographic, bends=3):
    """In round numbers that could be degrees or not, and with few shapes among many roads."""
    nodes = [Node(f"n{at}", x=at / 4, y=50, capacity=at or None, region="=North") for at in range(300)]
    nodes.append(Node("nowhere"))
    roads = [Road(a.id, b.id, 20, time=12.5) for a, b in pairwise(nodes)]
    shape = packed((0.5 - at / 4 / bends, 50 + (at % 2) / (64 if geographic else 7)) for at in range(bends))
    roads[1] = Road("n2", "n1", 21, name="+Main", number="A 7", kind="trunk", corridor="core", shape=shape)
    roads[5] = replace(roads[5], oneway=True)
    about = {"credit": "© OpenStreetMap contributors", "period": "week", "crs": "EPSG:25832" * geographic}
    return Instance(nodes, roads, unit="km", geographic=geographic, **about)


@pytest.mark.parametrize("target", TARGETS)
@pytest.mark.parametrize("geographic, bends", [(True, 1), (False, 4), (True, 3000)])
def test_shapes_read_back_equal(tmp_path, target, geographic, bends):
    save(instance := shaped(geographic, bends), tmp_path / target)
    assert vars(load(tmp_path / target)) == vars(instance)


def test_a_graph_has_each_shape_in_the_direction_of_its_arc(tmp_path):
    save(instance := shaped(True), tmp_path / "a.graphml")
    graph = networkx.read_graphml(tmp_path / "a.graphml")
    assert graph["n2"]["n1"]["geometry"].startswith("LINESTRING (0.5 50.0, 0.5 ")
    assert graph["n1"]["n2"]["geometry"].startswith("LINESTRING (0.25 50.0, 0.33")
    for roads in (instance.roads, instance.roads[:2]):  # directed, and not
        back = Instance.from_networkx(replace(instance, roads=roads).to_networkx())
        road = next(road for road in back.roads if road.shape)
        assert points_of(road.shape)[:: 1 if road.start == "n2" else -1] == points_of(roads[1].shape)


def test_graphml_opens_in_networkx_with_both_directions(tmp_path):
    save(everything(), tmp_path / "a.graphml")
    graph = networkx.read_graphml(tmp_path / "a.graphml")
    assert graph.is_directed() and graph.has_edge("007", "-5") and graph.nodes["007"]["cost"] == 2.5


def test_an_unknown_suffix_is_refused(tmp_path):
    with pytest.raises(InputError, match="the formats are"):
        save(four_nodes(), tmp_path / "a.shp")
    assert not list(tmp_path.iterdir())


@pytest.fixture
def evaluation():
    plain = four_nodes()
    nodes = [*plain.nodes[:3], replace(plain.nodes[3], name="=1+1"), Node("island", x=9, y=9)]
    return evaluate(
        replace(plain, nodes=nodes, demands=[Demand("1", "2", 3), Demand("1", "island")]), SCENARIO, ["4"]
    )


def test_results_as_csv(tmp_path, evaluation):
    files = write_results(evaluation, tmp_path / "plan.csv")
    assert [file.name for file in files] == [
        "plan.csv",
        "plan-trips.csv",
        "plan-routes.csv",
        "plan-summary.csv",
    ]
    stations, trips, routes, _ = map(csv_rows, files)
    assert [(row["name"], row["percent_stopping"]) for row in stations] == [("'=1+1", "75")]
    assert [(row["served"], row["shortest_round_trip"]) for row in trips] == [("1", "8"), ("0", "")]
    assert trips[1]["why_not_served"]
    assert {routes[0]["way_out"], routes[0]["way_back"]} in ({"1 > 2", "2 > 4 > 1"}, {"1 > 4 > 2", "2 > 1"})


def test_results_as_a_workbook_keep_a_formula_as_text(tmp_path, evaluation):
    write_results(evaluation, tmp_path / "plan.xlsx")
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    assert book.sheetnames == ["stations", "trips", "routes", "summary"]
    assert (book["stations"]["B2"].value, book["stations"]["B2"].data_type) == ("=1+1", "s")
    assert dict(book["summary"].values)["Percent served"] == 75


def test_results_as_geojson(tmp_path, evaluation):
    write_results(evaluation, tmp_path / "plan.geojson")
    features = json.loads((tmp_path / "plan.geojson").read_text("utf-8"))["features"]
    assert [each["properties"]["layer"] for each in features] == ["stations", "trips", "trips", "routes"]
    assert features[0]["geometry"] == {"type": "Point", "coordinates": [2, -1.5]}
    assert len(features[3]["geometry"]["coordinates"]) == 4


def test_results_can_be_stopped_among_the_routes_and_nothing_is_written(tmp_path):
    czechia, fractions = load("example:czechia"), []
    watch = Watch(lambda _, fraction: fractions.append(fraction), lambda: any(fractions))
    with pytest.raises(Cancelled):
        write_results(evaluate(czechia, czechia.scenario, []), tmp_path / "plan", None, watch)
    assert 0 < fractions[-1] < 0.5
    assert not list(tmp_path.iterdir())


def test_only_a_proven_plan_is_called_best():
    found = Result(
        scenario=SCENARIO, status=Status.TIME_LIMIT, stations=("4",), served_percent=70, cost=1, bound=75
    )
    assert proof_text(found).startswith("Not proven best") and "5.00 points" in proof_text(found)
    assert proof_text(replace(found, status=Status.OPTIMAL, bound=70)).startswith("Proven best")
    assert "not claimed" in proof_text(None)
