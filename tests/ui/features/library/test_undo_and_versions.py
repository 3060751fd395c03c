"""Undo outlasts looking elsewhere, takes back the last thing done, and no what-if goes unasked."""

import pytest
from PySide6.QtWidgets import QApplication

from frlp_desktop import Road, load
from frlp_desktop.editing.document import Edit
from frlp_desktop.library import location
from frlp_desktop.library.repository import Library
from frlp_desktop.ui.state import undo
from tests.library.samples import SCENARIO, set_read_only
from tests.support import four_nodes
from tests.ui.gestures import answer_with, click, control, enter, fill, panel_of, press, push


@pytest.fixture
def desk(launch, library):
    library.add(four_nodes(name="Four", scenario=SCENARIO))
    desk = launch()
    desk.window.map.setFocus()
    return desk


def try_station(desk, *node_ids):
    push(desk.window, "what_if_tool_button")
    click(desk.window, *node_ids)


def test_deleting_everything_is_undone_after_a_run_and_a_restart(desk, solve, launch):
    solve(desk.window)
    whole = desk.session.instance()
    press("Ctrl+A", "Del")
    desk.settle()
    desk.click(desk.runs, 0)
    desk.press(desk.banner.buttons, "Back to the Present")
    assert not desk.session.document.nodes and desk.window.action("undo").isEnabled()
    desk.window.close()
    again = launch()
    push(again.window, "undo_button")
    again.settle()
    assert again.session.instance() == load("library:Four") == whole
    assert again.window.toast.isVisible() and again.window.toast.label.text().startswith("Undone: Delete")
    assert (again.window.map.pixel_of("1") - again.window.map.pixel_of("2")).manhattanLength() > 100
    again.add_node("new")
    assert len(again.session.document.nodes) == 5


def test_undo_takes_back_a_what_if_click_before_an_older_edit(desk, solve):
    session = desk.session
    session.do(Edit("Lengthen road", roads={0: Road("1", "2", 4.5)}))
    result = solve(desk.window)
    try_station(desk, "3")
    press("Ctrl+Z")
    assert desk.window.toast.label.text() in ("Undone: What-if: open 3", "Undone: What-if: close 3")
    assert (session.plan.stations, session.plan.label) == (result.stations, "")
    assert session.document.roads[0].length == 4.5


def test_a_typed_setting_is_undone_from_within_its_field(desk):
    desk.add_node("older")
    fill(control(desk.window, "scenario_range"), "250")
    press("Ctrl+Z")
    assert desk.window.toast.label.text() == "Undone: Change range to 250"
    assert desk.session.scenario == SCENARIO and "older" in desk.session.document.node_key
    fill(control(desk.window, "scenario_range"), "25", then="")
    press("Ctrl+Z")
    assert "older" in desk.session.document.node_key


def test_stepping_one_setting_is_one_step(desk, monkeypatch):
    monkeypatch.setattr(undo, "BURST_SECONDS", 1e9)
    control(desk.window, "scenario_stations").setFocus()
    press("Up", "Up", "Up")
    assert (desk.session.undo_stack.count(), desk.session.scenario.stations) == (1, 4)
    desk.settle()
    press("Down", "Down", "Down")
    assert (desk.session.undo_stack.count(), desk.session.scenario) == (0, SCENARIO)


def test_a_what_if_follows_edits_and_outlasts_a_restart(desk, solve, launch):
    result = solve(desk.window)
    try_station(desk, "3")
    stations = desk.session.plan.stations
    desk.add_node("new")
    assert (desk.session.plan.stations, desk.session.plan.instance) == (stations, desk.session.instance())
    press("Ctrl+Z")
    desk.window.close()
    again = launch()
    assert (again.session.plan.stations, again.session.result) == (stations, result)
    assert again.session.what_if


@pytest.mark.parametrize(("answer", "kept"), [("Keep", 1), ("Discard", 0), ("Undo", 0), ("none", 1)])
def test_a_what_if_that_makes_way_is_asked_about(desk, solve, library, answer, kept):
    try_station(desk, "3", "4")
    solve(desk.window)
    assert desk.banner.isVisible() and "Keep the what-if" in desk.banner.label.text()
    if answer == "Undo":
        push(desk.window, "undo_button")
        assert desk.session.plan.stations == ("3", "4")
    elif answer != "none":
        desk.press(desk.banner.buttons, answer)
    assert desk.banner.isVisible() == (answer == "none")
    desk.window.close()
    found = library.what_ifs.of(library.find("Four").id)
    assert [(each.stations, each.served_percent) for each in found] == [(("3", "4"), 100)] * kept


