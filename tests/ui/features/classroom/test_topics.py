import re
import time
from dataclasses import replace

import pytest
from PySide6.QtCore import QUrl
from PySide6.QtTest import QTest

import frlp_desktop
from frlp_desktop import load
from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.model.events import CutsAdded, PlanFound, Relaxation, SearchNode
from frlp_desktop.places import resource
from frlp_desktop.ui.features.classroom.slides.moments import Moment
from frlp_desktop.ui.features.classroom.slides.search import moment_slide
from frlp_desktop.ui.features.classroom.slides.slide import Case
from tests.ui.gestures import LEFT, click


def test_the_three_node_figure_is_drawn_label_for_label(room):
    room.window.open_source("example:three-nodes")
    room.open("labeling")
    room.text()
    room.control("labeling_stations").click()
    click(room.window, "3")
    for name in ("pruning", "dominance"):
        room.control(f"labeling_{name}").click()
    room.text()
    panels = []
    for position in range(0, 10, 2):
        room.control("labeling_slider").setValue(position)
        notes = room.panel.layer.sketch.notes
        panels.append({node: {"".join(line.text.split()) for line in notes[node]} for node in notes})
    first = "(1,0,4,0,4)"
    assert panels == [
        {"1": {"▸(0,0,0,0,∞)"}},
        {"2": {"▸(0,1,4,4,∞)"}, "3": {first}},
        {"1": {"▸(0,1,8,8,∞)"}, "3": {first, "(1,1,8,0,8)"}},
        {"2": {"(0,1,12,12,∞)"}, "3": {first, "▸(1,1,8,0,8)", "(1,1,12,0,12)"}},
        {"1": {"▸(1,1,12,4,8)"}, "2": {"(0,1,12,12,∞)", "(1,1,12,4,8)"}, "3": {first, "(1,1,12,0,12)"}},
    ]


def test_topics_follow_the_scenario_and_keep_the_stations_through_edits(room):
    session = room.session
    session.set_scenario(session.scenario.changed(range=12, deviation=1.5, routing="symmetric"))
    room.open("cut")
    room.panel.choices.set_stations(("4",))
    assert "x1 + x2 + x3 ≥ y" in room.slides()[-1]
    session.set_scenario(session.scenario.changed(routing="cyclic"))
    room.expect("1 → 2 → 4 → 1")
    session.do(Edit("Rename", nodes={3: replace(session.document.nodes[3], name="<b>Mill")}))
    room.expect("1 → 2 → <b>Mill → 1")
    session.do(Edit("Lengthen", roads={4: replace(session.document.roads[4], length=5)}))
    room.expect("claim is false")
    session.do(Edit("Delete", demands={0: None}))
    room.expect("Add a trip first")


def test_explicit_routes_and_their_faults(room):
    room.open("routes")
    room.session.set_scenario(room.session.scenario.changed(range=12))
    for text, words in (("1,4,2", "1 → 4 → 2 round trip 16"), ("1,9", "unknown node")):
        room.control("routes_routes").setText(text)
        room.control("routes_routes").editingFinished.emit()
        room.expect(words)


def test_slow_motion_pauses_where_asked_and_the_run_replays(room, qtbot):
    session, solver, search = room.session, room.window.solver, room.panel.search
    session.open(Document.of(load(str(resource("lessons", "seven-towns.frlp.json")))), "lesson:test")
    room.open("search")
    events = []
    solver.reported.connect(events.append)
    for button, kind, words in (
        ("run", Relaxation, "LP promises"),
        ("cuts", CutsAdded, "A round of cuts"),
        ("node", SearchNode, "Its bound is 85.00 %"),
        ("plan", PlanFound, "A better plan"),
    ):
        room.control(f"search_{button}").click()
        room.expect(words)
        qtbot.waitUntil(lambda kind=kind: search.motion.paused and isinstance(events[-1], kind))
        if kind is SearchNode:
            assert any(0 < share < 1 for share in room.panel.layer.sketch.shares.values())
    room.control("search_run").click()
    room.expect("Proven best")
    result = session.result
    room.control("search_slider").setValue(1)
    assert session.plan is None and 0 < len(session.log.cuts) < result.cuts
    room.window.docks["classroom"].close()
    assert session.result is result and session.plan.stations == result.stations

    session.show_log(None)
    session.show_result(result, session.instance())
    room.open("search")
    room.control("search_slider").setValue(0)
    assert sum(text.startswith("Search node") for text in room.slides()) == len(result.tree) > 1


