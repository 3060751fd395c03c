import shutil
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import openpyxl
import pytest
from PySide6.QtGui import QColor, QImage
from PySide6.QtWidgets import QFileDialog

from frlp_desktop import Demand, Instance, Node, Road, Scenario, evaluate, load
from frlp_desktop.ui.rendering.report import write_report
from frlp_desktop.ui.toolkit.theme import LIGHT


@pytest.fixture
def export(window, tmp_path, monkeypatch, qtbot):
    def run(action, name, kind=""):
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / name), kind))
        window.statusBar().clearMessage()
        action() if callable(action) else window.action(action).trigger()
        qtbot.waitUntil(lambda: "Exported" in window.statusBar().currentMessage(), timeout=30_000)
        return tmp_path / name

    return run


def text_of(pdf):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed")
    return subprocess.run(["pdftotext", "-layout", pdf, "-"], capture_output=True, check=True).stdout.decode()


def has_color(png, color):
    return QColor(color).rgb().to_bytes(4, sys.byteorder) in bytes(QImage(str(png)).constBits())


def test_the_network_goes_out_with_its_scenario_and_the_picked_suffix(window, export, tmp_path):
    export("export_network", "mine", "Excel workbook (*.xlsx)")
    assert load(tmp_path / "mine.xlsx") == replace(
        window.session.instance(), scenario=window.session.scenario
    )


def test_a_solved_plan_goes_out_in_every_form(window, solve, export):
    assert not window.action("export_results").isEnabled()
    solve(window, range=12, deviation=1.5, stations=1)
    assert (
        dict(openpyxl.load_workbook(export("export_results", "a.xlsx"))["summary"].values)["Status"]
        == "optimal"
    )
    assert has_color(export("export_map", "map.png"), LIGHT.station)
    assert "New station" in ElementTree.tostring(
        ElementTree.parse(export("export_view", "map.svg")).getroot(), "unicode"
    )
    plot, exports = window.show_panel("progress").bounds_plot, window.features["transfer"].exports
    size = plot.size()
    assert has_color(export(lambda: exports.plot(plot), "plot.png"), LIGHT.station)
    assert "Best plan" in export(lambda: exports.plot(plot), "plot.svg").read_text("utf-8")
    assert plot.size() == size
    assert "Proven best" in text_of(export("export_report", "report.pdf"))


def test_stations_chosen_by_hand_are_not_reported_as_best(window, solve, export, qtbot):
    solve(window, range=12, deviation=1.5, stations=1)
    window.session.show_stations(["3", "4"])
    qtbot.waitUntil(window.action("export_report").isEnabled, timeout=30_000)
    assert "not claimed to be the best" in text_of(export("export_report", "report.pdf"))


def test_a_long_report_lists_every_station_with_names_as_typed(tmp_path):
    nodes = [Node(str(n), name=f"<b>Town {n}</b>") for n in range(70)]
    roads = [Road(str(n), str(n + 1), 1) for n in range(68)]
    instance = Instance(nodes, roads, [Demand("0", "68", 3), Demand("69", "0")], name="<i>R&D</i>")
    write_report(evaluate(instance, Scenario(range=5), [node.id for node in nodes]), tmp_path / "a.pdf")
    text = text_of(tmp_path / "a.pdf")
    assert all(f"{node.name} ({node.id})" in text for node in nodes)
    assert all(words in text for words in ("<i>R&D</i>", "75.00 %", "No road there and back", "Page 3"))


def test_the_report_needs_no_application(tmp_path):
    script = (
        "import sys, frlp_desktop as f; from frlp_desktop.ui.rendering.report import write_report;"
        "i = f.load('example:four-nodes'); write_report(f.evaluate(i, i.scenario, ['4']), sys.argv[1])"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path / "a.pdf"], check=True)
    assert "100 % of trips served" in text_of(tmp_path / "a.pdf")
