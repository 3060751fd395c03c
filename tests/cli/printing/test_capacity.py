import csv
import json
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from frlp_desktop import Demand, load
from frlp_desktop.sources import save
from tests.support import bypass
from tests.ui.rendering.support import text_of

SIZED = "--volumes-per day --vehicle consumption=20,power=150 --sizing share=100,stay=30"


def with_capacities(**capacities):
    return replace(bypass(), nodes=[replace(n, capacity=capacities.get(n.id)) for n in bypass().nodes])


def test_a_result_tells_capacity_from_range(ask):
    found = ask("solve --json", bypass())
    figures = [found[f"{each}_percent"] for each in ("served", "lost_to_capacity", "lost_to_range")]
    assert figures == pytest.approx([48, 32, 20])
    assert [(each["id"], each["stops"], each["full"]) for each in found["station_capacity"]] == [
        ("North", 30, True),
        ("South", 30, True),
    ]
    said = ask("solve", bypass())
    assert "2 of 2 stations are full. 32.00 % of traffic is lost to capacity, and 20.00 % to range." in said
    assert "steered" in said and "No station is full. Nothing" in ask("solve --capacity 500", bypass())


def test_a_trip_is_split_and_served_in_part(ask):
    line, network = "evaluate --open North,South", with_capacities(North=50)
    found = ask(f"{line} {SIZED} --json", network)
    trip = found["trips"][0]
    assert trip["volume_served"] == pytest.approx(80)
    assert [(round(each["volume"], 6), each["stops"]) for each in trip["routes"]] == [
        (50, ["North"]),
        (30, ["South"]),
    ]
    sizes = [each[key] for each in found["station_sizes"] for key in ("stops_a_day", "kwh_a_day")]
    assert sizes == pytest.approx([50, 50 * 20 * 0.2, 30, 30 * 30 * 0.2])
    assert found["regions"][1]["served_percent"] == pytest.approx(64)
    assert "turned away by full stations.\n  50.00 %, length 120 km: a > North* > z\n" in ask(line, network)
    assert ask("evaluate --open North --capacity 0 --json", bypass())["trips"][0]["reason"] == "full"


def test_the_files_and_the_report_go_by_the_split(ask, tmp_path):
    outputs = " ".join(f"--output {tmp_path}/a.{kind}" for kind in ("xlsx", "pdf", "geojson"))
    ask(f"solve {outputs}", with_capacities(North=90))
    book = load_workbook(tmp_path / "a.xlsx")

    def columns(sheet, *names):
        header, *rows = book[sheet].values
        return [row[header.index(name)] for row in rows for name in names]

    assert sum(columns("routes", "volume")) == pytest.approx(100)
    assert columns("trips", "volume_served") == [100, 0]
    assert columns("stations", "percent_lost_without") == pytest.approx([56, 8])
    assert columns("stations", "volume_stopping") == pytest.approx(columns("stations", "stops"))
    layers = [
        f["properties"]["layer"] for f in json.loads((tmp_path / "a.geojson").read_text("utf-8"))["features"]
    ]
    assert layers.count("routes") == 2
    ask(f"solve {outputs}", bypass())
    assert dict(load_workbook(tmp_path / "a.xlsx").active.values)["Percent lost to capacity"] == 32
    text = " ".join(text_of(tmp_path / "a.pdf").split())
    for words in ("2 of 2 stations are full", "North 24.00 % Full", "stations are full 1 40 32.00 %"):
        assert words in text


@pytest.mark.parametrize("limit", ["chargers=2", "mw=0.4"])
def test_a_full_station_gets_the_chargers_that_it_was_limited_to(ask, limit):
    found = ask(f"solve --capacity-from {limit} {SIZED} --json", bypass())
    assert found["station_capacity"][0]["capacity"] == pytest.approx(1.979 / 0.06, rel=1e-3)
    assert [each["chargers"] for each in found["station_sizes"]] == [2, 2]


def test_the_capacity_column_may_hold_chargers(ask):
    found = ask(f"solve --capacity-from chargers {SIZED} --json", with_capacities(North=1, South=3))
    assert [each["chargers"] for each in found["station_sizes"]] == [1, 3]


@pytest.mark.parametrize(
    ("flags", "advice"),
    [
        ("--capacity-from mw=5", "the power of a charger (--vehicle power=KW)"),
        (f"--capacity-from chargers {SIZED}", "no node has a capacity"),
        (f"--capacity-from chargers=-2 {SIZED}", "at least 0"),
        (f"--capacity-from chargers=2 --capacity 5 {SIZED}", "not both"),
    ],
)
def test_a_limit_that_cannot_be_worked_out_is_refused(ask, flags, advice):
    assert advice in ask(f"solve {flags}", bypass(), code=2)


def test_capacities_pass_through_tables_and_a_negative_one_is_refused_once_it_counts(ask, tmp_path):
    save(with_capacities(North=12.5), tmp_path / "tables")
    assert load(tmp_path / "tables").node_by_id["North"].capacity == 12.5
    with (tmp_path / "tables/nodes.csv").open(newline="") as file:
        rows = [["-3" if cell == "12.5" else cell for cell in row] for row in csv.reader(file)]
    with (tmp_path / "tables/nodes.csv").open("w", newline="") as file:
        csv.writer(file).writerows(rows)
    network = replace(load(tmp_path / "tables"), scenario=bypass().scenario)
    assert "Give node North a capacity of 0 or more" in ask("solve", network, code=2)
    assert ask("solve --capacity none --json", network)["served_percent"] == 80


def test_studies_count_what_capacity_lets_through(ask):
    network = bypass(demands=[Demand("a", "z", 100)])
    assert "Trips that B gains: 1 (30.00 % of traffic)" in ask("compare --stations 1,2", network)
    phases = ask("rollout --stations 1,2 --json", network)["phases"]
    assert [each["served_percent"] for each in phases] == pytest.approx([30, 60])


def test_the_nodes_own_capacities_limit_nothing_if_there_are_none(ask):
    assert "No node has a capacity" in ask("solve --capacity nodes")
    assert "No node has a capacity" not in ask("solve --capacity 5")