def test_a_click_on_a_search_node_shows_its_solution_or_what_pruned_it(room, solve):
    room.session.open(Document.of(load(str(resource("lessons", "seven-towns.frlp.json")))), "lesson:test")
    room.open("search")
    solve(room.window)
    room.expect("Proven best")
    tree, shown = room.panel.search.tree, {}
    for number in list(tree.boxes):
        tree.centerOn(centre := tree.boxes[number].center())
        QTest.mouseClick(tree.viewport(), LEFT, pos=tree.mapFromScene(centre))
        shown[number] = room.text(), room.panel.layer.sketch.shares
    assert list(tree.boxes) == list(shown)
    assert "Its bound is 85.00 %" in shown[1][0] and sum(shown[1][1].values()) == pytest.approx(2)
    assert {"B": 1, "F": 1} in [shares for _, shares in shown.values()]
    [pruned] = [text for text, _ in shown.values() if "Pruned" in text]
    assert "parent's bound is 85.00 %" in pruned and "the best plan, 80.00 %" in pruned


def test_a_node_that_was_solved_and_pruned_names_its_own_bound():
    instance, events = load("example:czechia"), []
    instance = replace(instance, demands=instance.demands[::20])
    scenario = instance.scenario.changed(stations=3, textbook=True)
    frlp_desktop.solve(instance, scenario, events.append)
    case, moments = (
        Case(instance, scenario, instance.demands[0]),
        [e for e in events if isinstance(e, Moment)],
    )
    ends = [at for at, each in enumerate(moments) if getattr(each, "outcome", "") == "pruned"]
    texts = [moment_slide(case, moments[: at + 1]).html for at in ends]
    bounds = [re.findall(r"<b>([\d.]+) %", text) for text in texts if "Pruned: its bound" in text]
    assert bounds and all(float(own) <= float(best) for own, best in bounds)


def test_the_map_shows_the_trips_of_a_step_and_a_presentation_the_range(room, qtbot):
    lessons = room.window.features["classroom"].stage.lessons
    lessons.start("home")
    lessons.turn(1)
    room.expect("needs none")
    fates = {(arc.trip.volume, arc.legend) for arc in room.panel.layer.sketch.trips}
    assert {volume for volume, _ in fates} == {trip.volume for trip in room.session.instance().demands}
    assert {fate for _, fate in fates} == {"Needs no station", "Not served"}
    lessons.start("cuts")
    lessons.turn(3)
    room.expect("LP promises")
    assert sorted(arc.trip.volume for arc in room.panel.layer.sketch.trips) == [10, 20, 20, 20, 30]
    caption = room.control("presentation_scenario")
    assert not caption.isVisible()
    room.window.action("present").trigger()
    assert not room.window.docks["scenario"].isVisible()
    room.session.set_scenario(room.session.scenario.changed(range=14))
    assert caption.isVisible() and " ".join(caption.text().split()).startswith("Range 14 · Detour 20 %")


def test_a_paused_solve_can_be_stopped(room, qtbot):
    room.open("search")
    room.session.set_scenario(room.session.scenario.changed(range=12, stations=1, textbook=True))
    room.control("search_run").click()
    qtbot.waitUntil(lambda: room.panel.search.motion.paused)
    room.window.solver.stop()
    qtbot.waitUntil(lambda: not room.window.solver.running)
    assert room.control("search_run").text() == "Solve slowly"


def test_the_clock_waits_through_a_pause_while_out_of_sight(room, qtbot):
    room.open("search")
    progress = room.window.show_panel("progress")
    progress.hide()
    room.session.set_scenario(room.session.scenario.changed(range=12, stations=1, textbook=True))
    room.control("search_run").click()
    qtbot.waitUntil(lambda: room.panel.search.motion.paused)
    progress._started -= 1000  # a long pause
    qtbot.waitUntil(lambda: time.monotonic() - progress._started < 1000)


def test_play_steps_on_by_itself_and_stops_at_the_end(room, qtbot):
    room.window.open_source("example:three-nodes")
    room.open("cut")
    room.text()
    slider, play = room.control("cut_slider"), room.control("cut_play")
    slider.setValue(slider.maximum() - 1)
    play.click()
    room.expect("x3 ≥ y")
    qtbot.waitUntil(lambda: not play.isChecked())


@pytest.mark.parametrize("topic", ["routes", "labeling", "cut", "bounds"])
def test_a_topic_of_the_papers_model_says_so_and_offers_to_switch(room, qtbot, topic):
    room.session.set_scenario(room.session.scenario.changed(journey="one-way", detour_by="time", speed=5))
    room.open(topic)
    room.expect("Only for the paper's model")
    room.panel.topic.page.anchorClicked.emit(QUrl("the-paper"))
    assert room.session.scenario.follows_the_paper and "Only for" not in room.text()
