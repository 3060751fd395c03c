import csv
import json

import pytest

from frlp_desktop import Demand, Instance, Node, Road
from frlp_desktop.cli.main import main
from frlp_desktop.formats.native import write_native


@pytest.fixture
def run(tmp_path, capsys):
    nodes = [Node("1", name="Hamburg", x=10, y=53.55), Node("2", x=9.88, y=52.39), Node("3", x=9.5, y=51.3)]
    roads = [Road("1", "2", 150, number="A7"), Road("2", "3", 150, number="A7")]
    write_native(Instance(nodes, roads, [Demand("1", "3")], geographic=True), tmp_path / "a7.frlp.json")

    def run(command, *words):
        assert main([command, str(tmp_path / "a7.frlp.json"), "--range", "320", *map(str, words)]) == 0
        return capsys.readouterr().out

    return run


def test_a_plan_and_its_files_say_where_a_nameless_site_is(run, tmp_path):
    assert "  2  A7 near Hannover" in run("solve", "--stations", 1, "--output", tmp_path / "out")
    (station,) = csv.DictReader((tmp_path / "out" / "stations.csv").read_text("utf-8-sig").splitlines())
    assert (station["id"], station["name"], station["label"]) == ("2", "", "A7 near Hannover")
    assert "Hamburg,A7 near Kassel" in (tmp_path / "out" / "trips.csv").read_text("utf-8-sig")
    assert "GeoNames" in (tmp_path / "out" / "summary.csv").read_text("utf-8-sig")


def test_json_keeps_the_nodes_own_name(run):
    assert "A7 near Hannover" in run("evaluate", "--open", 2)
    (load,) = json.loads(run("evaluate", "--open", 2, "--json"))["station_load"]
    assert (load["name"], load["label"]) == ("", "A7 near Hannover")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("evaluate --open 2", "1 to A7 near Kassel (3): served, length 600: 1 > A7 near Hannover (2)* > 3"),
        ("compare --stations 0,1", "A7 near Kassel"),
        ("rollout --stations 1", "0.00 points  A7 near Hannover"),
    ],
)
def test_trips_and_studies_say_where_a_nameless_site_is(run, line, words):
    assert words in run(*line.split())
