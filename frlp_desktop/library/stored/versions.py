"""Named versions. Each is a whole copy under the document's keys, so it outlasts the history's steps."""

from sqlalchemy import delete, insert, select, update

from frlp_desktop.editing.document import Edit
from frlp_desktop.library import tables
from frlp_desktop.library.database import Database
from frlp_desktop.library.errors import LibraryError
from frlp_desktop.library.records import Version
from frlp_desktop.library.stored import instances, networks
from frlp_desktop.library.stored.runs import require_entry
from frlp_desktop.library.tables import versions


class Versions:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, entry_id: int, name: str, step: int, contents: Edit) -> int:
        with self._database.writing() as connection:
            require_entry(connection, entry_id)
            instance_id = instances.create(
                connection, networks.create(connection, contents), contents.details
            )
            values = {"entry_id": entry_id, "instance_id": instance_id, "name": name, "step": step}
            return connection.execute(insert(versions).values(**values)).lastrowid

    def of(self, entry_id: int) -> list[Version]:
        """Newest first."""
        counts = tables.networks.c["node_count", "road_count", "trip_count"]
        query = select(*versions.c["id", "name", "step"], *counts).where(versions.c.entry_id == entry_id)
        query = query.select_from(versions.join(tables.instances).join(tables.networks))
        with self._database.reading() as connection:
            rows = connection.execute(query.order_by(versions.c.step.desc(), versions.c.id.desc()))
            return [Version(**row._asdict()) for row in rows]

    def load(self, version_id: int) -> Edit:
        with self._database.reading() as connection:
            instance_id = connection.scalar(select(versions.c.instance_id).where(versions.c.id == version_id))
            if instance_id is None:
                raise LibraryError("That version is no longer in the library.")
            rows = networks.read(connection, instances.network_of(connection, instance_id))
            return Edit("", *rows, instances.read_details(connection, instance_id))

    def rename(self, version_id: int, name: str) -> None:
        with self._database.writing() as connection:
            connection.execute(update(versions).where(versions.c.id == version_id).values(name=name))

    def delete(self, version_id: int) -> None:
        with self._database.writing() as connection:
            connection.execute(delete(versions).where(versions.c.id == version_id))
            instances.drop_unused(connection)
