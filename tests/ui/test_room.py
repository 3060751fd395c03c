"""The window and its dialogs stay within the screen, and the map gets most of it and holds still."""

from functools import partial

import pytest
from PySide6.QtCore import QPoint, QRect, QSize
from PySide6.QtGui import QColor, QScreen
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialog, QLabel, QPushButton, QScrollArea

from frlp_desktop import Instance, Node, Road, load
from frlp_desktop.editing.corridors import set_corridors
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.nodes import change_nodes
from frlp_desktop.ui.dialogs.form import FormDialog
from frlp_desktop.ui.features.classroom.lessons.steps import LESSONS
from frlp_desktop.ui.toolkit.fitting import SMALLEST_SCREEN, room_on_screen
from frlp_desktop.ui.toolkit.theme import DARK, LIGHT
from frlp_desktop.ui.toolkit.widgets import NumberBox
from frlp_desktop.ui.window import LEFT_WIDTH
from tests.ui.every_dialog import ways
from tests.ui.gestures import LEFT, PLAIN, control, finish_layout, press, push, when_shown


@pytest.fixture
def use_screen(monkeypatch):
    def use(size):
        monkeypatch.setattr(QScreen, "availableGeometry", lambda _: QRect(QPoint(), size))

    return use


@pytest.fixture
def small(use_screen, window):
    use_screen(SMALLEST_SCREEN)
    window.resize(room_on_screen(window).size())
    return window


def excess(widget):
    room = room_on_screen(widget).size()
    return (widget.size().expandedTo(room) - room).toTuple()


def test_no_panel_tab_or_lesson_pushes_the_window_off_the_smallest_screen(small, solve):
    small.session.open(Document.of(load("example:czechia")))
    solve(small, stations=1)
    small.session.select(nodes=[0], demands=[0])
    small.show_error("A long complaint. " * 40, "A way out", lambda: None)
    small.add_tab("huge", "Huge", lambda: QLabel(minimumSize=QSize(3000, 3000)))
    tabs = [small.tabs.widget(at).objectName().removesuffix("_panel") for at in range(small.tabs.count())]
    steps = {name: partial(small.show_panel, name) for name in (*tabs, *small.docks) if name != "details"}
    steps |= {f"lesson {name}": small.action(f"lesson_{name}").trigger for name in LESSONS}
    steps["a tab during a lesson"] = steps["huge"]
    for name, step in steps.items():
        step()
        finish_layout(small)
        assert excess(small) == (0, 0), name
    assert control(small, "import_button").text() == "Import"
    assert control(small, "what_if_tool_button").isVisible()
    small.action("lesson_labeling").trigger()
    finish_layout(small)
    assert control(small, "presentation_scenario").isVisible() and small.map.width() > 500


def test_the_usual_panels_need_no_scrolling_on_a_projector(use_screen, window, solve):
    use_screen(QSize(1366, 768))
    solve(window)
    for name in ("library", "scenario", "progress", "cuts", "plan", "nodes", "roads", "trips", "problems"):
        window.show_panel(name)
        finish_layout(window)
        panel = window.panel(name)
        assert (panel.horizontalScrollBar().maximum(), panel.verticalScrollBar().maximum()) == (0, 0), name


@pytest.mark.parametrize(
    ("screen", "field"), [(SMALLEST_SCREEN, "scenario_routing"), (QSize(1366, 768), "scenario_region_floor")]
)
def test_a_selection_borrows_room_from_the_scenario(use_screen, window, solve, qtbot, screen, field):
    def in_sight(*names):
        finish_layout(window)
        widgets = [control(window, name) for name in names]
        return all(each.visibleRegion().boundingRect().height() == each.height() for each in widgets)

    use_screen(screen)
    window.resize(room_on_screen(window).size())
    solve(window, max_gap=50)
    control(window, "scenario_rules").click()
    qtbot.waitUntil(lambda: not window.session.rules.is_checking)  # the verdict lengthens the outcome
    assert in_sight(field)
    for take_back in (control(window, "scenario_range").setFocus, window.session.select):
        window.map.setFocus()
        window.session.select(nodes=[0, 1])
        window.session.select(nodes=[0])
        assert in_sight("node_name", "node_region", "scenario_range", "solve_button", "outcome")
        assert not in_sight(field)
        take_back()
        assert in_sight(field)


def test_a_node_is_shown_from_its_name_on_after_something_else_was_scrolled(small):
    bar = small.show_panel("selection").verticalScrollBar()
    small.session.select(nodes=[0], roads=small.session.keys("roads")[:1])
    finish_layout(small)
    bar.setValue(bar.maximum())
    assert bar.value() > 0
    small.session.select(nodes=[0])
    assert bar.value() == 0


