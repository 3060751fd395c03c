"""What enters the library, when, and what comes back."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from frlp_desktop import Road, Status, load
from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.model.events import PlanFound
from frlp_desktop.model.study import Kind, Point, Study
from frlp_desktop.sources import DEFAULT_EXAMPLE, save
from frlp_desktop.ui.features.library.saving import leaving
from tests.library.samples import SCENARIO, row_count
from tests.support import four_nodes
from tests.ui.gestures import LEFT, PATIENCE, PLAIN, answer_with, control, drag, enter, pixel, press


@pytest.fixture
def file(tmp_path):
    save(four_nodes(name="Four"), tmp_path / "four.frlp.json")
    return str(tmp_path / "four.frlp.json")


def test_the_first_launch_shows_the_example_without_keeping_it(launch):
    desk = launch()
    assert desk.session.instance() == load(f"example:{DEFAULT_EXAMPLE}")
    assert (desk.state, desk.titles) == ("Unchanged", [])


def test_edits_and_their_undoing_save_themselves(qtbot, launch, library):
    desk = launch("example:four-nodes")
    for change in (lambda: desk.add_node("new"), desk.session.undo_stack.undo):
        change()
        assert desk.state == "Saving…"
        qtbot.waitUntil(lambda: desk.state == "✓ Saved")
        assert load(f"library:{desk.name}") == desk.session.instance()
    assert len(library.entries()) == 1


def test_closing_saves_at_once_and_the_next_launch_returns_there(launch, library):
    desk = launch("example:four-nodes")
    desk.add_node("last moment")
    desk.window.map.zoom_by(30)
    camera, instance = desk.window.map.camera, desk.session.instance()
    assert desk.window.close()
    library.add(four_nodes(name="Added since"))
    again = launch()
    assert again.session.instance() == instance
    assert (again.window.map.camera.x, again.window.map.camera.y) == pytest.approx((camera.x, camera.y))


def test_a_file_is_kept_once_however_often_it_is_opened(launch, file):
    desk = launch(file)
    desk.session.set_scenario(SCENARIO)
    desk.window.open_source(file)
    desk.settle()
    assert (desk.titles, desk.session.scenario) == (["Four"], SCENARIO)
    desk.add_node("mine")
    for _ in range(2):
        desk.window.open_source(file)
        desk.settle()
    assert (desk.titles, desk.name) == (["Four", "Four (2)"], "Four (2)")
    assert "mine" in load("library:Four").node_by_id


@pytest.fixture
def namesake(launch, library):
    """A network that its first save will rename."""
    library.add(four_nodes(name="Four", notes="Another"))
    desk = launch()
    desk.session.open(Document.of(four_nodes(name="Four")))
    desk.session.select(nodes=[0])
    desk.window.map.setFocus()
    return desk


def test_typing_and_a_complaint_outlast_the_library_s_choice_of_a_name(namesake):
    window = namesake.window
    namesake.session.failed.emit("That cannot be")
    press("F2")
    QTest.keyClicks(control(window, "quick_edit"), "Mill")
    namesake.settle()
    assert window.windowTitle().startswith("Four (2)") and window.notice.isVisible()
    enter(" Lane")
    assert namesake.session.document.nodes[0].name == "Mill Lane"


def test_a_drag_outlasts_the_library_s_choice_of_a_name(namesake):
    window = namesake.window
    window.action("select_tool").trigger()
    goal = pixel(window, "1") + QPoint(40, 40)
    drag(window, "1", goal, release=False)
    namesake.settle()
    QTest.mouseRelease(window.map.viewport(), LEFT, PLAIN, goal)
    assert namesake.name == "Four (2)" and (pixel(window, "1") - goal).manhattanLength() <= 2


def test_an_example_finds_its_runs_again_and_leaves_the_saved_scenario_alone(launch, solve):
    desk = launch("example:four-nodes")
    solve(desk.window, stations=3)
    desk.window.open_source("example:four-nodes")
    desk.settle()
    assert desk.session.scenario == load("example:four-nodes").scenario
    assert (len(desk.titles), len(desk.runs.cards)) == (1, 1)
    assert load(f"library:{desk.name}").scenario.stations == 3


def test_a_lesson_never_enters_the_library(launch, library, solve, file):
    desk = launch(file)
    before = library.path.read_bytes()
    desk.session.open(Document.of(four_nodes(name="Lesson", scenario=SCENARIO)), "lesson:cuts")
    desk.add_node("scribble")
    solve(desk.window)
    desk.window.action("save_now").trigger()
    assert desk.state == "Not kept"
    desk.window.open_source(None)
    desk.settle()
    assert desk.name == "Four"
    assert library.path.read_bytes() == before


def test_a_run_reopens_against_the_network_as_it_was(launch, library, solve):
    library.add(four_nodes(name="Four", scenario=SCENARIO))
    desk = launch("library:Four")
    first = solve(desk.window)
    desk.session.do(Edit("Lengthen", roads={0: Road("1", "2", 5)}))
    second = solve(desk.window, stations=2)
    desk.session.do(Edit("Rename", details={"name": "Square"}))
    present = desk.session.instance()
    desk.settle()
    desk.click(desk.runs, 1)
    assert desk.window.windowTitle().startswith("Square as of ")
    assert (desk.session.result, desk.session.scenario) == (first, first.scenario)
    assert desk.session.plan.instance.roads == four_nodes().roads
    assert "as it was" in desk.banner.label.text()
    desk.click(desk.runs, 0)
    assert (desk.session.result, desk.session.instance()) == (second, present)
    assert not desk.banner.isVisible()
    assert desk.titles == ["Square"]
    desk.click(desk.runs, 1)
    desk.add_node("another future")
    desk.settle()
    assert len(desk.titles) == 2
    assert load("library:Square") == present


def test_leaving_mid_solve_keeps_the_best_plan_as_a_run(qtbot, launch, library, monkeypatch):
    monkeypatch.setattr(leaving, "_STOP_MILLISECONDS", PATIENCE)
    desk = launch()
    desk.window.solver.gates.append(lambda event, stop: isinstance(event, PlanFound) and stop.wait())
    desk.window.solver.start()
    qtbot.waitUntil(lambda: bool(desk.session.log.plans))
    assert desk.window.close()
    [run] = library.runs.of(library.entries()[0].id)
    assert (run.result.status, run.result.has_plan) == (Status.STOPPED, True)


def test_other_features_can_store_studies(qtbot, launch, library):
    desk, stored = launch("example:four-nodes"), []
    instance = desk.session.instance()

    def add_study(library, entry_id):
        points = (Point("one", SCENARIO),)
        return library.studies.add(
            entry_id, Study(Kind.SWEEP, "Sweep", instance, points, {"varied": ["range"]})
        )

    desk.shelf.autosave.store(lambda library, _: library.studies.set_point(99, 0, Point("", SCENARIO)))
    desk.shelf.autosave.store(add_study, stored.append)
    desk.settle()
    assert "no longer" in desk.window.notice.label.text()
    with qtbot.waitSignal(desk.shelf.study_opened) as chosen:
        desk.click(desk.runs, 0)
    assert chosen.args[:1] == stored
    answer_with(desk.window, "Delete")
    desk.runs.removal_asked.emit(desk.runs.cards[0])
    desk.settle()
    assert row_count(library, "studies") == 0


def test_a_network_without_positions_gets_its_thumbnail_from_the_layout(qtbot, launch, library):
    nodes = [replace(node, x=None, y=None) for node in four_nodes().nodes]
    assert library.add(replace(four_nodes(name="Bare"), nodes=nodes)).thumbnail == b""
    desk = launch()
    qtbot.waitUntil(lambda: not desk.window.map.laying_out)
    desk.window.close()
    assert library.find("Bare").thumbnail