def test_a_kept_what_if_reopens_and_is_never_called_best(desk, qtbot):
    try_station(desk, "4")
    panel_of(desk.window, "plan")
    push(desk.window, "what_if_store_button")
    push(desk.window, "what_if_back_button")
    desk.add_node("later")
    desk.settle()
    assert not desk.banner.isVisible()
    desk.click(desk.runs, 0)
    qtbot.waitUntil(lambda: desk.session.evaluation is not None)
    assert (desk.session.plan.stations, desk.session.plan.instance.nodes) == (("4",), four_nodes().nodes)
    [card] = desk.runs.cards
    said = [card.title, card.detail, card.tip, control(desk.window, "outcome").verdict.text()]
    assert card.is_shown and card.title == "100 % · 1 station"
    assert not any(word in " ".join(said).lower() for word in ("best", "optimal", "proven"))


def test_an_abandoned_state_is_named_restored_and_deleted(desk, qtbot):
    session = desk.session
    desk.add_node("abandoned")
    wanted = session.instance()
    press("Ctrl+Z")
    desk.add_node("instead")
    present = session.instance()
    press("Ctrl+Shift+H")
    versions = desk.panel.history.versions
    assert versions.list.cards[1].detail.endswith("undone")
    desk.click(versions.list, 1)
    push(desk.window, "version_name")
    enter("<b>Council</b> & co")
    qtbot.waitUntil(lambda: versions.list.cards[0].title == "<b>Council</b> & co")
    assert session.instance() == present
    desk.click(versions.list, 0)
    push(desk.window, "version_restore")
    qtbot.waitUntil(lambda: session.instance() == wanted)
    assert desk.window.action("undo").text() == "&Undo Restore “<b>Council</b> && co”"
    push(desk.window, "undo_button")
    assert session.instance() == present
    answer_with(desk.window, "Delete")
    versions.list.removal_asked.emit(versions.list.cards[0])
    desk.settle()
    assert not desk.shelf.catalogue.versions


def test_opening_the_original_again_goes_on_with_the_copy_s_history(launch):
    desk = launch("example:four-nodes")
    original = desk.session.scenario
    desk.add_node("undone")
    desk.session.undo_stack.undo()
    desk.window.open_source("example:four-nodes")
    desk.settle()
    assert desk.session.undo_stack.redoText() == "Add node"
    desk.session.set_scenario(original.changed(range=99))
    desk.window.open_source("example:four-nodes")
    desk.add_node("before the copy was found")
    desk.session.undo_stack.undo()
    desk.settle()
    assert (len(desk.titles), desk.session.scenario) == (1, original)
    desk.session.undo_stack.undo()
    assert desk.session.scenario.range == 99
    assert len(desk.session.undo_stack.history.steps) == 5


def test_a_conflicting_copy_has_the_history_too(desk, launch, library):
    desk.add_node("mine")
    desk.settle()
    library.change_details(library.find("Four").id, notes="From elsewhere")
    desk.add_node("too")
    desk.window.close()
    again = launch("library:Four (conflicting copy)")
    again.session.undo_stack.setIndex(0)
    assert again.session.instance().nodes == four_nodes().nodes


def test_unsaved_work_that_moves_into_a_backup_keeps_its_history(desk, library, launch, tmp_path):
    desk.add_node("saved")
    desk.settle()
    library.back_up(tmp_path / "backup.sqlite")
    set_read_only(library.path)
    desk.session.set_scenario(SCENARIO.changed(range=99))
    desk.shelf.commands.use_library(tmp_path / "backup.sqlite")
    desk.window.close()
    session = launch().session
    assert (session.scenario.range, session.undo_stack.count()) == (99, 2)
    session.undo_stack.setIndex(0)
    assert session.instance() == four_nodes(name="Four", scenario=SCENARIO)


def test_a_library_in_a_synced_folder_is_warned_of_until_accepted(launch, tmp_path):
    location.choose(Library(tmp_path / "Dropbox" / "plans.sqlite").path)
    desk = launch()
    desk.qtbot.waitUntil(lambda: "synced folder" in desk.banner.label.text())
    desk.press(desk.banner.buttons, "Use It Anyway")
    desk.window.close()
    again = launch()
    QApplication.processEvents()
    assert not again.banner.isVisible()
