"""Brings a library's file to the current format: all the way, or not at all."""

from itertools import count
from pathlib import Path

from sqlalchemy import Connection

from frlp_desktop.library.database import APPLICATION_ID, Database, current_format
from frlp_desktop.library.errors import LibraryError

SCRIPTS = Path(__file__).with_name("migrations")


def bring_up_to_date(database: Database) -> Path | None:
    """Returns the backup of the older file, if there was one to migrate."""
    with database.transaction("BEGIN") as connection:
        if database.stored_format(connection) == current_format():
            return None
    # With foreign keys on, rebuilding a table would delete the rows that refer to it.
    with database.transaction("BEGIN IMMEDIATE", foreign_keys=False) as connection:
        stored = database.stored_format(connection)
        if stored == current_format():  # another process was first
            return None
        if stored is None:
            connection.exec_driver_sql(f"PRAGMA application_id = {APPLICATION_ID}")
            _run_scripts(connection)
            return None
        backup = _free_backup_path(database.path, stored)
        database.back_up(backup)
        try:
            _run_scripts(connection)
            if connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                raise ValueError("some rows would lose what they refer to")
        except Exception as error:
            backup.unlink()  # the library itself stays as it was, and each try would add a copy
            raise LibraryError(
                f"The library {database.path} could not be brought up to date "
                f"({getattr(error, 'orig', error)}). It was left as it is."
            ) from error
        return backup


def _run_scripts(connection: Connection) -> None:
    from alembic.command import upgrade
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(SCRIPTS).replace("%", "%%"))
    upgrade(config, current_format())


def _free_backup_path(path: Path, stored: str) -> Path:
    endings = (f"-{number}" if number > 1 else "" for number in count(1))
    paths = (path.with_stem(f"{path.stem}-format-{stored}-backup{ending}") for ending in endings)
    return next(each for each in paths if not each.exists())
