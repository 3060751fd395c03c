"""Guesses from the values, and the rules that hold however a table arrives."""

import random

import pytest

from frlp_desktop import Demand, InputError, Road, Site, load
from frlp_desktop.formats.options import ImportOptions, Question, Role, TableChoice
from frlp_desktop.formats.report import Kind
from frlp_desktop.model.network.doubts import open_doubts
from frlp_desktop.model.network.geometry import straight_distance
from frlp_desktop.sources import read, save
from tests.formats.network_samples import DRAWN, GMNS, OSMNX, TNTP, geojson
from tests.formats.samples import CLEAN, LINE, imported, said, write

TRIPS = (Demand("A", "D", 100), Demand("B", "C", 5))


def doubts(outcome):
    return [(doubt.kind, *doubt.nodes) for doubt in open_doubts(outcome.instance)]


@pytest.mark.parametrize(
    ("text", "guessed"),
    [
        ("w_area,h_area,n\nD,A,100\nC,B,5\n", False),
        ("origin_cou,destinatio,volume\nA,D,100\nB,C,5\n", False),
        ("Area of residence,Area of workplace,trips\nA,D,100\nB,C,5\n", False),
        ("code1,code2,from_home,flow\nA,D,1,100\nB,C,2,5\n", False),
        ("source,area1,area2,flow\nsurvey,A,D,100\nsurvey,B,C,5\n", False),
        ("origin_count,here,there,flow\n7,A,D,100\n8,B,C,5\n", True),
        ("mistä,minne,matkat\nAshby,Dale,100\nBrook,Corve,5\n", True),
        ("year,origin,destination,lorries\n2030,A,D,100\n2030,B,C,5\n", True),
    ],
)
def test_the_ends_of_trips_are_the_columns_of_node_ids(tmp_path, text, guessed):
    outcome = imported(tmp_path, LINE | {"demands.csv": text})
    assert outcome.instance.demands == TRIPS
    assert doubts(outcome) == [("guessed-column",)] * guessed


@pytest.mark.parametrize(
    "text",
    [
        "p,q,via,flow\nA,D,B,100\nB,C,C,5\n",
        "origin,destination,bus,bike\nA,D,3,4\n",
        "origin,destination,minutes\nA,D,225\n",
        "A,D,4,4\nB,C,6,5\n",
    ],
)
def test_a_doubtful_guess_is_a_question(tmp_path, text):
    with pytest.raises(Question, match="--trip-columns"):
        imported(tmp_path, LINE | {"demands.csv": text})


@pytest.mark.parametrize("seed", range(20))
def test_roads_without_a_header_in_any_order_of_columns(tmp_path, seed):
    rng = random.Random(seed)
    roads = [(number, rng.randrange(1, number), rng.randint(1, 3)) for number in range(2, 30)]
    first, second, length = rng.choice([(0, 1, 2), (1, 2, 0), (0, 2, 1)])
    lines = []
    for number, road in enumerate(roads, 1):
        cells = dict(zip((first, second, length), road, strict=True))
        lines.append(
            f"{number} {cells[0]} {cells[1]} {cells[2]}" if seed % 2 else f"{cells[0]} {cells[1]} {cells[2]}"
        )
    files = {"nodes.csv": "id\n" + "\n".join(map(str, range(1, 30))), "arcs.txt": "\n".join(lines)}
    assert imported(tmp_path, files).instance.roads == tuple(Road(str(a), str(b), far) for a, b, far in roads)


@pytest.mark.parametrize(
    "text",
    [
        "Solmu,Lattitude,Pituus\nA,50.0,10.0\nB,50.0,11.0\nC,50.0,12.0\nD,50.0,13.0\n",
        "id,WKT\nA,POINT (10 50)\nB,POINT (11 50)\nC,POINT (12 50)\nD,POINT EMPTY\n",
        'id,location\nA,"50.0, 10.0"\nB,"50.0, 11.0"\nC,"50.0, 12.0"\nD,\n',
        "id,centre_longitude,centre_latitude\nA,10.0,50.0\nB,11,50\nC,12,50\nD,13,50\n",
        "id,lon,lat,cost,population\nA,10,50,1,NaN\nB,11,50,n/a,?\nC,12,50,tbd,<5\nD,NaN,NaN,-,7\n",
    ],
)
def test_nodes_under_other_headers(tmp_path, text):
    instance = imported(tmp_path, LINE | {"nodes.csv": text}).instance
    assert [(n.id, n.x, n.y) for n in instance.nodes[:3]] == [("A", 10, 50), ("B", 11, 50), ("C", 12, 50)]
    assert instance.geographic


