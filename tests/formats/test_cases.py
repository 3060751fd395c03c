"""Small model-made files that are easy to misread, each through the command line."""

import shlex
from pathlib import Path

import pytest

from frlp_desktop import Demand, Road, Scenario, Site, load, solve
from frlp_desktop.cli.main import main
from frlp_desktop.model.network.doubts import open_doubts
from frlp_desktop.sources import save

CASES = Path(__file__).with_name("cases")


@pytest.fixture
def convert(tmp_path, monkeypatch, capsys):
    """Takes the case and the words after `convert`. Gives the instance, or None, and what was said."""

    def run(line):
        case, source, *flags = shlex.split(line)
        monkeypatch.chdir(CASES / case)
        target = tmp_path / "out.frlp.json"
        code = main(["convert", source, str(target), *flags])
        assert code in (0, 2)
        return None if code else load(target), capsys.readouterr().err

    return run


@pytest.mark.parametrize(
    ("line", "nodes", "roads", "length", "words"),
    [
        ("dash-first-columns roads.txt --road-columns -,length,from,to", 3, 2, 55, ""),
        ("geojson-osm-tags osm-tags/a.geojson", 4, 3, 111.9, ""),
        ("geojson-osm-tags osm-tags2/a.geojson", 4, 3, 111.9, ""),
        ("geojson-osm-tags osm-reversible/a.geojson", 4, 3, 111.9, ""),
        ("gmns-feet-as-miles net", 4, 3, 13200, "They look like feet (--length-unit)"),
        ("gmns-feet-as-miles net --length-unit ft --to-unit mi", 4, 3, 2.5, ""),
        ("gmns-geometry gmns-geom", 2, 1, 51.9, "measured along the lines"),
        ("gmns-projected-blank-length gmns-utm", 3, 2, 20, "UTM zone 32N"),
        ("projected-in-lon-lat . --crs 32632", 4, 3, 225, "UTM zone 32N"),
        ("tee-junction tee.geojson", 4, 3, 254.6, "1 loose end joined"),
        ("tee-junction tee.geojson --join-tolerance 500", 4, 3, 254.6, "1 loose end joined"),
        ("gmns-nan gmns-nan", 3, 2, 20, "Roads without a length"),
        ("gmns-nan gmns-uses --motor-roads-only", 3, 3, 30, "motor vehicles: 1 (link.csv, row 5: c)"),
        ("graphml-yed gml-ids/a.graphml", 3, 2, 14, "1.0 and 1 and 01"),
        ("headerless-length-first net", 8, 8, 14, "length = column B"),
        ("nodes-header-words net", 4, 3, 240, "lon = Longtitude"),
        ("projected-in-lon-lat . --positions plane", 4, 3, 225, ""),
        ("roads-choice-wording net --roads graph.graphml@edges", 2, 1, 30, ""),
        ("roads-choice-wording net --roads segments.csv", 2, 1, 30, ""),
        ("tables-in-subfolder study", 2, 1, 300, f"The network is in {Path('study/GMNS')}"),
        ("tntp-phantom-nodes toy_net.tntp", 3, 2, 11, ""),
        ("trips-without-volume net", 3, 2, 130, "a volume of 1"),
        ("weight-placeholder net", 4, 4, 640, "taken as blank: 2"),
        ("weight-placeholder net --skip-bad-rows", 4, 4, 640, "taken as blank: 2"),
        ("xlsx-hidden-merged x-hiddenrow/a.xlsx", 3, 3, 12, "hidden in the workbook"),
    ],
)
def test_the_network(convert, line, nodes, roads, length, words):
    instance, said = convert(line)
    assert (len(instance.nodes), len(instance.roads)) == (nodes, roads)
    assert sum(road.length for road in instance.roads) == pytest.approx(length, abs=0.05)
    assert words in said and "falls into" not in said


@pytest.mark.parametrize(
    ("line", "nodes", "words"),
    [
        ("chargers-table-skipped .", "B", ""),
        ("existing-name-is-city net --existing stations.csv", "A", "Station Mill Lane Chargers is 1.32 km"),
        ("existing-name-is-city net --existing stations.csv", "A", "2 stations share 1 node\n"),
        ("existing-other-fuels net --existing stations.csv", "A", "another fuel, by Fuel Type Code (CNG: 1"),
        ("existing-other-fuels net --existing stations.csv --where 'fuel type code=cng'", "B", ""),
        ("existing-other-fuels net --existing stations.csv --where 'Fuel Type Code=*'", "AB", "the public"),
        ("far-charger-snapped .", "B", "left out: 1 (in existing.csv, row 3 is 567.60 km"),
        ("far-charger-snapped . --snap-limit 600", "AB", ""),
        ("ocm-json net --existing stations.json", "BC", "Old Quay is 0.13 km"),
        ("position-in-one-cell net --existing stations.csv", "BC", "Gare is 0.13 km"),
        ("stray-cr net --existing stations.csv", "ABC", "broken: 1 (stations.csv, row 3)"),
        ("xlsx-hidden-merged x-merged2/a.xlsx", "ab", ""),
    ],
)
def test_the_existing_stations(convert, line, nodes, words):
    instance, said = convert(line)
    assert [node.id for node in instance.nodes if node.site is Site.EXISTING] == list(nodes)
    assert words in said


