import sys
from dataclasses import replace
from xml.etree import ElementTree

import openpyxl
import pyogrio
import pytest
from PySide6.QtGui import QColor, QImage

from frlp_desktop import load
from frlp_desktop.ui.toolkit.theme import DARK, LIGHT
from tests.ui.rendering.support import text_of


@pytest.fixture
def export(window, tmp_path, choose_file, qtbot):
    def run(action, name, kind=""):
        choose_file(tmp_path / name, kind)
        window.statusBar().clearMessage()
        action() if callable(action) else window.action(action).trigger()
        qtbot.waitUntil(lambda: "Exported" in window.statusBar().currentMessage())
        return tmp_path / name

    return run


def has_color(png, color):
    return QColor(color).rgb().to_bytes(4, sys.byteorder) in bytes(QImage(str(png)).constBits())


def test_the_network_goes_out_with_its_scenario_and_the_picked_suffix(window, export, tmp_path):
    export("export_network", "mine", "Excel workbook (*.xlsx)")
    assert load(tmp_path / "mine.xlsx") == replace(
        window.session.instance(), scenario=window.session.scenario
    )


def test_a_solved_plan_goes_out_in_every_form(window, solve, export, tmp_path):
    assert not window.action("export_results").isEnabled()
    solve(window, range=12, deviation=1.5, stations=1)
    assert (
        dict(openpyxl.load_workbook(export("export_results", "a.xlsx"))["summary"].values)["Status"]
        == "optimal"
    )
    export("export_results", "plan", "GeoPackage, for a GIS (*.gpkg)")
    assert pyogrio.read_info(tmp_path / "plan.gpkg", layer="stations")["features"] == 1
    assert has_color(export("export_map", "map.png"), LIGHT.station)
    assert "New station" in ElementTree.tostring(
        ElementTree.parse(export("export_view", "map.svg")).getroot(), "unicode"
    )
    plot, exports = window.show_panel("progress").bounds_plot, window.features["transfer"].exports
    size = plot.size()
    window.action("theme_dark").trigger()
    assert has_color(export(lambda: exports.plot(plot), "plot.png"), LIGHT.station)
    assert plot.backgroundBrush().color() == QColor(DARK.base)
    assert "Best plan" in export(lambda: exports.plot(plot), "plot.svg").read_text("utf-8")
    assert plot.size() == size
    assert "Proven best" in text_of(export("export_report", "report.pdf"))


def test_stations_chosen_by_hand_are_not_reported_as_best(window, solve, export, qtbot):
    solve(window, range=12, deviation=1.5, stations=1)
    window.session.show_stations(["3", "4"])
    qtbot.waitUntil(window.action("export_report").isEnabled)
    assert "not claimed to be the best" in text_of(export("export_report", "report.pdf"))
