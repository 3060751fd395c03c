import threading
from dataclasses import replace

import pytest
from PySide6.QtTest import QTest

from frlp_desktop import PlanFound, Scenario, Status, evaluate
from frlp_desktop.editing.details import change_details
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.nodes import add_node
from frlp_desktop.editing.roads import switch_oneway
from frlp_desktop.model.events import Progress
from frlp_desktop.model.wording import percent_text
from frlp_desktop.ui.state.run_log import RunLog
from tests.support import four_nodes
from tests.ui.gestures import LEFT, click_cell, control, press, push


@pytest.fixture
def features():
    return ()


@pytest.fixture
def network():
    return four_nodes(scenario=Scenario(range=12, deviation=1.5, stations=1))


@pytest.fixture
def paused(window, qtbot):
    """The regional example, held at its first plan until the returned event is set."""
    resume = threading.Event()

    def gate(event, stop):
        while isinstance(event, PlanFound) and not (resume.wait(0.01) or stop.is_set()):
            pass

    window.open_source(None)
    window.solver.gates.append(gate)
    push(window, "solve_button")
    qtbot.waitUntil(lambda: window.session.traffic is not None)
    return resume


def outcome(window):
    card = control(window, "outcome")
    return " | ".join(label.text() for label in (card.headline, card.detail, card.verdict))


def test_the_plan_is_shown_live_and_stop_keeps_it(window, paused, qtbot):
    session, button = window.session, control(window, "solve_button")
    first = session.log.plans[0]
    assert window.map.drawing.stations.stations == first.stations
    assert session.traffic.any()
    assert button.text() == "Stop"
    assert "Best so far" in outcome(window)
    session.log.history.append(Progress(1.0, first.served_percent, 97.5, None, 0, 0))
    session.log_changed.emit()
    assert "Best so far; no plan serves over 97.5" in outcome(window)
    with qtbot.waitSignal(window.solver.finished):
        QTest.mouseClick(button, LEFT)
    assert session.result.status is Status.STOPPED
    assert session.result.served_percent >= first.served_percent - 1e-9
    assert "Stopped" in outcome(window)
    assert "Proven" not in outcome(window)
    assert button.text() == "Solve"


def test_the_plans_of_a_solve_are_drawn_only_with_their_own_traffic(window, qtbot):
    window.open_source(None)
    session, instance, drawn = window.session, window.session.instance(), []
    log = RunLog(instance, session.scenario)
    log.add(PlanFound(0, (instance.nodes[0].id,), 1, 1))
    session.show_log(log)
    qtbot.waitUntil(lambda: session.traffic is not None)
    for signal in (session.plan_changed, session.traffic_changed):
        signal.connect(lambda: drawn.append((window.map.drawing.stations.stations, session.traffic)))
    for count in (2, 3):
        log.add(PlanFound(count, tuple(node.id for node in instance.nodes[:count]), count, count))
        session.show_latest_plan()
    qtbot.waitUntil(lambda: len(window.map.drawing.stations.stations) == 3)
    assert {len(stations) for stations, _ in drawn} >= {1, 3}
    for stations, traffic in drawn:
        assert (traffic == evaluate(instance, session.scenario, stations).road_traffic()).all()


def test_editing_during_a_solve_hides_its_plans_until_undone(window, paused, qtbot):
    session = window.session
    session.do(add_node(session.document, (15, 50)))
    with qtbot.waitSignal(window.solver.finished):
        window.solver.stop()
    assert session.out_of_date
    assert (session.plan, session.traffic, window.map.drawing.stations.stations) == (None, None, ())
    assert "Out of date" in outcome(window)
    session.undo_stack.undo()
    assert not session.out_of_date
    assert window.map.drawing.stations.stations == session.result.stations


def test_closing_mid_solve_ends_the_thread(window, paused):
    assert window.close()
    assert not [thread for thread in threading.enumerate() if thread.name == "frlp-task"]


def test_opening_another_network_mid_solve_drops_the_solve(window, paused, qtbot, solve):
    window.session.open(Document.of(four_nodes()))
    assert (window.solver.running, window.session.log, window.session.plan) == (False, None, None)
    paused.set()
    assert solve(window, range=12).served_percent == 100


