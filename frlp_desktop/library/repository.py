"""The library: instances with their runs and studies, in one SQLite file."""

import time
from dataclasses import replace
from pathlib import Path
from secrets import randbits
from typing import Any

from sqlalchemy import Connection, delete, func, insert, select, update

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.history import History
from frlp_desktop.library import folders, tables
from frlp_desktop.library.database import Database
from frlp_desktop.library.errors import ConflictError, LibraryError, UnavailableError
from frlp_desktop.library.migration import bring_up_to_date
from frlp_desktop.library.names import free_name, tidy, without_number
from frlp_desktop.library.records import Entry, folded
from frlp_desktop.library.stored import instances, networks, steps
from frlp_desktop.library.stored.contents import LATER_DETAILS, contents_of
from frlp_desktop.library.stored.runs import Runs
from frlp_desktop.library.stored.studies import Studies
from frlp_desktop.library.stored.thumbnail import thumbnail_of
from frlp_desktop.library.stored.versions import Versions
from frlp_desktop.library.stored.what_ifs import WhatIfs
from frlp_desktop.library.tables import entries
from frlp_desktop.model.instance import Instance

_run_count = select(func.count()).where(
    tables.runs.c.entry_id == entries.c.id, tables.runs.c.study_id.is_(None)
)
_LISTING = select(
    *entries.c["id", "revision", "created", "changed", "trashed", "thumbnail"],
    *tables.instances.c["name", "notes"],
    *tables.networks.c["node_count", "road_count", "trip_count"],
    _run_count.scalar_subquery().label("run_count"),
).select_from(entries.join(tables.instances).join(tables.networks))


class Library:
    """Each method is one transaction: it does all or, with a LibraryError, nothing. Any thread may call."""

    def __init__(self, path: Path, create: bool = True) -> None:
        self.path = path.absolute()
        try:
            if create and not self.path.exists():
                self.path.parent.mkdir(parents=True, exist_ok=True)
                self.path.touch()
        except OSError as error:
            raise UnavailableError(f"The library {path} cannot be created: {error.strerror}.") from error
        self._database = Database(self.path)
        self.migration_backup = bring_up_to_date(self._database)
        self.runs = Runs(self._database)
        self.studies = Studies(self._database)
        self.versions = Versions(self._database)
        self.what_ifs = WhatIfs(self._database)
        self.warning = folders.warning_for(self.path)

    def entries(self) -> list[Entry]:
        """All of them, the trash included, last changed first."""
        with self._database.reading() as connection:
            return _entries(connection)

    def find(self, name: str) -> Entry:
        matching = [entry for entry in self.entries() if folded(entry.name) == folded(name)]
        for entry in matching:
            if entry.trashed is None:
                return entry
        if matching:
            raise LibraryError(f"{name!r} is in the library's trash; restore it in the window first")
        raise LibraryError(f"the library has no network named {name!r}; `frlp library list` shows its names")

    def load(self, entry_id: int) -> tuple[Entry, Document]:
        """Pass the entry to `save` with the document's edits."""
        with self._database.reading() as connection:
            entry = _entry(connection, entry_id)
            return entry, instances.read_document(connection, _instance_id(connection, entry_id))

    def load_with_history(self, entry_id: int) -> tuple[Entry, Document, History | None]:
        with self._database.reading() as connection:
            document = instances.read_document(connection, _instance_id(connection, entry_id))
            return _entry(connection, entry_id), document, steps.read(connection, entry_id)

    def load_instance(self, entry_id: int) -> Instance:
        with self._database.reading() as connection:
            return instances.read_instance(connection, _instance_id(connection, entry_id))

    def details_and_history(self, entry_id: int) -> tuple[dict[str, Any], History | None]:
        with self._database.reading() as connection:
            details = instances.read_details(connection, _instance_id(connection, entry_id))
            return details, steps.read(connection, entry_id)

    def add(
        self, source: Instance | Document | Edit, history: History | None = None, *, keep_name: bool = False
    ) -> Entry:
        """A name that is in use gets a number, or is refused if `keep_name` is set."""
        contents = contents_of(source)
        with self._database.writing() as connection:
            wanted = contents.details["name"]
            if keep_name and _free_name(connection, wanted) != wanted:
                raise LibraryError(f"the library already has a network named {wanted!r}; choose another name")
            return _add(connection, contents, history)

    def keep(self, source: Instance | Document | Edit, history: History | None = None) -> Entry:
        """The entry that holds just this, apart from the scenario, or else a new one with this history."""
        contents = contents_of(source)
        with self._database.writing() as connection:
            twin = _twin(connection, contents, not isinstance(source, Instance))
            return twin or _add(connection, contents, history)

    def twin_of(self, contents: Edit) -> Entry | None:
        """What `keep` would find."""
        with self._database.reading() as connection:
            return _twin(connection, contents, same_keys=True)

    def save(self, entry: Entry, edit: Edit, history: History | None = None) -> Entry:
        """Raises ConflictError if anyone else has saved or trashed the entry since `entry` was read.

        The history must end in the state after the edit. Without one, the stored steps would no longer
        fit the rows, and are dropped.
        """
        with self._database.writing() as connection:
            stored = _entry(connection, entry.id)
            if stored.trashed is not None:
                raise ConflictError(f"“{stored.name}” was moved to the trash in another window.")
            if stored.revision != entry.revision:
                raise ConflictError(f"“{stored.name}” was changed in another window.")
            steps.write(connection, entry.id, history)
            return _apply(connection, entry.id, edit)

    def change_details(self, entry_id: int, **details: Any) -> Entry:
        """For an entry that is not open. A window that has it open will notice."""
        with self._database.writing() as connection:
            return _apply(connection, entry_id, Edit("", details=details))

    def duplicate(self, entry_id: int) -> Entry:
        """The instance alone: runs, studies and history stay with the original."""
        with self._database.writing() as connection:
            instance_id = _instance_id(connection, entry_id)
            network_id = networks.copy(connection, instances.network_of(connection, instance_id))
            details = instances.read_details(connection, instance_id)
            details["name"] += " copy"
            return _insert_entry(connection, network_id, details, _entry(connection, entry_id).thumbnail)

    def set_thumbnail(self, entry_id: int, thumbnail: bytes) -> None:
        with self._database.writing() as connection:
            _update(connection, entry_id, thumbnail=thumbnail)

    def trash(self, entry_id: int) -> None:
        with self._database.writing() as connection:
            _update(connection, entry_id, trashed=time.time())

    def restore(self, entry_id: int) -> Entry:
        with self._database.writing() as connection:
            _update(connection, entry_id, trashed=None)
            entry = _entry(connection, entry_id)
            if _free_name(connection, entry.name, entry_id) == entry.name:
                return entry
            return _apply(connection, entry_id, Edit("", details={"name": entry.name}))

    def delete_for_good(self, entry_ids: list[int]) -> None:
        """With their runs and studies. Those that are not in the trash are spared."""
        with self._database.writing() as connection:
            connection.execute(
                delete(entries).where(entries.c.id.in_(entry_ids), entries.c.trashed.is_not(None))
            )
            instances.drop_unused(connection)

    def back_up(self, target: Path) -> None:
        self._database.back_up(target)


