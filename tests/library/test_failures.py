"""Each failure gets a clear message and leaves the file as it was."""

import sqlite3
from contextlib import closing, contextmanager

import pytest

from frlp_desktop import Node
from frlp_desktop.editing.document import Edit
from frlp_desktop.library import database, location
from frlp_desktop.library.access import open_library
from frlp_desktop.library.errors import LibraryError, UnavailableError
from frlp_desktop.library.repository import Library
from tests.library.samples import full_instance, overwrite, query, set_read_only

LARGE_EDIT = Edit("", nodes={key: Node(f"node {key}") for key in range(10, 2000)})


@pytest.fixture
def entry(library):
    return library.add(full_instance())


@contextmanager
def refused(path, words, kind=LibraryError):
    before = path.read_bytes()
    with pytest.raises(kind, match=words):
        yield
    assert path.read_bytes() == before


def test_full_disk(library, entry, monkeypatch):
    connect = sqlite3.connect

    def connect_without_room(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.execute("PRAGMA max_page_count = 1")
        return connection

    with monkeypatch.context() as patch, refused(library.path, "disk is full", UnavailableError):
        patch.setattr(sqlite3, "connect", connect_without_room)
        library.save(entry, LARGE_EDIT)
    assert library.save(entry, LARGE_EDIT).node_count == 1993


def test_read_only(library, entry):
    set_read_only(library.path)
    with refused(library.path, "read-only", UnavailableError):
        library.save(entry, LARGE_EDIT)
    assert Library(library.path).load_instance(entry.id) == full_instance()


def test_locked(library, entry, monkeypatch, tmp_path):
    monkeypatch.setattr(database, "LOCK_WAIT_SECONDS", 0.01)
    with closing(sqlite3.connect(library.path)) as other:
        other.execute("BEGIN EXCLUSIVE")
        for attempt in (lambda: library.save(entry, LARGE_EDIT), lambda: library.back_up(tmp_path / "copy")):
            with pytest.raises(UnavailableError, match="locked by another program"):
                attempt()
    assert library.load(entry.id)[0] == entry


def test_damage_elsewhere_stops_writing_but_not_rescue(library, entry, tmp_path):
    [(page,)] = query(library.path, "SELECT rootpage FROM sqlite_master WHERE name = 'run_cuts'")
    overwrite(library.path, (page - 1) * 4096, b"\xff" * 64)
    reopened = Library(library.path)
    with refused(library.path, "damaged"):
        reopened.save(entry, LARGE_EDIT)
    assert reopened.load_instance(entry.id) == full_instance()
    good_backup = tmp_path / "backup.sqlite"
    good_backup.write_text("earlier")
    with refused(good_backup, "damaged"):
        reopened.back_up(good_backup)


@pytest.mark.parametrize("kept", [50, 20_000])
def test_cut_short(library, entry, kept):
    library.path.write_bytes(library.path.read_bytes()[:kept])
    with refused(library.path, "damaged"):
        open_library().load(entry.id)


@pytest.mark.parametrize(
    "change", ["UPDATE roads SET length = -1", "UPDATE instances SET scenario = '{'", "DELETE FROM nodes"]
)
def test_rows_that_make_no_sense(library, entry, change):
    query(library.path, change)
    with refused(library.path, "damaged"):
        library.load(entry.id)


def test_newer_version_also_when_it_arrives_while_open(library, entry):
    query(library.path, "UPDATE alembic_version SET version_num = '9999'")
    for attempt in (open_library, lambda: library.save(entry, LARGE_EDIT)):
        with refused(library.path, "newer version"):
            attempt()


def test_files_of_other_programs(tmp_path):
    query(tmp_path / "other.sqlite", "CREATE TABLE recipes (name)")
    with refused(tmp_path / "other.sqlite", "not a library"):
        Library(tmp_path / "other.sqlite")
    (tmp_path / "letter.txt").write_text("Dear reader, " * 20)
    with refused(tmp_path / "letter.txt", "not a database"):
        Library(tmp_path / "letter.txt")


def test_a_library_that_has_gone_is_not_replaced_by_an_empty_one(tmp_path):
    library = Library(tmp_path / "stick.sqlite")
    location.choose(library.path)
    library.path.unlink()
    for attempt in (open_library, library.entries):
        with pytest.raises(UnavailableError, match="cannot be reached"):
            attempt()
    assert not library.path.exists()


def test_text_that_is_not_unicode(library, entry):
    with refused(library.path, "not valid Unicode"):
        library.save(entry, Edit("", details={"notes": "half \ud83d"}))