def test_a_word_for_a_weight_names_the_way_on(tmp_path):
    with pytest.raises(Question, match=r"row 2: weight must be a number.*--node-columns weight=-"):
        imported(tmp_path, LINE | {"nodes.csv": "id,weight\nA,many\nB,\nC,\nD,\n"})
    assert len(imported(tmp_path, {}, [TableChoice(Role.NODES, columns="weight=-")]).instance.nodes) == 4


def test_kinds_of_nodes_that_are_not_ours_stay_in_doubt_until_mapped(tmp_path):
    nodes = "id,category,cost\nA,depot,0\nB,lay-by,5\nC,lay-by,7\nD,depot,0\n"
    assert doubts(imported(tmp_path, LINE | {"nodes.csv": nodes})) == [("row-kinds",)]
    outcome = imported(tmp_path, {}, map_values=["category:Depot=forbidden"])
    assert [node.site is Site.FORBIDDEN for node in outcome.instance.nodes] == [True, False, False, True]
    assert not doubts(outcome)


def test_any_table_can_be_filtered_and_mapped(tmp_path):
    files = LINE | {
        "edges.csv": "from,to,km,flow_dir\nA,B,75,B\nB,C,75,FT\nC,D,75,B\n",
        "demands.csv": "origin,destination,volume,year\nA,D,100,2030\nB,Korve,5,2030\nA,B,9,2040\n",
    }
    choices = {"where": ["year=2030", "name!=Dale"], "map_values": ["flow_dir:FT=yes", "destination:Korve=C"]}
    instance = imported(tmp_path, files, **choices).instance
    assert instance.roads == (Road("A", "B", 75), Road("B", "C", 75, oneway=True))
    assert instance.demands == TRIPS[1:]


@pytest.mark.parametrize(
    ("choice", "message"),
    [
        ({"where": ["name"]}, "is not like Status"),
        ({"where": ["colour=red"]}, "no table that is used has a column 'colour'"),
        ({"where": ["name=Ashbee"]}, "name is never 'Ashbee'; it has 'Ashby'"),
        ({"where": ["km>far"]}, "the limit after > must be a number"),
        ({"map_values": ["name=Ashby"]}, "is not like Type"),
        ({"map_values": ["name:Ashby=x,Brook"]}, "is not like Type"),
    ],
)
def test_a_bad_filter_is_named(tmp_path, choice, message):
    with pytest.raises(InputError, match=message):
        imported(tmp_path, LINE, **choice)


@pytest.mark.parametrize(
    "files",
    [
        TNTP | {"Toy_trips.tntp": TNTP["Toy_trips.tntp"].replace("1 : 0.0", "1 oops")},
        GMNS | {"demand.csv": GMNS["demand.csv"] + "1,77,5\n"},
        {"a.geojson": DRAWN.replace("[0.01, -0.01]", '"far"')},
        {"a.graphml": OSMNX.replace("150.125", "far")},
    ],
    ids=["TNTP", "GMNS", "GeoJSON", "GraphML"],
)
def test_bad_rows_can_be_skipped_in_every_format(tmp_path, files):
    with pytest.raises(InputError, match=r", (line|row|feature|edge) \d"):
        imported(tmp_path, files)
    outcome = imported(tmp_path, {}, skip_bad_rows=True)
    assert "Rows with a fault: 1" in said(outcome, Kind.SKIPPED) and ("skipped-rows",) in doubts(outcome)


@pytest.mark.parametrize(
    "files",
    [
        {"a.csv": "from,to,length,allowed_us\na,b,1,auto\nb,c,1,walk\n"},
        {
            "a.xlsx": {
                "Roads": [["from", "to", "km", "highway"], ["a", "b", 1, "primary"], ["b", "c", 1, "steps"]]
            }
        },
        {
            "a.geojson": geojson(
                ("LineString", [[0, 0], [0.01, 0], [0.02, 0]], {}),
                ("LineString", [[0.01, 0], [0.01, 0.01]], {"motor_vehicle": "no"}),
                ("LineString", [], {}),
            )
        },
    ],
)
def test_motor_roads_only_in_every_format(tmp_path, files):
    assert ("closed-roads",) in doubts(imported(tmp_path, files))
    instance = imported(tmp_path, {}, motor_roads_only=True).instance
    assert (len(instance.nodes), len(instance.roads), instance.doubts) == (2, 1, ())


@pytest.mark.parametrize(
    "choice",
    [
        {"direction": "one-way"},
        {"motor_roads_only": True},
        {"snap_limit": 3},
        {"join_tolerance": 9},
        {"time_unit": "h"},
    ],
)
def test_a_choice_that_can_do_nothing_says_so(tmp_path, choice):
    (note,) = imported(tmp_path, CLEAN, **choice).report.notes(Kind.WARNING)
    assert "does nothing" in note.text and note.option in choice
    assert "does nothing" in said(read("example:four-nodes", ImportOptions(**choice)))


