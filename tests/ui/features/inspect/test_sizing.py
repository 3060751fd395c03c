from dataclasses import replace

import pytest

from frlp_desktop import Demand, Instance, Node, Road, Scenario
from frlp_desktop.editing.document import Document
from frlp_desktop.model.settings.sizing import Sizing
from frlp_desktop.model.settings.vehicle import Vehicle
from frlp_desktop.ui.features.inspect.cells import Cells
from frlp_desktop.ui.features.inspect.fields import fields_of
from tests.ui.features.inspect.support import corridor
from tests.ui.gestures import column, control, fill, panel_of, push


def answer(window, period, **numbers):
    push(window, "size_line")
    dialog = control(window, "sizing_dialog")
    dialog.period.setCurrentText(period)
    for name, text in numbers.items():
        dialog.boxes[name].setValue(float(text))
    dialog.button.click()
    return dialog


def listed(panel, title):
    titles = [each.title for each in panel.model.columns.values()]
    return column(panel.table, titles.index(title)) if title in titles else None


def test_sizes_are_asked_for_and_follow_without_another_solve(window, solve, qtbot):
    result, panel = solve(window), panel_of(window, "plan")
    assert "say what period the volumes are for" in panel.size_line.accessibleDescription()
    assert listed(panel, "Stops a day") is None
    answer(window, "Day", share="10", consumption="20", power="50")
    qtbot.waitUntil(lambda: listed(panel, "Stops a day") == ["13", "12"])
    assert (listed(panel, "kWh a day"), listed(panel, "Chargers")) == (["208", "192"], ["1", "1"])
    assert "2 chargers with a peak of 100 kW" in panel.summary.text()
    assert window.session.result is result and control(window, "outcome").verdict.text() == "✓ Proven best"
    window.session.undo_stack.undo()
    assert listed(panel, "Stops a day") is None


def test_an_estimate_is_sized_only_once_it_has_a_total(window, solve, qtbot):
    window.session.open(Document.of(replace(corridor(), trips_estimated=True)))
    solve(window)
    panel = panel_of(window, "plan")
    dialog = answer(window, "Day", share="10")
    assert "no scale of its own" in dialog.note.text() and not window.session.instance().period
    dialog.boxes["total"].setValue(1000)
    dialog.button.click()
    qtbot.waitUntil(lambda: listed(panel, "Stops a day") == ["130", "120"])
    assert "New stations, as an estimate: 250 stops a day." in panel.summary.text()


@pytest.mark.parametrize(("by", "limit"), [("Chargers", "2"), ("Grid connection", "0.4")])
def test_a_capacity_follows_from_chargers_or_the_grid(window, by, limit):
    session, vehicle = window.session, Vehicle(consumption=0.2, power=150)
    scenario = Scenario(range=100, stations=2, vehicle=vehicle, sizing=Sizing(share=50, stay=30))
    session.open(Document.of(replace(corridor(), period="week", scenario=scenario)))
    session.select(nodes=[1])
    window.action("capacity").trigger()
    dialog = control(window, "capacity_dialog")
    dialog.by.setCurrentText(by)
    dialog.limit.setValue(float(limit))
    dialog.button.click()
    capacities = [node.capacity for node in session.instance().nodes]
    assert capacities == [None, pytest.approx(1.979 / 0.06 * 7 * 2, rel=1e-3), None, None, None]
    assert session.scenario.capacity == "nodes"


def test_a_typed_capacity_offers_to_count(window):
    window.show_panel("selection")
    window.session.select(nodes=[1])
    fill(control(window, "node_capacity"), "40")
    assert window.session.instance().nodes[1].capacity == 40 and window.session.scenario.capacity is None
    window.notice.button.click()
    assert window.session.scenario.capacity == "nodes"


def test_a_nameless_site_is_shown_and_typed_as_the_map_calls_it():
    nodes = [Node("11", x=14.5, y=50.1), Node("12", x=16.65, y=49.2)]
    document = Document.of(Instance(nodes, [Road("11", "12", 200)], [Demand("11", "12")], geographic=True))
    for table in ("roads", "demands"):
        end, cells = fields_of(table, document)[1], Cells(document)
        assert end.shown("12", document) == cells.text(end, "12") == "near Brno"
        assert cells.read(end, "near Brno") == "12"
