import subprocess
import sys

import pytest

from frlp_desktop import Demand, Instance, Node, Road, Scenario, evaluate
from frlp_desktop.model.settings.sizing import Sizing
from frlp_desktop.model.settings.vehicle import Vehicle
from frlp_desktop.model.settings.vehicle_presets import with_preset
from frlp_desktop.ui.rendering.report import write_report
from tests.support import motorway, two_towns
from tests.ui.rendering.support import text_of


def test_a_long_report_lists_every_station_with_names_as_typed(tmp_path):
    nodes = [Node(str(n), name=f"<b>Town {n}</b>") for n in range(70)]
    roads = [Road(str(n), str(n + 1), 1) for n in range(68)]
    instance = Instance(nodes, roads, [Demand("0", "68", 3), Demand("69", "0")], name="<i>R&D</i>")
    write_report(evaluate(instance, Scenario(range=5), [node.id for node in nodes]), tmp_path / "a.pdf")
    text = text_of(tmp_path / "a.pdf")
    assert all(node.name in text and f"id {node.id}\n" in text for node in nodes)
    assert all(words in text for words in ("<i>R&D</i>", "75.00 %", "No road there and back", "Page 3"))


def test_the_report_needs_no_application(tmp_path):
    script = (
        "import sys, frlp_desktop as f; from frlp_desktop.ui.rendering.report import write_report;"
        "i = f.load('example:four-nodes'); write_report(f.evaluate(i, i.scenario, ['4']), sys.argv[1])"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path / "a.pdf"], check=True)
    assert "100 % of traffic served" in text_of(tmp_path / "a.pdf")


def test_the_report_says_what_the_stations_win_and_for_which_vehicle(tmp_path):
    scenario = with_preset(Scenario(range=1), "Regional depot truck", "km")
    write_report(evaluate(two_towns(), scenario, ["Ford"]), tmp_path / "a.pdf")
    text = " ".join(text_of(tmp_path / "a.pdf").split())
    for words in (
        "66.67 % needs no new station, with a range of 300 km.",
        "The stations win 50.00 % of the remaining traffic",
        "Regional depot truck (an illustration): 330 kWh, uses 110 kWh/100 km",
        "leaves with 100 %, returns with at least 10 %",
        "Won by the new stations 1 15 16.67 %",
    ):
        assert words in text


def test_a_station_that_only_the_spacing_needs_says_so_and_gets_a_charger(tmp_path):
    vehicle, sizing = Vehicle(consumption=1, power=100), Sizing(share=1)
    scenario = Scenario(range=60, max_gap=60, vehicle=vehicle, sizing=sizing)
    write_report(evaluate(motorway(period="day"), scenario, ["a", "c", "e"]), tmp_path / "a.pdf")
    rows = [" ".join(line.split()) for line in text_of(tmp_path / "a.pdf").splitlines()]
    assert any(row.startswith("e 0.00 % Needed 0 0 1 100 ") for row in rows)
    assert any(row.startswith("a 60.00 % – ") for row in rows)


@pytest.mark.parametrize("count", [3, 6, 9, 12])
def test_the_closing_section_has_no_page_of_its_own(tmp_path, count):
    nodes = [Node(str(n), x=n, y=0) for n in range(count)]
    instance = Instance(nodes, [Road(str(n), str(n + 1), 1) for n in range(count - 1)], [Demand("0", "1")])
    write_report(evaluate(instance, Scenario(range=5), [node.id for node in nodes]), tmp_path / "a.pdf")
    (page,) = [page for page in text_of(tmp_path / "a.pdf").split("\f") if "About these figures" in page]
    assert "Assumptions" in page


def test_the_report_says_that_nobody_is_taken_to_charge_at_home(tmp_path):
    write_report(evaluate(two_towns(), Scenario(range=500), ["Ford"]), tmp_path / "a.pdf")
    text = " ".join(text_of(tmp_path / "a.pdf").split())
    assert "none is, since no vehicle is taken to charge at home or a depot." in text
    assert text.count("To size the stations") == 1
