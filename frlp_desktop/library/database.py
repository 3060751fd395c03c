"""Transactions on a library's file, with SQLite's failures put into the user's terms."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from secrets import token_hex
from urllib.parse import quote

from sqlalchemy import Connection, NullPool, create_engine
from sqlalchemy.exc import DBAPIError, StatementError

from frlp_desktop.library.errors import LibraryError, UnavailableError

# Oldest first. Listed here so that opening a current library need not import Alembic.
FORMATS = ("0001", "0002")
APPLICATION_ID = int.from_bytes(b"FRLP")
LOCK_WAIT_SECONDS = 5.0
# A larger file would take too long to read whole; its damage shows when that part is used.
_CHECKED_BEFORE_WRITING_BYTES = 64 * 2**20

_UNAVAILABLE = {
    sqlite3.SQLITE_BUSY: "is locked by another program. Close that program, or wait until it has finished",
    sqlite3.SQLITE_FULL: "cannot grow, because the disk is full. Free some space",
    sqlite3.SQLITE_READONLY: "is read-only. Allow writing to the file and its folder",
    sqlite3.SQLITE_CANTOPEN: "cannot be reached. Check that it is still there and that you may use it",
    sqlite3.SQLITE_IOERR: "could not be read or written. The disk may be full, or unplugged",
}


def current_format() -> str:
    return FORMATS[-1]


def _connect(path: Path, mode: str) -> sqlite3.Connection:
    location = quote(path.absolute().as_posix(), safe="/:", errors="surrogateescape")
    address = f"file://{'' if location.startswith('/') else '/'}{location}?mode={mode}"
    connection = sqlite3.connect(address, uri=True, timeout=LOCK_WAIT_SECONDS, isolation_level=None)
    # On macOS a plain fsync leaves the data in the drive's cache. Other systems ignore this.
    connection.execute("PRAGMA fullfsync = ON")
    return connection


def _retire(path: Path) -> None:
    """Removes the journals of a file about to be replaced: SQLite would play them into the new one."""
    journals = [path.with_name(path.name + ending) for ending in ("-journal", "-wal", "-shm")]
    if path.exists() and any(journal.exists() for journal in journals):
        # This plays them into the old file, which so stays sound if it cannot be replaced after all.
        try:
            with closing(_connect(path, "rw")) as old:
                old.execute("PRAGMA journal_mode = DELETE")
                old.execute("BEGIN EXCLUSIVE")
        except sqlite3.DatabaseError as error:
            if error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY:
                raise sqlite3.OperationalError("another program is using that file") from error
    for journal in journals:
        journal.unlink(missing_ok=True)


class Database:
    """Each transaction has its own connection, so any thread may use this, and nothing needs closing.

    SQLite's default rollback journal is kept: between writes the library is one file, which can be copied.
    That does not make it safe on a network drive or in a synced folder; see folders.py.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._engine = create_engine("sqlite://", creator=self._connect, poolclass=NullPool)
        self._is_sound: bool | None = None

    def _connect(self) -> sqlite3.Connection:
        # So that a file that has vanished is an error, and not a new, empty database.
        return _connect(self.path, "rw")

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self.transaction("BEGIN") as connection:
            self._require_current(connection)
            try:
                yield connection
            except LibraryError:
                raise
            except (ValueError, TypeError) as error:  # stored values that the model refuses
                raise self._damaged(str(error)) from error

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        with self.transaction("BEGIN IMMEDIATE") as connection:
            self._require_current(connection)
            self.require_sound(connection)
            yield connection

    @contextmanager
    def transaction(self, begin: str, foreign_keys: bool = True) -> Iterator[Connection]:
        with self._explained(), self._engine.connect() as connection:
            connection.exec_driver_sql(f"PRAGMA foreign_keys = {int(foreign_keys)}")
            # Changes wait in memory until the commit, so others can read during a long save.
            connection.exec_driver_sql("PRAGMA cache_size = -65536")
            connection.exec_driver_sql(begin)
            yield connection
            connection.commit()

    def stored_format(self, connection: Connection) -> str | None:
        """None for a file that is still empty. Refuses what this release cannot understand."""
        if connection.exec_driver_sql("PRAGMA application_id").scalar() != APPLICATION_ID:
            if connection.exec_driver_sql("SELECT count(*) FROM sqlite_master").scalar():
                raise LibraryError(f"{self.path} is not a library of FRLP Desktop. It was left as it is.")
            return None
        stored = connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
        if stored not in FORMATS:
            raise LibraryError(
                f"The library {self.path} was written by a newer version of FRLP Desktop, and was left as "
                "it is. Update the program, or open another library."
            )
        return stored

    def require_sound(self, connection: Connection) -> None:
        """Writing could make damage worse."""
        if self._is_sound is None:
            self._is_sound = (
                self.path.stat().st_size > _CHECKED_BEFORE_WRITING_BYTES
                or connection.exec_driver_sql("PRAGMA quick_check(1)").scalar() == "ok"
            )
        if not self._is_sound:
            raise self._damaged("it fails SQLite's integrity check")

    def back_up(self, target: Path) -> None:
        """A consistent copy, which replaces the target only once it is whole."""
        if target.exists() and target.samefile(self.path):
            raise LibraryError(f"{target} is the library itself. Choose another name for the backup.")
        with self.transaction("BEGIN") as connection:
            # Takes the lock, for which the backup itself would wait for ever.
            self.stored_format(connection)
            source = connection.connection.driver_connection
            assert source is not None
            partial = target.with_name(f"{target.name}.{token_hex(4)}.partial")
            try:
                with closing(_connect(partial, "rwc")) as copy:
                    source.backup(copy)
                    if copy.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
                        raise self._damaged("a copy of it fails SQLite's integrity check")
                _retire(target)
                partial.replace(target)
            except (OSError, sqlite3.OperationalError) as error:
                reason = getattr(error, "strerror", error)
                raise UnavailableError(f"The backup {target} could not be written: {reason}.") from error
            finally:
                if partial.exists():
                    partial.unlink()

    def _require_current(self, connection: Connection) -> None:
        if self.stored_format(connection) != current_format():
            raise LibraryError(f"The library {self.path} was replaced by another file. Open it again.")

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (DBAPIError, sqlite3.Error) as error:
            raise self._explanation(getattr(error, "orig", error)) from error
        except UnicodeEncodeError as error:
            raise LibraryError(f"The text {error.object[:80]!r} is not valid Unicode.") from error
        except StatementError as error:
            raise LibraryError(f"The library cannot store this: {error.orig}.") from error
        except OSError as error:
            raise self._unavailable(sqlite3.SQLITE_CANTOPEN) from error

    def _explanation(self, error: BaseException) -> LibraryError:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        if code in _UNAVAILABLE:
            return self._unavailable(code)
        if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
            return self._damaged(str(error))
        return LibraryError(f"The library {self.path} could not be used ({error}). It was left as it is.")

    def _unavailable(self, code: int) -> UnavailableError:
        return UnavailableError(f"The library {self.path} {_UNAVAILABLE[code]}.")

    def _damaged(self, detail: str) -> LibraryError:
        self._is_sound = False
        return LibraryError(
            f"The library {self.path} is damaged ({detail}), and was left as it is. "
            "Open a backup, or start a new library."
        )
