"""Stored studies: ordered points that are filled in one by one, so that a study can be resumed."""

import time
from typing import Any

from sqlalchemy import Connection, Row, Select, delete, func, insert, select

from frlp_desktop.library.database import Database
from frlp_desktop.library.errors import LibraryError
from frlp_desktop.library.records import StudySummary
from frlp_desktop.library.stored import instances
from frlp_desktop.library.stored.runs import insert_run, read_result, require_entry
from frlp_desktop.library.tables import runs, studies, study_points
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.study import Kind, Point, Study


class Studies:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, entry_id: int, study: Study) -> int:
        with self._database.writing() as connection:
            require_entry(connection, entry_id)
            owners = {"entry_id": entry_id, "instance_id": instances.frozen(connection, study.instance)}
            values = {
                "kind": study.kind,
                "title": study.title,
                "settings": study.settings,
                "created": time.time(),
            }
            study_id = connection.execute(insert(studies).values(**owners, **values)).lastrowid
            row = _study_row(connection, study_id)
            for position, point in enumerate(study.points):
                _insert_point(connection, row, position, point)
            return study_id

    def set_point(self, study_id: int, position: int, point: Point) -> None:
        """Replaces the point at this position, counted from 0, or adds it."""
        here = (study_points.c.study_id == study_id, study_points.c.key == position)
        with self._database.writing() as connection:
            study = _study_row(connection, study_id)
            old_run = connection.scalar(select(study_points.c.run_id).where(*here))
            connection.execute(delete(study_points).where(*here))
            _insert_point(connection, study, position, point)
            if old_run is not None:
                connection.execute(delete(runs).where(runs.c.id == old_run))
                instances.drop_unused(connection)

    def of(self, entry_id: int) -> list[StudySummary]:
        """Newest first."""
        query = _summaries().where(studies.c.entry_id == entry_id).order_by(studies.c.id.desc())
        with self._database.reading() as connection:
            return [StudySummary(**_summary_values(row)) for row in connection.execute(query)]

    def load(self, study_id: int) -> Study:
        query = select(study_points).where(study_points.c.study_id == study_id).order_by(study_points.c.key)
        with self._database.reading() as connection:
            study = _study_row(connection, study_id)
            points = tuple(_read_point(connection, study, row) for row in connection.execute(query).all())
            instance = instances.read_instance(connection, study.instance_id)
            return Study(Kind(study.kind), study.title, instance, points, study.settings)

    def delete(self, study_id: int) -> None:
        with self._database.writing() as connection:
            connection.execute(delete(studies).where(studies.c.id == study_id))
            instances.drop_unused(connection)


def _summaries() -> Select:
    counts = {"point_count": "key", "solved_count": "run_id", "failed_count": "error"}
    columns = (func.count(study_points.c[column]).label(name) for name, column in counts.items())
    return select(studies, *columns).outerjoin(study_points).group_by(studies.c.id)


def _summary_values(row: Row) -> dict[str, Any]:
    return {name: value for name, value in row._asdict().items() if name != "instance_id"}


def _study_row(connection: Connection, study_id: int) -> Row:
    row = connection.execute(_summaries().where(studies.c.id == study_id)).first()
    if row is None:
        raise LibraryError("That study is no longer in the library.")
    return row


def _insert_point(connection: Connection, study: Row, position: int, point: Point) -> None:
    run_id = None
    if point.result is not None:
        solved = study.instance_id if point.instance is None else instances.frozen(connection, point.instance)
        run_id = insert_run(connection, study.entry_id, solved, point.result, study.id)
    values = {"label": point.label, "extras": point.extras, "error": point.error, "run_id": run_id}
    place = {"study_id": study.id, "key": position}
    connection.execute(insert(study_points).values(scenario=point.scenario.to_dict(), **place, **values))


def _read_point(connection: Connection, study: Row, row: Row) -> Point:
    result = instance = None
    if row.run_id is not None:
        run = connection.execute(select(runs).where(runs.c.id == row.run_id)).one()
        result = read_result(connection, run)
        if run.instance_id != study.instance_id:
            instance = instances.read_instance(connection, run.instance_id)
    return Point(row.label, Scenario(**row.scenario), row.extras, result, row.error, instance)
