"""Files as people really save them."""

import pytest

from frlp_desktop import Demand, InputError, Road, Site, load
from frlp_desktop.formats.options import Question
from frlp_desktop.formats.report import Kind
from tests.formats.samples import CLEAN, DEMANDS, EDGES, NODES, RHINE, imported, rows, said, write


def german(text):
    return text.replace(",", ";").replace(".", ",")


def with_header(text, header):
    return header + text[text.index("\n") :]


EVERY_FILE = {
    "clean": str,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "code page": lambda text: text.encode("cp1252"),
    "separate accents": lambda text: text.replace("ö", "o\u0308"),
    "tabs": lambda text: text.replace(",", "\t"),
    "bars": lambda text: text.replace(",", " | "),
    "blanks": lambda text: text.replace(",", "   "),
    "decimal commas": german,
    "thousands points": lambda text: (
        german(text).replace("1084", "1.084").replace("1500,", "1.500,").replace("12500", "12.500")
    ),
    "thousands spaces": lambda text: german(text).replace("1500,", "1\u00a0500,").replace("12500", "12 500"),
    "thousands commas": lambda text: text.replace("1500.5", '"1,500.5"').replace("12500", '"12,500"'),
    "sep line": lambda text: "sep=;\n" + german(text),
    "old Mac lines": lambda text: text.replace("\n", "\r"),
    "titles": lambda text: "Survey, spring\nName,Rhine\nRows,3\n\n" + text,
    "blank rows": lambda text: text.replace("\n", "\n\n,,\n"),
    "trailing separators": lambda text: text.replace("\n", ",,\n"),
    "padded quotes": lambda text: "\n".join(f'"{line}"'.replace(",", '" , "') for line in text.splitlines()),
    "ids with a point": lambda text: text.replace("12,", "12.0,"),
    "a source line": lambda text: text + "\nSource: our count\n",
}
ONE_FILE = {
    "case and spacing": {"edges.csv": with_header(EDGES, " FROM , To,LENGTH ,One Way")},
    "synonyms": {
        "nodes.csv": with_header(NODES, "Node ID,Town,Longitude,Latitude,Population 2020"),
        "edges.csv": with_header(EDGES, "source,target,distance,directed"),
        "demands.csv": with_header(DEMANDS, "From zone,To zone,Trips per day"),
    },
    "yes and TRUE": {"edges.csv": EDGES.replace(",0\n", ",No\n").replace(",1\n", ",TRUE\n")},
    "two-way column": {"edges.csv": "from,to,length,two-way\n007,12,28.5,y\n007,C,70.25,n\nC,12,90,y\n"},
    "against the row": {"edges.csv": EDGES.replace("007,C,70.25,1", "C,007,70.25,-1")},
    "opposite arcs": {"edges.csv": EDGES.replace("28.5,0", "28.5,1") + "12,007,28.5,1\n"},
    "zeros stripped": {"edges.csv": EDGES.replace("007", "7")},
    "names for ids": {"demands.csv": "origin,destination,flow\nKöln,Bonn,1500.5\naachen,Köln,20\n"},
    "units row": {"edges.csv": EDGES.replace("oneway\n", "oneway\n,,km,\n")},
    "totals": {"edges.csv": EDGES + "Total,,188.75,\n", "nodes.csv": NODES + "Total,,,,13914.5\n"},
    "joined files": {"demands.csv": DEMANDS.replace("C,007", "origin,destination,volume\nC,007")},
    "matrix in another order": {
        "demands.csv": ",C,12,007,Sum\n007,0,1500.5,9,1\n12,,-,,0\nC,,,20,20\nSum,0,1,2,3\n"
    },
    "other names": {"edges.csv": None, "Streets 2030.TXT": EDGES, "demands.csv": None, "b.tsv": DEMANDS},
    "a readme": {"demands.csv": None, "trips.csv": DEMANDS, "README.txt": "Made from a count.\nAsk us.\n"},
}