def test_every_dialog_fits_the_smallest_screen_with_its_buttons_in_sight(small, solve, qtbot, tmp_path):
    small.session.do(change_nodes(small.session.document, {0: {"weight": 1}, 1: {"weight": 1}}))
    solve(small, range=12, stations=1)
    qtbot.waitUntil(lambda: bool(small.features["library"].catalogue.runs))
    found = {}

    def visit(name, way, dialog):
        finish_layout(dialog)
        buttons = [
            each for each in dialog.findChildren(QPushButton) if each.text().replace("&", "") == way.enter
        ]
        found[name] = excess(dialog), any(each.visibleRegion().isEmpty() for each in buttons)
        dialog.close()

    for name, way in ways(small, tmp_path).items():
        qtbot.waitUntil(lambda: not any(each.isVisible() for each in small.findChildren(QDialog)))
        when_shown(small, partial(visit, name, way), way.is_ready)
        way.open()
        qtbot.waitUntil(partial(found.__contains__, name))
    assert {name: each for name, each in found.items() if each != ((0, 0), False)} == {}


def test_a_form_that_outgrows_the_screen_scrolls_and_keeps_the_keyboard(small):
    dialog, boxes = FormDialog(small, "tall", "Tall", "OK"), [NumberBox() for _ in range(40)]
    for box in boxes:
        dialog.form.addRow("Number", box)
    dialog.end_form()
    dialog.open()
    dialog.say("A note. " * 100)
    finish_layout(dialog)
    assert excess(dialog) == (0, 0) and not dialog.button.visibleRegion().isEmpty()
    assert dialog.findChild(QScrollArea).verticalScrollBar().maximum() > 0
    assert dialog.focusWidget() is boxes[0]
    dialog.button.click()
    assert not dialog.isVisible()


@pytest.mark.parametrize(("screen", "is_open"), [(QSize(1366, 768), False), (QSize(1920, 1080), True)])
def test_the_map_gets_most_of_the_window(use_screen, make_window, screen, is_open):
    use_screen(screen)
    window = make_window()
    window.resize(room_on_screen(window).size())
    window.reset_layout()
    finish_layout(window)
    assert (window.docks["library"].isVisible(), window.tabs.is_open) == (is_open, is_open)
    assert window.map.width() * window.map.height() > 0.5 * window.width() * window.height()


def test_the_tabs_and_the_library_open_and_fold_with_a_click_and_are_remembered(window, make_window):
    bar, full = window.tabs.tabBar(), window.map.size()

    def click_tab(at):
        QTest.mouseClick(bar, LEFT, PLAIN, bar.tabRect(at).center())
        finish_layout(window)
        return window.tabs.widget(at).isVisible()

    assert [click_tab(at) for at in (3, 4, 4)] == [True, True, False]
    assert window.map.size() == full
    press("F8")
    push(window, "show_library_button")
    finish_layout(window)
    assert window.docks["library"].width() == LEFT_WIDTH
    assert window.map.width() < full.width() - 200 and window.map.height() < full.height() - 150
    height = window.tabs.height()
    window.close()
    again = make_window()
    finish_layout(again)
    assert (again.tabs.height(), again.action("show_library").isChecked()) == (height, True)
    again.docks["library"].close()
    assert not again.action("show_library").isChecked()


def test_neither_a_banner_nor_a_panel_moves_a_zoomed_map(window):
    def place():
        finish_layout(window)
        return window.map.mapTo(window, window.map.pixel_of("1"))

    fitted = place()
    window.show_error("Something is the matter. " * 12)
    assert place() == fitted
    assert window.childAt(window.map.mapTo(window, QPoint(30, 20))) is window.notice.label
    push(window, "notice_dismiss")
    assert place() == fitted
    assert window.childAt(window.map.mapTo(window, QPoint(30, 10))) is window.map.viewport()
    window.map.zoom_by(1.2)
    zoomed = place()
    for name in ("library", "trips"):
        window.show_panel(name)
        assert (place() - zoomed).manhattanLength() <= 1, name


def test_a_fitted_network_lies_below_the_banner(small):
    nodes = [Node(str(n), x=n % 2, y=n) for n in range(40)]
    small.session.open(Document.of(Instance(nodes, [Road("0", "39", 1)])))

    def clearance():
        finish_layout(small)
        top = small.map.mapTo(small, small.map.pixel_of("39"))
        return top.y() - small.notice.mapTo(small, small.notice.rect().bottomLeft()).y()

    small.show_error("One line,\nand a second.", "A way out", lambda: None)
    assert clearance() >= 10
    small.show_error("One line,\nand\nthree\nmore.")
    assert clearance() < 10  # the map holds still until it is fitted again
    small.action("fit").trigger()
    assert clearance() >= 10


def test_the_map_stays_fitted_until_an_edit_moves_something(window):
    session = window.session
    node, road = session.keys("nodes")[0], session.keys("roads")[0]
    assert session.do(set_corridors(session.document, {road: "core"}))
    assert session.do(change_nodes(session.document, {node: {"region": "North"}}))
    assert window.map.fitted
    assert session.do(change_nodes(session.document, {node: {"x": -5.0, "y": 7.0}}))
    assert not window.map.fitted


@pytest.mark.parametrize("colors", [LIGHT, DARK])
def test_roads_have_the_contrast_that_lines_need(colors):
    def luminance(name):
        linear = (((part + 0.055) / 1.055) ** 2.4 for part in QColor(name).getRgbF()[:3])
        return 0.05 + sum(
            part * weight for part, weight in zip(linear, (0.2126, 0.7152, 0.0722), strict=True)
        )

    low, high = sorted(map(luminance, (colors.road, colors.map)))
    assert high / low >= 3
