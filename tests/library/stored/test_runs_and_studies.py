from dataclasses import fields, replace

import pytest

from frlp_desktop import Demand, Node, Result, Road, Status
from frlp_desktop.editing.document import Edit
from frlp_desktop.library import tables
from frlp_desktop.library.errors import LibraryError
from frlp_desktop.library.stored.rows import field_names
from frlp_desktop.model.events import Cut, PlanFound, Progress, SearchNode
from frlp_desktop.model.study import Kind, Point, Study
from tests.library.samples import SCENARIO, full_instance, full_points, full_result, row_count
from tests.support import four_nodes

TABLE_OF = {
    Node: tables.nodes,
    Road: tables.roads,
    Demand: tables.demands,
    Progress: tables.run_history,
    PlanFound: tables.run_plans,
    Cut: tables.run_cuts,
    SearchNode: tables.run_tree,
}


@pytest.mark.parametrize("kind", TABLE_OF)
def test_every_field_of_the_model_has_a_column(kind):
    assert set(field_names(TABLE_OF[kind])) == {field.name for field in fields(kind)}


@pytest.mark.parametrize("result", [full_result(), Result(scenario=SCENARIO, status=Status.INFEASIBLE)])
def test_a_run_reopens_with_the_instance_as_it_was(library, result):
    entry = library.add(full_instance())
    library.save(entry, Edit("", roads={0: None}, details={"background": None, "unit": "mi"}))
    run = library.runs.load(library.runs.add(entry.id, full_instance(), result))
    assert (run.result, run.instance) == (result, full_instance())
    assert [each.result.summary() for each in library.runs.of(entry.id)] == [result.summary()]


def test_runs_share_a_network_that_has_not_changed(library):
    instance = full_instance()
    entry = library.add(instance)
    for stations in (1, 1, 2):
        library.runs.add(
            entry.id, replace(instance, scenario=SCENARIO.changed(stations=stations)), full_result()
        )
    assert [row_count(library, table) for table in ("instances", "networks", "images")] == [3, 2, 1]
    last = library.runs.add(entry.id, replace(instance, roads=instance.roads[::-1]), full_result())
    assert row_count(library, "networks") == 3
    library.runs.delete(last)
    assert row_count(library, "networks") == 2
    with pytest.raises(LibraryError, match="no longer"):
        library.runs.load(last)


def test_a_study_is_filled_in_point_by_point(library):
    entry = library.add(full_instance())
    planned = tuple(Point(point.label, point.scenario) for point in full_points())
    study = Study(Kind.SWEEP, "How many?", full_instance(), planned, {"varied": ["stations"]})
    study_id = library.studies.add(entry.id, study)
    for position in (1, 0, 0):
        library.studies.set_point(study_id, position, full_points()[position])
    assert library.studies.load(study_id) == replace(study, points=full_points())
    [summary] = library.studies.of(entry.id)
    assert (summary.point_count, summary.solved_count, summary.failed_count) == (3, 1, 1)
    assert library.runs.of(entry.id) == []
    assert row_count(library, "runs") == 1


def test_a_point_may_be_solved_on_its_own_instance(library):
    entry = library.add(full_instance())
    study_id = library.studies.add(entry.id, Study(Kind.COMPARISON, "Phases", full_instance(), ()))
    point = Point("Phase 2", SCENARIO, result=full_result(), instance=four_nodes())
    library.studies.set_point(study_id, 0, point)
    study = library.studies.load(study_id)
    assert (study.title, study.points) == ("Phases", (point,))
    library.studies.delete(study_id)
    assert [row_count(library, table) for table in ("runs", "study_points", "networks")] == [0, 0, 1]
