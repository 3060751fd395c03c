"""Kept what-ifs. They are no results, so nothing can take one for a proven plan."""

import time
from typing import Any

from sqlalchemy import Row, delete, insert, select

from frlp_desktop.library.database import Database
from frlp_desktop.library.errors import LibraryError
from frlp_desktop.library.records import KeptWhatIf
from frlp_desktop.library.stored import instances
from frlp_desktop.library.stored.runs import require_entry
from frlp_desktop.library.tables import what_ifs
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.scenario import Scenario


class WhatIfs:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(
        self,
        entry_id: int,
        instance: Instance,
        scenario: Scenario,
        stations: tuple[str, ...],
        served_percent: float | None,
    ) -> int:
        values: dict[str, Any] = {"scenario": scenario.to_dict(), "stations": stations}
        values |= {"served_percent": served_percent, "created": time.time()}
        with self._database.writing() as connection:
            require_entry(connection, entry_id)
            owners = {"entry_id": entry_id, "instance_id": instances.frozen(connection, instance)}
            return connection.execute(insert(what_ifs).values(**owners, **values)).lastrowid

    def of(self, entry_id: int) -> list[KeptWhatIf]:
        """Newest first."""
        query = select(what_ifs).where(what_ifs.c.entry_id == entry_id).order_by(what_ifs.c.id.desc())
        with self._database.reading() as connection:
            return list(map(_what_if, connection.execute(query)))

    def load(self, what_if_id: int) -> tuple[KeptWhatIf, Instance]:
        with self._database.reading() as connection:
            row = connection.execute(select(what_ifs).where(what_ifs.c.id == what_if_id)).first()
            if row is None:
                raise LibraryError("That what-if is no longer in the library.")
            return _what_if(row), instances.read_instance(connection, row.instance_id)

    def delete(self, what_if_id: int) -> None:
        with self._database.writing() as connection:
            connection.execute(delete(what_ifs).where(what_ifs.c.id == what_if_id))
            instances.drop_unused(connection)


def _what_if(row: Row) -> KeptWhatIf:
    return KeptWhatIf(
        id=row.id,
        created=row.created,
        scenario=Scenario(**row.scenario),
        stations=tuple(row.stations),
        served_percent=row.served_percent,
    )