TWO = [("1", "3", 25), ("2", "3", 10)]
FIPS = [("90001", "90003", 25), ("90001", "91005", 10)]


@pytest.mark.parametrize(
    ("line", "trips"),
    [
        ("gmns-zones-add-trips net --add-trips demand.csv", [("3", "4", 30)]),
        ("gmns-zones-add-trips net --trips demand.csv", [("3", "4", 30)]),
        ("tables-in-subfolder study", [("1", "2", 5)]),
        ("tntp-phantom-nodes toy_net.tntp", [("501", "9003", 12)]),
        ("trip-header-words roads.csv --add-trips county.csv", TWO),
        ("trip-header-words roads.csv --add-trips taz.csv", TWO),
        ("trip-header-words roads.csv --add-trips census.csv", TWO),
        ("trips-without-volume net", [("0", "2", 1), ("1", "2", 1)]),
        ("trips-without-volume net --trip-columns volume=-", [("0", "2", 1), ("1", "2", 1)]),
        ("two-column-ids roads.csv --add-trips flows.csv", FIPS),
        ("two-column-ids roads.csv --add-trips flows.csv --trip-columns origin=A+B,destination=C+D", FIPS),
    ],
)
def test_the_trips(convert, line, trips):
    assert list(convert(line)[0].demands) == [Demand(*trip) for trip in trips]


@pytest.mark.parametrize(
    ("line", "doubts"),
    [
        ("blank-cost-is-one .", [("blank-cost", ("B",))]),
        ("node-at-zero-zero .", [("position", ("C",))]),
        ("gmns-feet-as-miles net", [("unit", ())]),
        ("gmns-feet-as-miles net --positions plane", [("projected-unit", ())]),
        ("gmns-feet-as-miles net --length-unit ft --to-unit mi", []),
        ("trips-without-volume net", [("volume", ())]),
        ("trips-without-volume net --trip-columns volume=-", []),
        ("weight-placeholder net", [("placeholder", ())]),
        ("chargers-table-skipped .", []),
        ("site-type-ignored net", []),
    ],
)
def test_the_doubts_that_stay_with_it(convert, line, doubts):
    instance, _ = convert(line)
    assert [(doubt.kind, doubt.nodes) for doubt in open_doubts(instance)] == doubts
    assert not any("--" in doubt.text for doubt in instance.doubts)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("projected-in-lon-lat .", "take them as a plane (--positions plane)"),
        ("roads-choice-wording net", "graph.graphml@edges or segments.csv could each be the roads"),
    ],
)
def test_the_question(convert, line, words):
    instance, said = convert(line)
    assert instance is None and words in said


def test_a_node_at_zero_is_named_and_no_road_is_blamed(convert):
    instance, said = convert("node-at-zero-zero .")
    assert instance.unit == "km" and said.count("Check:") == 1 and "1 (C)" in said


@pytest.mark.parametrize(
    "words",
    [
        "net/arcs.csv --nodes net/nodes.csv --trips net/trips.csv",
        "net --node-columns site=TYPE",
        "net --map-values TYPE:SITE=forbidden,STATION=candidate",
    ],
)
def test_the_ends_of_trips_are_no_free_sites(convert, words):
    result = solve(convert(f"site-type-ignored {words}")[0], Scenario(range=150, cover=100))
    assert (list(result.stations), result.cost) == (["1"], 1)


def test_japanese_names(convert):
    assert [node.name for node in convert("legacy-encoding .")[0].nodes] == ["東京", "横浜", "静岡", "名古屋"]


@pytest.mark.parametrize("flags", ["", "--direction two-way"])
def test_a_yed_drawing(convert, flags):
    instance, _ = convert(f"graphml-yed yed/a.graphml {flags}")
    assert [(node.name, node.x) for node in instance.nodes] == [("Ash", 15), ("Birch", 65), ("Cedar", 114)]
    assert instance.roads == (Road("n0", "n1", 5), Road("n1", "n2", 5))
    assert convert("graphml-yed gml-twoway/a.graphml")[0].roads == (Road("a", "b", 7),)


@pytest.mark.parametrize("target", ["a.xlsx", "a.graphml", "folder"])
@pytest.mark.parametrize("file", ["longnotes.geojson", "crlf.geojson"])
def test_notes_come_back_whole(tmp_path, file, target):
    instance = load(CASES / "xlsx-cell-limit" / file)
    save(instance, tmp_path / target)
    assert load(tmp_path / target) == instance
