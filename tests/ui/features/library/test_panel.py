import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QPlainTextEdit, QPushButton

from frlp_desktop import load
from frlp_desktop.editing.document import Edit
from frlp_desktop.library.access import open_library
from frlp_desktop.library.repository import Library
from frlp_desktop.sources import example_names
from frlp_desktop.ui.features.library.panels.networks import EXAMPLES, TRASH
from tests.library.samples import AWKWARD_NAMES
from tests.support import four_nodes
from tests.ui.gestures import answer_with


@pytest.fixture
def desk(launch, library):
    for name in ("Coast", "Alps"):
        library.add(four_nodes(name=name))
    return launch()


def type_name(desk, name):
    editor = QApplication.focusWidget()
    desk.qtbot.keyClicks(editor, name)
    desk.settle()  # a refresh in mid-word
    desk.qtbot.keyClick(editor, Qt.Key.Key_Return)
    QApplication.processEvents()
    desk.settle()


def test_a_click_opens_a_network_or_an_example(desk):
    assert (desk.name, desk.titles) == ("Alps", ["Alps", "Coast"])
    desk.click(desk.networks, 1)
    assert desk.name == "Coast"
    assert [card.is_shown for card in desk.networks.cards] == [False, True]
    desk.panel.networks.tabs.setCurrentIndex(EXAMPLES)
    desk.click(desk.networks, 1)
    assert desk.session.instance() == load(f"example:{example_names()[1]}")


def test_rename_the_open_network_and_another(qtbot, desk):
    desk.window.action("rename_network").trigger()
    type_name(desk, "<i>Alps</i> & 50%")
    assert desk.window.windowTitle().startswith("<i>Alps</i> & 50%")
    for name, outcome in (("<I>alps</I> & 50%", "Coast"), ("Shore", "Shore")):
        desk.networks.setFocus()
        qtbot.keyClick(desk.networks, Qt.Key.Key_End)
        qtbot.keyClick(desk.networks, Qt.Key.Key_F2)
        type_name(desk, name)
        assert desk.titles == ["<i>Alps</i> & 50%", outcome]
    assert "already has" in desk.window.notice.label.text()
    desk.session.undo_stack.undo()
    desk.settle()
    assert desk.titles == ["Alps", "Shore"]


def test_search_finds_names_as_typed_and_notes(qtbot, desk, library):
    for name in AWKWARD_NAMES:
        library.add(four_nodes(name=name))
    qtbot.keyClicks(desk.panel.findChild(QPlainTextEdit), "avalanche risk")
    desk.settle()
    for words, found in [
        *((name, name) for name in AWKWARD_NAMES),
        ("%", AWKWARD_NAMES[2]),
        ("RISK", "Alps"),
    ]:
        desk.panel.networks.search.setText(words)
        assert desk.titles == [found]


def test_a_duplicate_has_the_latest_edit_and_opens(desk):
    desk.add_node("new")
    desk.window.action("duplicate_network").trigger()
    desk.settle()
    assert (desk.name, desk.titles) == ("Alps copy", ["Alps", "Alps copy", "Coast"])
    assert "new" in desk.session.document.node_key


def test_trash_restore_and_empty(qtbot, desk, library):
    desk.add_node("new")
    desk.networks.setFocus()
    qtbot.keyClick(desk.networks, Qt.Key.Key_Delete)
    desk.settle()
    assert (desk.name, desk.titles) == ("Coast", ["Coast"])
    desk.press([desk.window.notice.button], "Restore")
    assert "new" in desk.session.document.node_key
    for entry in library.entries():
        library.trash(entry.id)
    desk.panel.networks.tabs.setCurrentIndex(TRASH)
    desk.settle()
    buttons = desk.panel.findChildren(QPushButton)
    desk.click(desk.networks, desk.titles.index("Alps"))
    desk.press(buttons, "Restore")
    for answer, left in (("Cancel", ["Coast"]), ("Delete", [])):
        answer_with(desk.window, answer)
        desk.press(buttons, "Empty")
        assert desk.titles == left
    assert [entry.name for entry in library.entries()] == ["Alps"]


def test_back_up_then_work_in_the_backup_and_return(desk, choose_file, tmp_path):
    desk.add_node("backed up")
    choose_file(tmp_path / "copy")
    desk.window.action("back_up_library").trigger()
    desk.add_node("later")
    choose_file(tmp_path / "copy.sqlite")
    desk.window.action("open_library").trigger()
    desk.settle()
    assert desk.session.document.node_key.keys() & {"backed up", "later"} == {"backed up"}
    assert open_library().path == tmp_path / "copy.sqlite"
    desk.add_node("in the copy")
    desk.window.action("usual_library").trigger()
    desk.settle()
    assert desk.session.document.node_key.keys() & {"in the copy", "later"} == {"later"}
    assert Library(tmp_path / "copy.sqlite").find("Alps").node_count == 6


def test_a_file_that_is_no_library_changes_nothing(desk, choose_file, tmp_path):
    letter = tmp_path / "letter.sqlite"
    letter.write_text("Dear reader, " * 20)
    choose_file(letter)
    for action, words in (("open_library", "not a database"), ("new_library", "exists already")):
        desk.window.action(action).trigger()
        desk.settle()
        assert words in desk.window.notice.label.text()
    assert (desk.name, desk.titles, letter.read_text()) == ("Alps", ["Alps", "Coast"], "Dear reader, " * 20)


def test_runs_that_differ_only_in_their_goal_can_be_told_apart(desk, solve):
    for goal in ({"stations": 1}, {"budget": 1}, {"cover": 90}, {"cover": "max", "objective": "distance"}):
        solve(desk.window, range=12, **goal)
    desk.settle()
    assert [card.detail.splitlines()[0] for card in desk.runs.cards] == [
        "Serve all possible trips, by distance",
        "Serve 90 %",
        "Best use of a budget of 1",
        "Best use of 1 station",
    ]


def test_runs_that_differ_only_in_their_rules_can_be_told_apart(desk, solve):
    desk.window.session.do(Edit("Unit", details={"unit": "km"}))
    for gap in (None, 60):
        solve(desk.window, range=12, stations=1, routing="cyclic", max_gap=gap)
    desk.settle()
    assert [card.detail.splitlines()[2] for card in desk.runs.cards] == [
        "Rules: every 60 km · Return by another road",
        "Return by another road",
    ]


def test_a_run_s_card_has_the_form_s_words_and_the_unit_that_it_was_solved_in(desk, solve):
    desk.window.session.do(Edit("Unit", details={"unit": "mi"}))
    solve(desk.window, range=12, stations=1, deviation=1.5, routing="symmetric")
    desk.window.session.do(Edit("Unit", details={"unit": "km"}))
    solve(desk.window, range=20, journey="round-trip", routing="cyclic")
    desk.settle()
    assert [card.detail.splitlines()[1:] for card in desk.runs.cards] == [
        ["Range 20 km · Detour 50 %", "At home: round trip · Return by another road"],
        ["Range 12 mi · Detour 50 %", "Same road out and back"],
    ]
