import pytest

from frlp_desktop.ui.toolkit.plots import Plot


@pytest.fixture
def plot(qtbot):
    plot = Plot("plot", "A plot")
    qtbot.addWidget(plot)
    return plot


@pytest.mark.parametrize(("title", "highest"), [("Served, %", 100), ("Cost", 150)])
def test_the_margins_of_an_axis_have_no_impossible_ticks(plot, title, highest):
    plot.set_titles("Seconds", title)
    ticks = [tick for _, level in plot.getAxis("left").tickValues(-50, 151, 300) for tick in level]
    assert (min(ticks), max(ticks)) == (0, highest)


def test_a_new_title_leaves_fractions_of_a_second_unscaled(plot):
    plot.set_titles("Seconds", "Served, %")
    plot.setXRange(0, 0.7)
    plot.set_titles("Seconds", "Cost")
    assert plot.getAxis("bottom").autoSIPrefixScale == 1
