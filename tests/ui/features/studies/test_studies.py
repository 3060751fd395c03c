from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF, Qt

from frlp_desktop import Scenario, load
from frlp_desktop.editing.details import change_details
from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.nodes import change_nodes
from frlp_desktop.library.access import open_library
from frlp_desktop.model.instance import Doubt
from frlp_desktop.model.study import Point
from frlp_desktop.studies.designs import rollout, sweep
from tests.ui.gestures import LEFT, answer_with, click_cell, control


@pytest.fixture
def desk(window):
    window.session.set_scenario(Scenario(range=12, stations=1))
    return window.features["studies"]


def ask(desk, name):
    desk.window.action(f"study_{name}").trigger()
    return control(desk.window, f"{name}_dialog")


def settle(qtbot, desk):
    def is_shown():
        return desk.findings is not None and "to do" not in str(desk.findings.tables[0].rows)

    qtbot.waitUntil(lambda: not desk.running and is_shown())
    desk.shelf.autosave.flush()
    desk.shelf.catalogue.read_now()
    return desk.window.show_panel("studies")


def reopen(qtbot, desk):
    desk.shelf.catalogue.read_now()
    with qtbot.waitSignal(desk.shelf.study_opened):
        desk.shelf.navigation.open_study(desk.shelf.catalogue.studies[0], desk.shelf.study_opened.emit)


def test_a_sweep_is_drawn_clicked_and_exported(qtbot, desk, tmp_path, choose_file):
    dialog = ask(desk, "sweep")
    assert dialog.along.boxes[1].value() == len(desk.window.session.document.nodes) < 10
    for box, value in zip(dialog.along.boxes, (3, 2, 1), strict=True):
        box.setValue(value)
    dialog.button.click()
    assert desk.study is None and "not before its start" in dialog.note.text()
    dialog.along.boxes[0].setValue(0)
    dialog.button.click()
    panel = settle(qtbot, desk)
    assert [panel.model.index(row, 1).data() for row in range(3)] == ["0.00 %", "100 %", "100 %"]
    assert any(desk.layer.sites.values())
    assert "Click a point" in desk.window.statusBar().currentMessage()
    panel.plot.grab()
    at = panel.plot.mapFromScene(panel.plot.plotItem.vb.mapViewToScene(QPointF(1, 100)))
    qtbot.mouseClick(panel.plot.viewport(), LEFT, pos=at)
    qtbot.waitUntil(lambda: desk.window.session.result is desk.study.points[1].result)
    assert panel.table.currentIndex().row() == 1
    for what, name in (("tables", "a.xlsx"), ("figure", "b.svg"), ("map", "c.png")):
        choose_file(tmp_path / name)
        desk.window.action(f"study_export_{what}").trigger()
        assert (tmp_path / name).stat().st_size > 1000


def test_leaving_keeps_what_is_solved_and_it_resumes(qtbot, desk, hold_studies):
    release = hold_studies()
    session, czechia = desk.window.session, load("example:czechia")
    session.open(Document.of(replace(czechia, demands=czechia.demands[:150])))
    desk.start(sweep(session.instance(), session.scenario, {"stations": range(1, 9)}))
    qtbot.waitUntil(lambda: len(desk.study.unsolved) < 8)
    desk.shelf.navigation.new()
    library = open_library()
    [kept] = library.studies.of(library.find("Czechia").id)
    assert desk.study is None and 0 < kept.solved_count < 8
    release()
    desk.shelf.navigation.open_entry(kept.entry_id)
    qtbot.waitUntil(lambda: bool(desk.shelf.catalogue.studies))
    reopen(qtbot, desk)
    desk.window.action("study_resume").trigger()
    settle(qtbot, desk)
    assert [study.solved_count for study in library.studies.of(kept.entry_id)] == [8]


def test_an_edit_hides_the_study_which_reopens_on_its_own_network(qtbot, desk):
    session = desk.window.session
    ask(desk, "rollout").button.click()
    panel = settle(qtbot, desk)
    assert "not overall" in panel.notes.text() and len(desk.layer.sites["Phase 1"]) == 1
    session.do(Edit("Remove a road", roads={session.keys("roads")[0]: None}))
    assert not desk.layer.sites and "has changed" in panel.notes.text()
    reopen(qtbot, desk)
    assert len(session.document.roads) == 5 and desk.layer.sites


