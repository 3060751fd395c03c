"""Stored runs: a whole result, with the instance that it was computed for."""

import json
import time
from dataclasses import fields
from typing import Any

from sqlalchemy import JSON, Boolean, Connection, Row, Table, delete, insert, select

from frlp_desktop.library import tables
from frlp_desktop.library.database import Database
from frlp_desktop.library.errors import ConflictError, LibraryError
from frlp_desktop.library.records import Run, RunSummary
from frlp_desktop.library.stored import instances
from frlp_desktop.library.stored.rows import field_names, insert_rows, select_rows
from frlp_desktop.library.tables import runs
from frlp_desktop.model.events import Cut, PlanFound, Progress, SearchNode
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result, Status
from frlp_desktop.model.scenario import Scenario

_LOGS = {
    "history": (tables.run_history, Progress),
    "plans": (tables.run_plans, PlanFound),
    "cut_log": (tables.run_cuts, Cut),
    "tree": (tables.run_tree, SearchNode),
}
_COLUMNS = [field.name for field in fields(Result) if field.name not in _LOGS]


class Runs:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, entry_id: int, instance: Instance, result: Result) -> int:
        """`instance` is the one that was solved, whatever has become of the entry since."""
        with self._database.writing() as connection:
            require_entry(connection, entry_id)
            return insert_run(connection, entry_id, instances.frozen(connection, instance), result)

    def of(self, entry_id: int) -> list[RunSummary]:
        """Newest first, without the runs that belong to studies."""
        query = select(*(column for column in runs.c if column is not runs.c.unservable))
        query = query.add_columns(tables.instances.c.unit).join(tables.instances)
        query = query.where(runs.c.entry_id == entry_id, runs.c.study_id.is_(None)).order_by(runs.c.id.desc())
        with self._database.reading() as connection:
            rows = connection.execute(query)
            return [
                RunSummary(id=row.id, finished=row.finished, result=_result(row), unit=row.unit)
                for row in rows
            ]

    def load(self, run_id: int) -> Run:
        with self._database.reading() as connection:
            row = connection.execute(select(runs).where(runs.c.id == run_id)).first()
            if row is None:
                raise LibraryError("That run is no longer in the library.")
            instance = instances.read_instance(connection, row.instance_id)
            return Run(
                id=run_id,
                finished=row.finished,
                result=read_result(connection, row),
                unit=instance.unit,
                instance=instance,
            )

    def delete(self, run_id: int) -> None:
        with self._database.writing() as connection:
            connection.execute(delete(runs).where(runs.c.id == run_id))
            instances.drop_unused(connection)


def require_entry(connection: Connection, entry_id: int) -> None:
    if connection.scalar(select(tables.entries.c.id).where(tables.entries.c.id == entry_id)) is None:
        raise ConflictError("That network is no longer in the library.")


def insert_run(
    connection: Connection, entry_id: int, instance_id: int, result: Result, study_id: int | None = None
) -> int:
    values = {name: getattr(result, name) for name in _COLUMNS} | {"scenario": result.scenario.to_dict()}
    values["unservable"] = list(map(int, result.unservable))
    owners = {"entry_id": entry_id, "instance_id": instance_id, "study_id": study_id}
    run_id = connection.execute(insert(runs).values(finished=time.time(), **owners, **values)).lastrowid
    for name, (table, _) in _LOGS.items():
        insert_rows(connection, table, run_id, enumerate(getattr(result, name)))
    return run_id


def read_result(connection: Connection, row: Row) -> Result:
    logs = {name: _read_log(connection, table, kind, row.id) for name, (table, kind) in _LOGS.items()}
    return _result(row, **logs)


def _result(row: Row, **logs: Any) -> Result:
    stored = {name: value for name, value in row._asdict().items() if name in _COLUMNS}
    values: dict[str, Any] = {
        name: tuple(value) if isinstance(value, list) else value for name, value in stored.items()
    }
    values.update(scenario=Scenario(**row.scenario), status=Status(row.status))
    return Result(**values, **logs)


def _read_log(connection: Connection, table: Table, kind: type, run_id: int) -> tuple[Any, ...]:
    names = field_names(table)
    events = [dict(zip(names, row[1:], strict=True)) for row in select_rows(connection, table, run_id)]
    for name in names:
        if convert := _FROM_STORED.get(type(table.c[name].type)):
            for event in events:
                event[name] = convert(event[name])
    return tuple(kind(**event) for event in events)


_FROM_STORED: dict[type, Any] = {Boolean: bool, JSON: lambda text: tuple(json.loads(text))}