@pytest.mark.parametrize("form", EVERY_FILE)
def test_any_way_of_saving_gives_the_clean_instance(tmp_path, form):
    files = {name: EVERY_FILE[form](text) for name, text in CLEAN.items()}
    assert rows(imported(tmp_path, files).instance) == RHINE


@pytest.mark.parametrize("form", ONE_FILE)
def test_any_way_of_typing_gives_the_clean_instance(tmp_path, form):
    assert rows(imported(tmp_path, CLEAN | ONE_FILE[form]).instance) == RHINE


def test_clean_files_need_no_remark(tmp_path):
    outcome = imported(tmp_path, CLEAN)
    assert not outcome.report.notes(Kind.WARNING, Kind.SKIPPED, Kind.MERGED)
    assert (outcome.instance.unit, outcome.instance.geographic) == ("km", True)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Plzeň České Budějovice", "cp1250"),
        ("Łódź", "cp1250"),
        ("Eskişehir Ağrı", "cp1254"),
        ("Москва", "cp1251"),
    ],
)
def test_a_code_page_is_guessed_and_said(tmp_path, name, encoding):
    outcome = imported(tmp_path, CLEAN | {"nodes.csv": NODES.replace("Köln", name).encode(encoding)})
    assert outcome.instance.nodes[0].name == name
    assert encoding in said(outcome)


@pytest.mark.parametrize(
    ("lon", "lat"),
    [
        ("6°57′36″W", "50°56′24″N"),
        ("W 6 57 36", "N 50 56 24"),
        ("-6:57:36", "50° 56,4'"),
        ("6.96 w", "50.94°"),
    ],
)
def test_degrees_minutes_and_seconds(tmp_path, lon, lat):
    nodes = f"id;lon;lat\na;{lon};{lat}\nb;7;50\n"
    node = imported(tmp_path, {"nodes.csv": nodes, "edges.csv": "from,to,length\na,b,1100"}).instance.nodes[0]
    assert (node.x, node.y) == pytest.approx((-6.96, 50.94))


@pytest.mark.parametrize("header", ["Length (mi)", "length_miles", "Distance in miles", "lengthMi", "Miles"])
def test_a_road_list_alone_is_a_network_with_the_unit_of_its_header(tmp_path, header):
    instance = load(write(tmp_path, {"a.csv": f"from,to,{header}\n1,2,3\n"}) / "a.csv")
    assert (instance.unit, instance.roads, len(instance.nodes)) == ("mi", (Road("1", "2", 3),), 2)


def test_ids_that_only_look_like_numbers_stay_apart(tmp_path):
    outcome = imported(tmp_path, {"edges.csv": "from,to,length\n1.0,1.1,3\n1.10,01,4\n01,1,5\n"})
    assert [node.id for node in outcome.instance.nodes] == ["1.0", "1.1", "1.10", "01", "1"]
    assert "look alike" in said(outcome)


def test_site_rules_from_yes_or_no_columns(tmp_path):
    nodes = "id,existing,candidate\n007,yes,no\n12,no,no\nC,,yes\n"
    sites = [node.site for node in imported(tmp_path, CLEAN | {"nodes.csv": nodes}).instance.nodes]
    assert sites == [Site.EXISTING, Site.FORBIDDEN, Site.CANDIDATE]


ARCS = "from,to,km\n" + "".join(f"{a},{a + 1},5\n{a + 1},{a},5\n" for a in range(4)) + "4,0,9\n"


@pytest.mark.parametrize(
    ("roads", "option", "answer", "last"),
    [
        ("from;to;length\na;b;1.234\n", "decimal", "comma", Road("a", "b", 1234)),
        ('from,to,length\na,b,"1,234"\n', "decimal", "comma", Road("a", "b", 1.234)),
        (ARCS, "direction", "one-way", Road("4", "0", 9, oneway=True)),
    ],
)
def test_what_is_ambiguous_is_asked(tmp_path, roads, option, answer, last):
    with pytest.raises(Question, match=f"--{option}"):
        imported(tmp_path, {"roads.csv": roads}, skip_bad_rows=True)
    assert imported(tmp_path, {}, **{option: answer}).instance.roads[-1] == last