def test_the_panels_show_the_result_and_a_cut_leads_to_its_trip(window, solve):
    window.open_source(None)
    session = window.session
    result = solve(window, stations=2, deviation=1.1)
    assert (
        outcome(window)
        == f"{percent_text(result.served_percent)} | of traffic served by 2 new stations | ✓ Proven best"
    )
    assert (
        session.traffic == evaluate(session.instance(), result.scenario, result.stations).road_traffic()
    ).all()
    progress = window.show_panel("progress")
    assert progress.best_curve.yData[-1] == pytest.approx(result.served_percent)
    assert progress.bound_curve.yData[-1] == result.bound
    assert progress.cut_curve.yData[-1] == result.cuts
    assert progress.figures["gap"].text() == "0.00 %"
    cuts = window.show_panel("cuts")
    click_cell(cuts.table, 1, 2)
    assert cuts.layer.nodes == result.cut_log[1].nodes
    assert session.selection.demands == {result.cut_log[1].demand}
    session.show_log(RunLog.of(result, session.instance(), until=result.plans[0].seconds))
    assert session.plan.stations == result.plans[0].stations
    assert cuts.layer.nodes == ()


def test_only_edits_of_the_network_outdate_a_result(window, solve):
    session = window.session
    solve(window)
    session.do(change_details(session.document, "Rename", name="Other"))
    session.set_scenario(session.scenario.changed(range=5))
    assert not session.out_of_date
    assert "for other settings" in outcome(window)
    session.do(switch_oneway(session.document, [0]))
    assert session.out_of_date
    assert session.evaluation is None


def test_a_stored_run_for_another_network_stays_off_the_map(window, solve):
    result = solve(window)
    window.session.show_result(result, replace(four_nodes(), roads=four_nodes().roads[1:]))
    assert (window.session.out_of_date, window.session.plan) == (True, None)
    window.session.show_result(result, four_nodes())
    assert window.session.plan.stations == result.stations


def test_other_stations_are_evaluated_and_can_be_left_again(window, solve, qtbot):
    session, result = window.session, solve(window)
    session.show_stations([])
    qtbot.waitUntil(lambda: outcome(window) == "0.00 % | of traffic served by 0 new stations | What if")
    session.show_result_plan()
    assert session.plan.stations == result.stations


@pytest.mark.parametrize("fault", ["input", "crash"])
def test_a_solver_error_is_a_message(window, qtbot, solve, fault):
    session = window.session
    if fault == "input":
        session.do(switch_oneway(session.document, [0]))
        session.set_scenario(session.scenario.changed(routing="symmetric"))
    else:
        window.solver.gates.append(lambda event, stop: 1 / 0)
    with qtbot.waitSignal(session.failed):
        window.action("solve").trigger()
    assert ("cyclic" if fault == "input" else "ZeroDivisionError") in window.notice.label.text()
    window.solver.gates.clear()
    assert solve(window, routing="cyclic").status is Status.OPTIMAL
    assert not window.notice.isVisible()


def test_the_form_stores_the_scenario_without_rounding(window, qtbot):
    session, exact = window.session, Scenario(range=12.123456789, deviation=1.123456789, stations=1)
    session.set_scenario(exact)
    control(window, "scenario_goal").setCurrentIndex(3)
    limit = control(window, "scenario_time_limit")
    assert not limit.isVisible()
    push(window, "scenario_more")
    limit.setFocus()
    press("Ctrl+A")
    QTest.keyClicks(limit, "30")
    with qtbot.waitSignal(window.solver.finished):
        press("F5")
    assert session.result.scenario == session.instance().scenario == exact.changed(cover="max", time_limit=30)
    assert session.undo_stack.undoText() == "Change time limit to 30"


def test_a_plan_that_serves_nothing_says_what_to_try(window, solve):
    assert solve(window, range=1).served_percent == 0
    assert "Check the range" in outcome(window) and "✓" not in outcome(window)
