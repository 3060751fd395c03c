import pytest
from PySide6.QtCore import QUrl
from PySide6.QtWidgets import QWidget

from frlp_desktop.library.access import open_library
from frlp_desktop.ui.features.classroom.lessons.steps import LESSONS
from frlp_desktop.ui.toolkit.theme import appearance
from tests.ui.gestures import press

# What the engine must show at each step, for the step's text to be true.
SHOWN = {
    "range": ["{1, 2} {2, 4} {4, 5}", "{1, 2} {2, 4} {4, 5}", "{1, 2}✓ {2, 4}✓ {4, 5} A", "✓ drivable"],
    "detours": [
        "{1, 2}✓ {2, 4} {4, 5}✓",
        "✓ drivable {1, 2}✓ {2, 3}✓ {3, 4}✓ {4, 5}✓",
        "10 aggregated sets",
        "imply the rest {1, 2} {2, 3, 4} {4, 5}",
    ],
    "way-home": [
        "Route 1 of 2",
        "1 → 2 → 4 → 1 round trip 12 ✓ drivable",
        "Route 1 of 1",
        "{A, B} A → B → C → A round trip 12 ✓ drivable",
    ],
    "labeling": ["(0, 0, 0, 0, ∞)", "To 3: (1, 0, 4, 0, 4)", "4 + 8, within", "Pruned", "Dominated by"],
    "cuts": ["claim is false", "S = {2, 3, 4}", "x2 + x4 ≥ y", "LP promises 100 %", "Proven best"],
    "strength": ["optimum 0.00 %", "Disaggregated LP 100 %", "LP 50.00 %", "Aggregated LP 100 %", "75.00 %"],
    "home": [
        "Easton → Weston 15 ✗ not served Hill → Weston 15 ✓ won",
        "66.67 % needs no new station; the plan wins 0.00 % of the rest",
        "Easton → Weston 15 ✓ won Hill → Weston 15 needs none",
        "630 km: Mill (stop, 10 → 45 %) 720 km: Weston (home, 0 %)",
    ],
}


@pytest.mark.parametrize("name", LESSONS)
def test_each_lesson_is_walked_to_its_end_and_leaves_the_library_alone(room, qtbot, name):
    window, session = room.window, room.session
    qtbot.waitUntil(lambda: window.features["library"].autosave.entry is not None)
    layout = [dock.isVisible() for dock in window.docks.values()]
    window.action(f"lesson_{name}").trigger()
    for step, words in zip(LESSONS[name].steps, SHOWN[name], strict=True):
        room.expect(words)
        if step.solves:
            qtbot.waitUntil(lambda: session.result is not None)
            assert session.result.station_count == 2
        assert room.control("lesson_text").text() == step.text
        assert any(
            each.isVisible() for each in room.control(step.points_at).findChildren(QWidget, "lesson_pointer")
        )
        assert (window.width(), window.height()) == (1366, 768)
        room.control("lesson_next").click()
    qtbot.waitUntil(lambda: session.source == "library:Four nodes")
    assert layout == [dock.isVisible() for dock in window.docks.values()]
    window.close()
    library = open_library()
    assert [(each.name, len(library.runs.of(each.id))) for each in library.entries()] == [("Four nodes", 0)]


def test_the_slider_sets_n(room):
    room.window.action("lesson_strength").trigger()
    room.control("lesson_n").setValue(4)
    room.expect("Aggregated LP 40.00 %")
    assert len(room.session.document.nodes) == 8


def test_opening_another_network_ends_a_lesson(room):
    room.window.action("lesson_range").trigger()
    room.window.open_source("example:three-nodes")
    assert not room.control("lesson").isVisible() and room.window.docks["selection"].isVisible()


def test_a_presentation_is_driven_by_keys(room, qtbot):
    window = room.window
    window.action("lesson_labeling").trigger()
    window.action("present").trigger()
    assert window.isFullScreen() and appearance().scale > 1.3 and not window.toolbar.isVisible()
    qtbot.waitUntil(window.isActiveWindow)
    for key, words in (
        ("Space", "Step 1: extend"),
        ("Right", "Step 2: choose"),
        ("Left", "Step 1: extend"),
        ("Down", "A cycle is found"),
    ):
        room.text()
        press(key)
        room.expect(words)
    press("Alt+2")
    assert window.features["classroom"].stage.lessons.card.heading.text().startswith("Detours")
    press("Esc")
    assert not window.isFullScreen() and appearance().scale == 1 and window.menuBar().isVisible()


def test_the_keys_run_from_one_lesson_into_the_next_and_stop_at_the_last(room):
    lessons = room.window.features["classroom"].stage.lessons
    lessons.start("detours")
    lessons.turn(-1)
    assert lessons.step is LESSONS["range"].steps[-1]
    lessons.turn(1)
    assert lessons.step is LESSONS["detours"].steps[0]
    lessons.start("home")
    for _ in range(6):
        lessons.turn(1)
    assert lessons.step is LESSONS["home"].steps[-1]


def test_pruning_and_dominance_are_back_on_after_a_lesson(room):
    room.window.action("lesson_labeling").trigger()
    room.control("lesson_leave").click()
    assert all(switch.isChecked() for switch in room.panel.switches.values())


def test_a_plan_that_serves_nothing_shows_no_stations(room):
    room.window.action("lesson_strength").trigger()
    room.expect("With whole stations")
    assert not room.panel.topic.sketch.shares


@pytest.mark.parametrize(("address", "words"), [("no-detour", "Prague →"), ("detours", "1 → 2 → 4 → 5")])
def test_a_refusal_offers_what_works(room, address, words):
    room.window.open_source("example:czechia")
    room.open("routes")
    room.expect("than the limit")
    page = room.panel.topic.page
    assert f'href="{address}"' in page.toHtml()
    page.anchorClicked.emit(QUrl(address))
    room.expect(words)


def test_closing_in_a_presented_lesson_stores_the_usual_layout(room, make_window):
    room.window.action("lesson_cuts").trigger()
    room.window.action("present").trigger()
    room.window.close()
    again = make_window()
    assert not again.isFullScreen() and appearance().scale == 1 and again.toolbar.isVisible()
    assert again.docks["selection"].isVisible() and not again.docks["classroom"].isVisible()