def test_gmns_tables_named_one_by_one_are_read_as_in_their_folder(tmp_path):
    whole = imported(tmp_path, GMNS).instance
    (tmp_path / "other").mkdir()
    files = {Role.NODES: "node.csv", Role.ROADS: "link.csv", Role.TRIPS: "demand.csv"}
    named = read(
        tmp_path / "other", choices=[TableChoice(role, tmp_path / name) for role, name in files.items()]
    )
    assert (named.instance.nodes, named.instance.roads) == (whole.nodes, whole.roads)
    assert (named.instance.demands, named.instance.unit) == (whole.demands, "mi")


def test_zones_that_are_really_node_ids_are_read_with_a_doubt(tmp_path):
    outcome = imported(tmp_path, GMNS | {"demand.csv": "o_zone_id,d_zone_id,volume\n1,3,40\n"})
    assert outcome.instance.demands == (Demand("1", "3", 40),) and ("zones",) in doubts(outcome)


def test_several_networks_in_subfolders_are_listed(tmp_path):
    for name in ("north", "south"):
        (tmp_path / name).mkdir()
        write(tmp_path / name, LINE)
    with pytest.raises(InputError, match=r"Open one of the networks in .*north, .*south"):
        load(tmp_path)
    assert "demands.csv in a subfolder" in said(imported(tmp_path, LINE | {"demands.csv": None}))


def towns(seed, place=lambda number, x, y: (x, y)):
    rng = random.Random(seed)
    points = [(rng.uniform(7, 13), rng.uniform(48, 54)) for _ in range(30)]
    pairs = [(at, other) for at in range(30) for other in ((at + 1) % 30, (at + 7) % 30)]
    lengths = [straight_distance(points[a], points[b], True) * rng.uniform(1.05, 1.35) for a, b in pairs]
    nodes = [",".join(map(str, (at, *place(at, *point)))) for at, point in enumerate(points)]
    roads = [f"{a},{b},{length}" for (a, b), length in zip(pairs, lengths, strict=True)]
    header = "from,to,km" if seed % 2 else "from,to,length"
    return {"nodes.csv": "\n".join(["id,lon,lat", *nodes]), "edges.csv": "\n".join([header, *roads])}


@pytest.mark.parametrize("seed", range(10))
def test_wrong_positions_are_told_from_right_ones(tmp_path, seed):
    assert not doubts(imported(tmp_path, towns(seed)))
    swapped = imported(tmp_path, towns(seed, lambda at, x, y: (y, x)))
    assert doubts(swapped) == [("position",)] and "seem to be swapped" in said(swapped)
    astray = imported(tmp_path, towns(seed, lambda at, x, y: (-10 * x, -y) if at == 3 else (x, y)))
    assert doubts(astray) == [("position", "3")]


def test_a_latitude_beyond_the_pole_names_the_swap(tmp_path):
    with pytest.raises(InputError, match=r"row 2: .* seem to be swapped"):
        imported(tmp_path, LINE | {"nodes.csv": "id,lon,lat\nA,35.7,139.7\n"})


@pytest.mark.parametrize("target", ["folder", "a.xlsx", "a.graphml", "a.geojson"])
def test_estimated_trips_are_scaled_and_exported_with_the_doubts(tmp_path, target):
    nodes = "id,weight,cost\nA,5,400\nB,,\nC,2,300\nD,9,200\n"
    instance = imported(tmp_path, LINE | {"nodes.csv": nodes}, gravity=1, gravity_total=1000).instance
    assert sum(trip.volume for trip in instance.demands) == pytest.approx(1000)
    assert instance.trips_estimated and instance.doubts
    save(instance, tmp_path / target)
    assert load(tmp_path / target) == instance


def test_a_study_about_charging_is_no_list_of_stations(tmp_path):
    files = {
        "charging_candidates.csv": LINE["nodes.csv"],
        "charging_study.csv": "id,name,from,to,km\n1,A7,A,B,75\n",
    }
    instance = imported(tmp_path, files).instance
    assert [node.site for node in instance.nodes] == [Site.CANDIDATE] * 4 and len(instance.roads) == 1


def test_roads_that_are_named_stop_the_search_of_subfolders(tmp_path):
    (tmp_path / "old").mkdir()
    write(tmp_path / "old", LINE | {"mine.csv": "from,to,length\nx,y,1\n"})
    instance = read(tmp_path, choices=[TableChoice(Role.ROADS, tmp_path / "old" / "mine.csv")]).instance
    assert list(instance.node_by_id) == ["x", "y"]


def test_zones_added_to_a_finished_network_are_in_doubt(tmp_path):
    file = write(tmp_path, {"a.csv": "o_zone_id,d_zone_id,volume\n1,3,4\n"}) / "a.csv"
    assert doubts(read("example:four-nodes", choices=[TableChoice(Role.TRIPS, file)])) == [("zones",)]