def test_two_runs_are_compared(qtbot, desk, solve):
    solve(desk.window, stations=0)
    second = solve(desk.window, stations=1)
    desk.shelf.autosave.flush()
    desk.shelf.catalogue.read_now()
    ask(desk, "compare").button.click()
    panel = settle(qtbot, desk)
    assert desk.layer.sites == {"In both": [], "In only A": [], "In only B": list(second.stations)}
    panel.which.setCurrentText("Trips gained and lost")
    click_cell(panel.table, 0, 0)
    assert len(desk.window.session.selection.demands) == 1


def test_the_experiment_is_one_action_and_deleting_it_closes_it(qtbot, desk):
    desk.window.action("study_experiment").trigger()
    panel = settle(qtbot, desk)
    assert panel.model.rowCount() == 6
    assert panel.model.choice_at(panel.model.index(0, 2)).scenario.routing == "cyclic"
    answer_with(desk.window, "Delete")
    desk.shelf.commands.delete_study(desk.shelf.catalogue.studies[0].id, desk.shelf.study_deleted.emit)
    assert desk.study is None and panel.currentIndex() == 0


def test_a_roll_out_fits_a_small_screen_and_its_card_counts_failures(qtbot, desk):
    session = desk.window.session
    long_names = {key: {"name": "Brandýs nad Labem-Stará Boleslav"} for key in session.document.nodes}
    session.do(change_nodes(session.document, long_names))
    desk.start(rollout(session.instance(), session.scenario, "budget", [2, 1]))
    table = settle(qtbot, desk).table
    qtbot.waitUntil(lambda: table.horizontalHeader().length() <= table.viewport().width())
    assert "Brandýs" in table.model().index(0, 0).data(Qt.ItemDataRole.ToolTipRole)
    failed = Point("Phase 1", session.scenario, error="out of memory")
    open_library().studies.set_point(desk.shelf.catalogue.studies[0].id, 0, failed)
    desk.shelf.catalogue.refresh()
    runs = desk.window.show_panel("library").history.list
    said = ["Roll-out", "3 of 4 solved, 1 failed"]
    qtbot.waitUntil(lambda: [card.detail.splitlines()[:2] for card in runs.cards] == [said])


def test_a_sweep_offers_what_applies_and_levels_a_curve_that_has_no_use_for_it(qtbot, desk):
    session = desk.window.session
    dialog = ask(desk, "sweep")
    assert dialog.along.setting.findData("start_charge") < 0 <= dialog.along.setting.findData("journey")
    dialog.reject()
    qtbot.waitUntil(lambda: control(desk.window, "sweep_dialog") is None)
    session.set_scenario(session.scenario.changed(journey="one-way"))
    dialog = ask(desk, "sweep")
    for span, field in ((dialog.along, "start_charge"), (dialog.each, "journey")):
        span.setting.setCurrentIndex(span.setting.findData(field))
    dialog.button.click()
    settle(qtbot, desk)
    assert len(desk.study.points) == 1 + 6 + 6
    assert [len(curve) for curve in desk.findings.charts["sweep"].curves.values()] == [6, 6, 6]


def test_the_experiment_offers_the_papers_model_for_a_one_way_journey(qtbot, desk):
    window = desk.window
    window.session.set_scenario(window.session.scenario.changed(journey="one-way"))
    window.action("study_experiment").trigger()
    assert desk.study is None and "way back" in window.notice.label.text()
    window.notice.button.click()
    settle(qtbot, desk)
    assert all(point.scenario.follows_the_paper for point in desk.study.points)


def test_a_study_shows_open_doubts(qtbot, desk):
    session = desk.window.session
    session.do(
        change_details(session.document, "Doubt", doubts=(Doubt("skipped", "Two rows were skipped."),))
    )
    ask(desk, "sweep").button.click()
    panel = settle(qtbot, desk)
    assert panel.doubts.text() == "In doubt: Two rows were skipped."
    session.do(change_details(session.document, "Accept", doubts=()))
    assert not panel.doubts.isVisible()