@pytest.mark.parametrize(
    ("file", "text", "message"),
    [
        ("edges.csv", None, "no table of roads, such as edges.csv"),
        ("edges.csv", EDGES.replace("90", "-90"), "edges.csv, row 4: length must be at least 0"),
        (
            "edges.csv",
            EDGES.replace("90", "ninety"),
            "edges.csv, row 4: length must be a number, not 'ninety'",
        ),
        ("edges.csv", EDGES.replace("90", "9_0"), "row 4: length must be a number"),
        ("edges.csv", EDGES.replace("90", "1e999"), "row 4: length must be a finite number"),
        ("edges.csv", EDGES.replace("90", ""), "row 4: length is empty"),
        ("edges.csv", EDGES.replace("C,12", "C,13"), "row 4: to names an unknown node, '13'"),
        ("edges.csv", EDGES.replace("28.5", "28,5"), "row 2: it has 5 cells, but the table has 4 columns"),
        ("edges.csv", german(EDGES).replace("90", "9.5"), "row 4: length is '9.5', but the other numbers"),
        ("edges.csv", EDGES.replace("90,0", "90,maybe"), "row 4: oneway must be yes or no"),
        ("edges.csv", EDGES.replace("C,12", '"C,12'), "row 4: a quotation mark is not closed"),
        ("edges.csv", EDGES + "C\n", "row 5: length is empty"),
        ("edges.csv", EDGES.replace("length", "minutes"), "no column for length"),
        (
            "edges.csv",
            EDGES.replace("length,oneway", "length_km,length_mi"),
            "both 'length_km' and 'length_mi'",
        ),
        ("edges.csv", "1,2,5,0\n2,3,6,1\n", "It has no header. Choose the columns"),
        ("edges.csv", bytes(range(256)), "edges.csv is not a text file"),
        ("nodes.csv", NODES + "12,Again,7,50,1\n", "row 5: id '12' is used twice, first at nodes.csv, row 3"),
        ("nodes.csv", NODES.replace("50.94", "509.4"), "row 2: node 007 is not on the globe"),
        ("nodes.csv", NODES.replace("6.96", "50°N"), "seem to be swapped"),
        ("demands.csv", DEMANDS + "C,Z,1\n", "demands.csv, row 4: destination names an unknown node, 'Z'"),
        (
            "demands.csv",
            ",007,12,C\n007,0,1,x\n12,1,0,1\nC,1,1,0\n",
            "row 2: the volume to C must be a number",
        ),
        ("demands.csv", ",007,12,C\n007,0,1,1\n12,1,0,1\n12,1,1,0\n", "row 4: origin 12 has a second row"),
    ],
)
def test_a_fault_is_named(tmp_path, file, text, message):
    with pytest.raises(InputError, match=message):
        imported(tmp_path, CLEAN | {file: text})


@pytest.mark.parametrize(
    ("files", "warning"),
    [
        ({"demands.csv": "origin,destination,volume,range\nC,12,1,500,\nC,007,4,\n"}, "a cell too many"),
        ({"edges.csv": "from,to,length,\nC,12,90,5\nC,007,70,\n"}, "a cell too many"),
        ({"edges.csv": "C,12,90,0\n" + EDGES}, "1 row above the table"),
        ({"nodes.csv": NODES + "1.23457E+11,Far,7,50,1\n"}, "a spreadsheet has rounded"),
        ({"demands.csv": None, "stations.csv": "id\n12\n"}, "stations that exist already"),
        ({"existing.csv": ""}, "existing.csv has no stations"),
        ({"existing.csv": "name,lat,lon\n"}, "existing.csv has no stations"),
    ],
)
def test_what_may_be_a_misreading_is_said(tmp_path, files, warning):
    assert warning in said(imported(tmp_path, CLEAN | files))


