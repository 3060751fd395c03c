import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QLocale, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from frlp_desktop import Demand, Instance, Site, sources
from frlp_desktop.editing.document import Document
from frlp_desktop.formats.tables.values import unguarded
from frlp_desktop.ui.features.inspect.tables.clipboard import from_text, to_text
from tests.ui.features.inspect.support import ODD_NAMES, corridor
from tests.ui.gestures import (
    LEFT,
    SHIFT,
    click,
    click_cell,
    click_title,
    column,
    control,
    enter,
    fill,
    panel_of,
    paste,
    press,
    push,
)


def test_sorting_and_editing_change_the_row_that_is_shown(window, qtbot):
    view = panel_of(window, "nodes").view
    assert column(view, 1) == ODD_NAMES
    click_title(view, 2)
    click_title(view, 2)
    assert column(view, 0) == list("edcba")
    click_cell(view, 0, 2)
    press("7")
    enter(",5")
    qtbot.waitUntil(lambda: window.session.document.node("e").weight == 7.5)
    assert column(view, 2)[0] == "7.5"
    assert view.currentIndex().row() == 1
    press("Del")
    assert len(column(view, 0)) == 5
    press("Ctrl+Z")
    assert column(view, 2)[0] == "50"


def test_a_cell_being_typed_counts_for_the_solve(window, solve):
    click_cell(panel_of(window, "trips").view, 2, 2)
    press("9", "2", "0")
    assert solve(window, stations=1).served_percent == 92


def test_trips_at_a_node_stay_listed_while_they_are_looked_through(window):
    panel = panel_of(window, "trips")
    panel.scope.setCurrentText("At selected nodes")
    click(window, "e")
    click_cell(panel.view, 0, 0)
    click_title(panel.view, 2)
    assert column(panel.view, 2) == ["20", "50"]
    assert [index.row() for index in panel.view.selectionModel().selectedRows()] == [1]


def test_filters_take_text_as_typed_and_compare_numbers(window, qtbot):
    panel = panel_of(window, "nodes")
    cases = {'"old"': "a", "<b>": "b", "%": "c", "plzen": "c", "東": "d", "=sum(": "e", ".*": ""}
    for text, ids in (cases | {"weight >= 30 weight<50": "cd"}).items():
        fill(panel.filter, text, then="")
        qtbot.waitUntil(lambda ids=ids: column(panel.view, 0) == list(ids) and not panel._typing.isActive())
    assert panel.count.text() == "2 of 5"


def test_table_and_map_select_together(window):
    view = panel_of(window, "nodes").view
    click(window, "b", "e", modifiers=SHIFT)
    assert [index.row() for index in view.selectionModel().selectedRows()] == [1, 4]
    click_cell(view, 0, 1)
    click_cell(view, 2, 1, SHIFT)
    assert window.session.selection.nodes == {0, 1, 2}
    push(window, "nodes_delete")
    assert column(view, 0) == ["d", "e"]
    assert column(panel_of(window, "roads").view, 0) == ["東京"]
    window.session.undo_stack.undo()
    assert len(column(panel_of(window, "roads").view, 0)) == 4
    assert column(panel_of(window, "nodes").view, 0) == list("abcde")


def test_a_whole_network_goes_through_the_clipboard_unchanged(window):
    texts = {}
    for name in ("nodes", "roads", "trips"):
        panel_of(window, name)
        push(window, f"{name}_copy")
        texts[name] = QApplication.clipboard().text()
    assert "\t'=SUM(A1)\t" in texts["nodes"]
    window.session.open(Document.of(Instance(unit="km")))
    for _ in range(2):  # the second time, every row is recognised
        for name, text in texts.items():
            panel_of(window, name).view.setFocus()
            paste(text)
        now, original = window.session.instance(), corridor()
        assert (now.nodes, now.roads, now.demands) == (original.nodes, original.roads, original.demands)
        assert window.session.undo_stack.count() == 3


def test_a_block_from_a_spreadsheet(window):
    document, view = window.session.document, panel_of(window, "nodes").view
    click_cell(view, 0, 1)
    paste('=1+1\t1.234,5\t2 €\tExisting\r\n"Two\nlines"\t1.500\t0,5\tnot allowed\r\n')
    values = [(node.name, node.weight, node.cost, node.site) for node in document.instance().nodes[:2]]
    assert values == [("=1+1", 1234.5, 2, Site.EXISTING), ("Two\nlines", 1500, 0.5, Site.FORBIDDEN)]
    click_cell(view, 1, 3)
    click_cell(view, 3, 3, SHIFT)
    paste("9")
    assert column(view, 3) == ["2", "9", "9", "9", "1"]
    paste("Population\tID\tRemark\n77\te\tNorth\n5\tf\tSouth\n")
    assert (document.node("e").weight, document.node("f").weight) == (77, 5)
    assert "left out: Remark" in window.statusBar().currentMessage()


