import threading

from PySide6.QtTest import QTest

from frlp_desktop import Demand, Instance, Node, Road
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.roads import change_roads
from frlp_desktop.routing.distances import tables
from tests.ui.gestures import LEFT, PLAIN, control, fill, panel_of


def settled(window, qtbot):
    checker, panel = window.features["inspect"].checker, panel_of(window, "problems")
    qtbot.waitUntil(lambda: checker.findings is not None and checker.findings.final)
    return panel


def titles(panel):
    return [panel.tree.topLevelItem(row).text(0) for row in range(panel.tree.topLevelItemCount())]


def choose(tree, item):
    QTest.mouseClick(tree.viewport(), LEFT, PLAIN, tree.visualItemRect(item).center())


def test_entries_lead_to_their_place_and_go_when_it_is_mended(window, qtbot):
    session = window.session
    session.do(change_roads(session.document, {1: {"length": 130}}))
    panel = settled(window, qtbot)
    assert titles(panel) == [
        "1 road longer than the range of 100 km",
        "1 trip cannot be served even with every site open",
    ]
    assert window.tabs.tabText(window.tabs.currentIndex()) == "Problems (2)"
    choose(panel.tree, panel.tree.topLevelItem(1).child(0))
    assert session.selection.demands == {0}
    assert "130 km from" in panel.advice.text() and "<b>Bold</b> & Co" in panel.advice.text()
    camera = window.map.camera
    choose(panel.tree, panel.tree.topLevelItem(0).child(0))
    assert session.selection.roads == {1}
    assert window.map.camera == camera  # the road was in plain view
    fill(control(window, "road_length"), "30")
    assert titles(panel) == []
    assert "No problems found" in settled(window, qtbot).advice.text()


def test_past_the_engines_limit_the_cheap_checks_still_run(window, qtbot, monkeypatch):
    monkeypatch.setattr(tables, "MOST_END_DISTANCES", 3)
    window.session.set_scenario(window.session.scenario.changed(range=30))
    panel = settled(window, qtbot)
    assert titles(panel) == ["4 roads longer than the range of 30 km"]
    assert "Not checked" in panel.note.text() and "past the limit" in panel.note.text()


def test_a_sound_network_needs_no_routes_and_its_dead_end_is_not_counted(window, qtbot, monkeypatch):
    monkeypatch.setattr(tables, "MOST_END_DISTANCES", 0)
    nodes = [Node("a", x=0, y=0), Node("b", x=1, y=0), Node("c", x=2, y=0, site="forbidden")]
    roads = [Road("a", "b", 1), Road("b", "c", 1, oneway=True)]
    window.session.open(Document.of(Instance(nodes, roads, [Demand("a", "b")])))
    panel = settled(window, qtbot)
    assert titles(panel) == ["1 one-way dead end, with no site or trip there"]
    assert window.tabs.tabText(window.tabs.currentIndex()) == "Problems"
    assert "every trip can be served" in panel.advice.text() and panel.note.text() == ""
    choose(panel.tree, panel.tree.topLevelItem(0))
    assert window.session.selection.nodes == {2} and "Nothing needs mending" in panel.advice.text()


def test_routes_are_not_checked_during_a_solve(window, qtbot):
    go_on = threading.Event()
    window.solver.gates.append(lambda event, stop: go_on.wait())
    window.solver.start()
    panel = panel_of(window, "problems")
    try:
        qtbot.waitUntil(lambda: "waits for the solve" in panel.note.text())
    finally:
        go_on.set()
    assert settled(window, qtbot).note.text() == ""


def test_the_count_in_the_tab_stays_while_an_edit_is_checked(window, qtbot):
    session, shown = window.session, set()

    def title():
        return window.tabs.tabText(window.tabs.currentIndex())

    session.do(change_roads(session.document, {1: {"length": 130}}))
    settled(window, qtbot)
    window.features["inspect"].checker.changed.connect(lambda: shown.add(title()))
    session.do(change_roads(session.document, {1: {"length": 140}}))
    settled(window, qtbot)
    assert shown == {"Problems (2)"}
    session.open(Document.of(Instance()))
    assert title() == "Problems"