def test_skipped_rows_are_reported(tmp_path):
    outcome = imported(tmp_path, CLEAN | {"demands.csv": DEMANDS + "C,Z,1\nC,12,n/a\n"}, skip_bad_rows=True)
    assert rows(outcome.instance) == RHINE
    assert "Rows with a fault: 2 (demands.csv, row 4" in said(outcome, Kind.SKIPPED)


def test_two_tables_of_trips_are_not_added_up_unasked(tmp_path):
    with pytest.raises(Question, match="could each be the trips"):
        imported(tmp_path, {"edges.csv": EDGES, "trips 2025.csv": DEMANDS, "trips 2030.csv": DEMANDS})


def test_a_matrix_of_distances_is_not_taken_for_trips(tmp_path):
    outcome = imported(tmp_path, {"edges.csv": EDGES, "distances.csv": ",007,12\n007,0,28\n12,28,0\n"})
    assert not outcome.instance.demands
    assert "distances.csv" in said(outcome, Kind.SKIPPED)


def test_columns_without_a_header_are_guessed_aloud(tmp_path):
    outcome = imported(tmp_path, {"arcs.txt": "1\t2.5\t7\t8\n2\t3.5\t8\t9\n", "od.txt": "7 9 40\n8 9 2\n"})
    assert outcome.instance.roads == (Road("7", "8", 2.5), Road("8", "9", 3.5))
    assert outcome.instance.demands[0] == Demand("7", "9", 40)
    assert "length = column B" in said(outcome)


def test_files_that_come_together_share_a_code_page(tmp_path):
    files = {
        "nodes.csv": "Town;Cost (€)\nPlzeň;2\nČáslav;3\nAš;4\n",
        "edges.csv": "from;to;km\nPlzeň;Aš;5\nAš;Čáslav;6\n",
        "demands.csv": "from;to;trips\nAš;Čáslav;6\n",
        "existing.csv": "name\nČáslav\n",  # alone, this is as likely Èáslav
    }
    outcome = imported(tmp_path, {name: text.encode("cp1250") for name, text in files.items()})
    assert list(outcome.instance.node_by_id) == ["Plzeň", "Čáslav", "Aš"]
    assert outcome.instance.node_by_id["Čáslav"].site is Site.EXISTING
    assert said(outcome).count("read as cp1250") == 4
    assert "€" not in said(outcome)  # it looks the same in any page, so it is no sample


def test_a_footnote_right_under_a_table_is_not_data(tmp_path):
    outcome = imported(tmp_path, {name: text + "Source: census 2021\n" for name, text in CLEAN.items()})
    assert rows(outcome.instance) == RHINE
    assert "Remarks: 3" in said(outcome, Kind.SKIPPED)


def test_a_blank_cost_and_an_unused_status_are_pointed_out(tmp_path):
    nodes = "id,cost,status\n007,250000,planned\n12,,\nC,90000,Existing\n"
    warnings = said(imported(tmp_path, CLEAN | {"nodes.csv": nodes}))
    assert "given a cost of 1: 1 (12)" in warnings
    assert "status says 'existing', but is not used" in warnings


def test_cars_beside_trucks_is_a_question(tmp_path):
    with pytest.raises(Question, match="both 'Cars' and 'Trucks' could be volume"):
        imported(tmp_path, CLEAN | {"demands.csv": "from,to,Cars,Trucks\n007,12,4,5\n"})


def test_charging_points_are_stations_and_not_nodes(tmp_path):
    files = {"nodes.csv": NODES, "edges.csv": EDGES, "charging points.csv": "name,lat,lon\nP1,50.7,7.1\n"}
    nodes = imported(tmp_path, files).instance.nodes
    assert [node.site for node in nodes] == [Site.CANDIDATE, Site.EXISTING, Site.CANDIDATE]