def test_numbers_are_copied_with_the_local_decimal_mark(window):
    QLocale.setDefault(QLocale("de_DE"))
    try:
        view = panel_of(window, "trips").view
        click_cell(view, 0, 2)
        paste("1,125")
        press("Ctrl+C")
    finally:
        QLocale.setDefault(QLocale.system())
    assert (window.session.document.demands[0].volume, QApplication.clipboard().text()) == (1.125, "1,125\n")


@pytest.mark.parametrize(
    ("name", "at", "text", "words"),
    [
        ("nodes", 2, "1\t1\n2\t<i>many", "row 2, column 2 of what you copied: Cost must be a number"),
        ("nodes", 0, "x\nc", "row 2 of what you copied: the id 'c' is already in use"),
        ("nodes", 8, "1\t\t3", "row 1, column 3"),
        ("trips", 0, "a\tb\nb\tAtlantis", "row 2, column 2 of what you copied: “To” names an unknown node"),
        ("trips", 2, "1\n2\n3\n4", "row 4 of what you copied: a new trip needs From and To"),
        ("trips", 4, "yes", "cannot be changed"),
        ("roads", 0, "from\tto\tlength (miles)\na\tb\t3", "is not in km"),
    ],
)
def test_a_bad_paste_names_the_cell_and_changes_nothing(window, name, at, text, words):
    before = window.session.instance()
    click_cell(panel_of(window, name).view, 0, at)
    paste(text)
    assert words in window.notice.label.text()
    assert window.session.instance() is before


@given(
    st.lists(st.lists(st.text("a\"'=-1\t\n 東", max_size=5), min_size=2, max_size=2), min_size=1, max_size=3)
)
def test_any_text_survives_the_clipboard(rows):
    assert [list(map(unguarded, row)) for row in from_text(to_text(zip(*rows, strict=True)))] == rows


def test_adding_and_deleting_trips(window, qtbot):
    panel = panel_of(window, "trips")
    push(window, "trips_add")
    dialog = control(window, "add_dialog")
    qtbot.waitUntil(dialog.isActiveWindow)
    control(dialog, "add_origin").setText("東京")
    QTest.mouseClick(dialog.button, LEFT)
    assert dialog.note.text() == "To cannot be blank"
    control(dialog, "add_destination").setText("A")
    fill(control(dialog, "add_range"), "80")
    assert window.session.instance().demands[-1] == Demand("d", "a", 1, range=80)
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    click_cell(panel.view, 3, 3)
    press("Del")
    assert window.session.instance().demands[-1] == Demand("d", "a", 1)
    click_cell(panel.view, 0, 0)
    press("Del")
    assert column(panel.view, 2) == ["30", "20", "1"]


def test_served_is_blank_once_the_network_changes(window, solve):
    panel = panel_of(window, "trips")
    solve(window, stations=1)
    assert column(panel.view, 4) == ["no", "yes", "no"]
    panel.scope.setFocus()
    press("N")
    assert column(panel.view, 2) == ["50", "20"]
    click_cell(panel.view, 0, 2)
    paste("5")
    assert column(panel.view, 4) == ["", "", ""]


def generate(window, qtbot, distance):
    panel_of(window, "trips")
    push(window, "trips_generate")
    dialog = control(window, "gravity_dialog")
    qtbot.waitUntil(dialog.isActiveWindow)
    fill(dialog.distance, distance)
    return dialog


def test_gravity_replaces_the_trips_in_one_step(window, qtbot):
    session = window.session
    dialog = generate(window, qtbot, "1000")
    qtbot.waitUntil(lambda: "that far apart" in dialog.note.text())
    assert session.undo_stack.count() == 0
    fill(dialog.distance, "130")
    qtbot.waitUntil(lambda: session.undo_stack.count() == 1)
    assert session.instance().demands == (Demand("a", "e", 10 * 50 / 160),)
    session.undo_stack.undo()
    assert session.instance().demands == corridor().demands


def test_gravity_scales_to_a_total(window, qtbot):
    dialog = generate(window, qtbot, "1000")
    qtbot.waitUntil(dialog.button.isEnabled)
    dialog.distance.setValue(0)
    fill(dialog.total, "5000")
    qtbot.waitUntil(lambda: window.session.undo_stack.count() == 1)
    assert sum(trip.volume for trip in window.session.instance().demands) == pytest.approx(5000)


def test_gravity_gives_californias_trips(window, qtbot, shared):
    window.session.open(Document.of(sources.load(str(shared / "data" / "california"))))
    generate(window, qtbot, "30")
    qtbot.waitUntil(lambda: window.session.undo_stack.count() == 1)
    assert len(window.session.document.demands) == 1167


def test_the_pointer_says_wait_while_rows_are_deleted(window):
    shapes = []
    window.session.edited.connect(lambda *_: shapes.append(QApplication.overrideCursor().shape()))
    click_cell(panel_of(window, "trips").view, 0, 0)
    press("Del")
    assert shapes == [Qt.CursorShape.WaitCursor] and QApplication.overrideCursor() is None
