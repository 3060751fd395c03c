"""Two windows on one library, and libraries that fail."""

import sqlite3
from contextlib import closing

import pytest

from frlp_desktop import load
from frlp_desktop.library import database
from frlp_desktop.library.access import open_library
from frlp_desktop.ui.features.library.saving.leaving import export_work
from tests.library.samples import SCENARIO, query, set_read_only
from tests.support import four_nodes
from tests.ui.gestures import answer_with


@pytest.fixture
def desk(launch, library):
    library.add(four_nodes(name="Four", scenario=SCENARIO))
    return launch()


def test_two_windows_both_keep_their_edits(desk, launch):
    other = launch()
    desk.add_node("first")
    desk.settle()
    other.add_node("second")
    other.settle()
    assert "nothing is overwritten" in other.window.notice.label.text()
    other.add_node("third")
    other.settle()
    assert load("library:Four") == desk.session.instance()
    assert load("library:Four (conflicting copy)") == other.session.instance()
    other.press([other.window.notice.button], "Open the Other")
    assert other.session.instance() == desk.session.instance()


def test_a_window_notices_changes_made_elsewhere(qtbot, desk, library):
    library.change_details(library.find("Four").id, notes="From elsewhere")
    qtbot.waitUntil(desk.banner.isVisible)
    desk.press(desk.banner.buttons, "Load the Latest")
    assert desk.session.instance().notes == "From elsewhere"
    assert not desk.banner.isVisible()


def test_a_run_outlives_the_deletion_of_its_entry_elsewhere(desk, library, solve):
    entry = library.find("Four")
    library.trash(entry.id)
    library.delete_for_good([entry.id])
    solve(desk.window)
    desk.settle()
    assert library.find("Four (conflicting copy)").run_count == 1


def test_saving_resumes_by_itself_once_a_lock_is_gone(qtbot, desk, library, monkeypatch):
    # Only while locked: afterwards this test's reading may have to wait for the window's writing.
    with monkeypatch.context() as patch, closing(sqlite3.connect(library.path)) as other:
        patch.setattr(database, "LOCK_WAIT_SECONDS", 0.01)
        other.execute("BEGIN IMMEDIATE")
        for node_id in ("one", "two"):
            desk.add_node(node_id)
            desk.settle()
        assert desk.state == "Not saved"
        assert "locked" in desk.banner.label.text()
    qtbot.waitUntil(lambda: desk.state == "✓ Saved")
    assert load("library:Four") == desk.session.instance()
    assert not desk.banner.isVisible()


def test_unsaved_work_holds_the_window_open_until_it_is_exported(desk, library, choose_file, tmp_path):
    set_read_only(library.path)
    desk.add_node("precious")
    said = answer_with(desk.window, "Cancel")
    assert not desk.window.close()
    assert "read-only" in said[0]
    answer_with(desk.window, "Cancel")
    desk.window.open_source("example:four-nodes")
    assert "precious" in desk.session.document.node_key
    choose_file(tmp_path / "rescued")
    answer_with(desk.window, "Export")
    assert desk.window.close()
    assert load(tmp_path / "rescued.frlp.json") == desk.session.instance()


def test_a_rescue_that_fails_says_why(desk, choose_file, tmp_path):
    (tmp_path / "file").touch()
    choose_file(tmp_path / "file" / "rescued")
    said = answer_with(desk.window, "Close")
    autosave = desk.window.features["library"].autosave
    export_work(desk.window, autosave)
    assert "Cannot write" in said[0]
    assert not autosave.exported


def test_unsaved_work_can_be_discarded(desk, library):
    set_read_only(library.path)
    desk.add_node("scribble")
    answer_with(desk.window, "Discard")
    desk.window.action("new_network").trigger()
    set_read_only(library.path, False)
    desk.settle()
    assert [entry.node_count for entry in library.entries()] == [4]


@pytest.mark.parametrize("words", ["damaged", "newer version"])
def test_work_goes_on_beside_a_broken_library_and_moves_to_a_new_one(
    launch, library, solve, choose_file, tmp_path, words
):
    if words == "damaged":
        library.path.write_bytes(b"\xff" * 5000)
    else:
        query(library.path, "UPDATE alembic_version SET version_num = '9999'")
    before = library.path.read_bytes()
    desk = launch()
    assert words in desk.banner.label.text()
    assert desk.session.document.nodes
    desk.window.open_source("example:four-nodes")
    solve(desk.window)
    desk.add_node("precious")
    desk.settle()
    choose_file(tmp_path / "fresh.sqlite")
    desk.press(desk.banner.buttons, "New Library")
    assert (desk.state, desk.banner.isVisible()) == ("✓ Saved", False)
    assert load(f"library:{desk.name}") == desk.session.instance()
    assert open_library().find(desk.name).run_count == 1
    assert library.path.read_bytes() == before


def test_a_damaged_entry_is_named_at_launch(launch, library):
    library.add(four_nodes(name="Four"))
    query(library.path, "UPDATE roads SET length = -1")
    desk = launch()
    assert "damaged" in desk.window.notice.label.text()
    assert desk.session.document.nodes