def _entries(connection: Connection) -> list[Entry]:
    rows = connection.execute(_LISTING.order_by(entries.c.changed.desc(), entries.c.id.desc()))
    return [Entry(**row._asdict()) for row in rows]


def _entry(connection: Connection, entry_id: int) -> Entry:
    _instance_id(connection, entry_id)
    return Entry(**connection.execute(_LISTING.where(entries.c.id == entry_id)).one()._asdict())


def _instance_id(connection: Connection, entry_id: int) -> int:
    instance_id = connection.scalar(select(entries.c.instance_id).where(entries.c.id == entry_id))
    if instance_id is None:
        raise ConflictError("That network was deleted from the library in another window.")
    return instance_id


def _update(connection: Connection, entry_id: int, **values: Any) -> None:
    connection.execute(update(entries).where(entries.c.id == entry_id).values(**values))


def _new_revision() -> dict[str, Any]:
    # Random, not counted: a count would repeat after the file is replaced by a backup.
    return {"revision": randbits(62), "changed": time.time()}


def _free_name(connection: Connection, wanted: str, entry_id: int | None = None) -> str:
    others = select(tables.instances.c.name).join(entries)
    return free_name(
        wanted, connection.scalars(others.where(entries.c.trashed.is_(None), entries.c.id != entry_id))
    )


def _add(connection: Connection, contents: Edit, history: History | None) -> Entry:
    network_id = networks.create(connection, contents)
    entry = _insert_entry(connection, network_id, dict(contents.details), thumbnail_of(contents))
    steps.write(connection, entry.id, history)
    return entry


def _insert_entry(
    connection: Connection, network_id: int, details: dict[str, Any], thumbnail: bytes
) -> Entry:
    instance_id = instances.create(
        connection, network_id, details | {"name": _free_name(connection, details["name"])}
    )
    values = {"instance_id": instance_id, "created": time.time(), "thumbnail": thumbnail} | _new_revision()
    return _entry(connection, connection.execute(insert(entries).values(**values)).lastrowid)


def _apply(connection: Connection, entry_id: int, edit: Edit) -> Entry:
    if "name" in edit.details:
        name = _free_name(connection, edit.details["name"], entry_id)
        edit = replace(edit, details={**edit.details, "name": name})
    instances.apply(connection, _instance_id(connection, entry_id), edit)
    _update(connection, entry_id, **_new_revision())
    return _entry(connection, entry_id)


def _twin(connection: Connection, contents: Edit, same_keys: bool) -> Entry | None:
    """A document's edits can be saved only to an entry that has its rows under the same keys."""
    rows: Any = (contents.nodes, contents.roads, contents.demands)
    name = tidy(contents.details["name"])
    for entry in sorted(_entries(connection), key=lambda entry: entry.name != name):
        if entry.trashed is not None or without_number(entry.name) != without_number(name):
            continue
        if (entry.node_count, entry.road_count, entry.trip_count) != tuple(map(len, rows)):
            continue
        instance_id = _instance_id(connection, entry.id)
        details = instances.read_details(connection, instance_id)
        ignored = dict.fromkeys(["name", "scenario", *(each for each in LATER_DETAILS if not details[each])])
        if details | ignored != {**contents.details, **ignored}:
            continue
        stored: Any = networks.read(connection, instances.network_of(connection, instance_id))
        if not same_keys:
            stored = tuple(dict(enumerate(table.values())) for table in stored)
        if stored == rows:
            return entry
    return None
