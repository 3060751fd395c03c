import json
from dataclasses import replace

import pytest
from openpyxl import load_workbook

from frlp_desktop import Demand
from tests.formats.polygons import boxes
from tests.support import bypass, motorway


def test_a_plan_is_checked_without_trips(ask, tmp_path):
    line, network = "evaluate --open c --max-gap 60", motorway(demands=())
    found = ask(f"{line} --json --output {tmp_path}/a.xlsx --output {tmp_path}/a.geojson", network)
    assert found["meets_rules"] is False
    assert found["corridors"][0]["percent_within"] == pytest.approx(100 / 3)
    assert [({each["from"], each["to"]}, each["length"]) for each in found["stretches"]] == [
        ({"c", "g"}, 120)
    ]
    assert {"corridors", "stretches", "regions"} <= set(load_workbook(tmp_path / "a.xlsx").sheetnames)
    features = json.loads((tmp_path / "a.geojson").read_text("utf-8"))["features"]
    assert [
        len(f["geometry"]["coordinates"]) for f in features if f["properties"]["layer"] == "stretches"
    ] == [5]
    assert ask(line, network).startswith(
        "1 new station.\nBreaks the rules: 1 long stretch. 33.33 % of 180 km"
    )


def test_a_preset_goes_by_the_names_of_corridors_and_a_saved_rule_can_be_lifted(ask):
    line = "evaluate --open c --corridor core=A1 --corridor Comprehensive=primary --max-gap afir-trucks"
    found = ask(f"{line} --json")["corridors"]
    assert [(each["corridor"], each["max_gap"], each["complies"]) for each in found] == [
        ("Comprehensive", 100, True),
        ("core", 60, False),
    ]
    assert "certifies nothing" in ask(line)
    ruled = motorway(scenario=motorway().scenario.changed(max_gap=60))
    assert "meets_rules" not in ask("evaluate --open c --max-gap none --json", ruled)


def test_regions_come_from_polygons(ask, tmp_path):
    layer = boxes(tmp_path / "r.geojson", Land=(-9, -9, 200, 20), City=(-1, -1, 1, 1))
    found = ask(f"evaluate --open a --regions {layer} --region-floor 10 --json")["regions"]
    assert [(r["region"], r["served_percent"], r["meets_floor"]) for r in found] == [
        ("City", 100, True),
        ("Land", 0, False),
    ]
    assert "Its fields are name, code" in ask(f"evaluate --open a --regions {layer}@title", code=2)
    boxes(layer, Far=(500, 500, 600, 600))
    assert "no node lies in a polygon of r.geojson" in ask(f"evaluate --open a --regions {layer}", code=2)


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("evaluate --open a --max-gap core=60", "--max-gap 60"),
        ("evaluate --open a --off-corridor 3", "give --max-gap too"),
        ("sweep --region-floor 50,80", "--regions FILE"),
        ("sweep --max-gap nevi,60", "Give numbers"),
        ("solve --capacity -4", "at least 0"),
        ("evaluate --open a --capacity -4", "at least 0"),
        ("solve --max-gap core=60", "--max-gap 60"),
        ("solve --corridor main=A1 --max-gap core=60", "The corridors are main."),
        ("solve --region-floor 50", "--regions FILE"),
        ("evaluate --open a --region-floor 50", "--regions FILE"),
    ],
)
def test_a_refusal_says_what_would_work(ask, line, advice):
    assert advice in ask(line, motorway() if "floor" not in line else _without_regions(), code=2)


def test_a_solve_keeps_the_rules_or_says_what_they_need(ask):
    found = ask("solve --max-gap 60 --stations 2 --json")
    assert (found["stations"], found["meets_rules"]) == (["c", "e"], True)
    assert "cannot be met with 1 new station: they need at least 2" in ask(
        "solve --max-gap 60 --stations 1", code=1
    )
    for study in ("sweep", "compare", "rollout"):
        assert "infeasible: the rules need 2" in ask(f"{study} --max-gap 60 --stations 1,2")
    assert "--cover 0 finds the cheapest" in ask("evaluate --open c --max-gap 60")
    found = ask("solve --region-floor 60 --stations 2 --json")
    assert (found["served_percent"], found["meets_rules"]) == (pytest.approx(70), True)
    assert "The rules cost 20.00 points of traffic" in ask("compare --region-floor none,60")


@pytest.mark.parametrize(
    ("line", "code"), [("solve", 1), ("solve --cover 0", 1), ("evaluate --open North", 0)]
)
def test_floors_that_compete_for_capacity_are_told_the_floor_that_works(ask, line, code):
    network = bypass(demands=[Demand("a", "z", 100), Demand("z", "a", 100)])
    said = ask(f"{line} --region-floor 80", network, code)
    assert "Lower the floor to 50 %, or raise the capacities." in said
    assert "least cost" not in said and "Out of reach" not in said
    regions = ask("solve --region-floor 50 --json", network)["regions"]
    assert [(r["served_percent"], r["percent_of_servable"], r["meets_floor"]) for r in regions[:2]] == [
        (pytest.approx(30), pytest.approx(50), True)
    ] * 2


def _without_regions():
    return replace(motorway(), nodes=[replace(node, region="") for node in motorway().nodes])
