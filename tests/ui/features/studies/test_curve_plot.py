import pytest

from frlp_desktop import Scenario
from frlp_desktop.studies.findings import Chart, Choice, Dot
from frlp_desktop.ui.features.studies.curve_plot import CurvePlot


@pytest.mark.parametrize(("count", "last"), [(3, "Range 120"), (16, "250"), (30, "more")])
def test_the_legend_is_whole_and_covers_no_curve(qtbot, count, last):
    plot, choice = CurvePlot(), Choice("", Scenario(range=1), ())
    qtbot.addWidget(plot)
    curves = {f"Range {100 + 10 * each}": [Dot(1, each, choice)] for each in range(count)}
    plot.show_chart(Chart("Stations", "Served, %", {1: "1"}, curves))
    plot.resize(400, 210)
    plot.grab()
    legend, area = plot.legend.sceneBoundingRect(), plot.plotItem.vb.sceneBoundingRect()
    assert area.right() <= legend.left() + 1 < legend.right() <= plot.width() + 1
    assert all(label.sceneBoundingRect().bottom() <= plot.height() for _, label in plot.legend.items)
    assert plot.legend.items[-1][1].text.endswith(last) and area.width() > 100
