import shutil
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import NullPool, create_engine

from frlp_desktop import Instance
from frlp_desktop.editing.history import Trial
from frlp_desktop.library import database, migration, tables
from frlp_desktop.library.errors import LibraryError
from frlp_desktop.library.repository import Library
from frlp_desktop.library.stored.contents import contents_of
from tests.library.samples import (
    full_instance,
    full_points,
    full_result,
    newest_instance,
    newest_result,
    query,
    row_count,
)

FIXTURES = Path(__file__).with_name("formats")


def released_library(folder, stored_format):
    path = folder / "library.sqlite"
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript((FIXTURES / f"{stored_format}.sql").read_text(encoding="utf-8"))
    return path


def assert_holds_the_samples(library):
    entry = library.find("Every field")
    assert library.load_instance(entry.id) == full_instance()
    run = library.runs.load(library.runs.of(entry.id)[0].id)
    assert (run.instance, run.result) == (full_instance(), full_result())
    assert library.studies.load(library.studies.of(entry.id)[0].id).points == full_points()
    assert [each.name for each in library.entries() if each.trashed] == ["Thrown away"]


@pytest.fixture
def next_release(tmp_path, monkeypatch):
    """Adds a migration whose `upgrade` has these lines."""

    def add(*lines):
        scripts = shutil.copytree(migration.SCRIPTS, tmp_path / "100% scripts")
        head = "from alembic import op\nimport sqlalchemy as sa\n"
        head += f"revision, down_revision = 'next', {database.FORMATS[-1]!r}\ndef upgrade():"
        (scripts / "versions" / "next.py").write_text("\n    ".join([head, *lines]))
        monkeypatch.setattr(migration, "SCRIPTS", scripts)
        monkeypatch.setattr(database, "FORMATS", (*database.FORMATS, "next"))

    return add


@pytest.mark.parametrize("stored_format", database.FORMATS)
def test_every_released_format_opens(tmp_path, stored_format):
    assert_holds_the_samples(Library(released_library(tmp_path, stored_format)))


def test_all_that_format_0002_added_opens(tmp_path):
    library, instance = Library(released_library(tmp_path, "0002")), newest_instance()
    entry, document, history = library.load_with_history(library.find(instance.name).id)
    assert (document.instance(), history.present.what_if) == (instance, Trial((0,), instance.scenario))
    run = library.runs.load(library.runs.of(entry.id)[0].id)
    assert (run.instance, run.result) == (instance, newest_result())
    [version], [what_if] = library.versions.of(entry.id), library.what_ifs.of(entry.id)
    assert (version.name, library.versions.load(version.id)) == ("For the council", contents_of(instance))
    assert (what_if.stations, what_if.served_percent) == (("007",), 200 / 3)
    assert library.what_ifs.load(what_if.id) == (what_if, instance)
    first, _, last = history.steps
    for start, end, state in (
        (history.head, last, replace(instance, demands=())),
        (last, first, Instance()),
        (first, history.head, instance),
    ):
        document.apply(history.way(start, end))
        assert document.instance() == state


def test_a_migrated_library_still_knows_its_networks(tmp_path):
    library = Library(released_library(tmp_path, "0001"))
    entry, networks = library.find("Every field"), row_count(library, "networks")
    assert library.keep(full_instance()) == entry
    assert library.keep(replace(full_instance(), crs="EPSG:4326", trips_estimated=True)) == entry
    library.runs.add(entry.id, full_instance(), full_result())
    assert row_count(library, "networks") == networks
    assert (
        library.runs.load(library.runs.add(entry.id, newest_instance(), full_result())).instance
        == newest_instance()
    )


def test_the_migrations_build_the_declared_tables(library):
    scripts = ScriptDirectory(str(migration.SCRIPTS)).walk_revisions()
    assert tuple(script.revision for script in scripts)[::-1] == database.FORMATS
    with create_engine(f"sqlite:///{library.path}", poolclass=NullPool).connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), tables.metadata) == []


def test_migration_makes_a_backup_and_keeps_rows_when_a_table_is_rebuilt(tmp_path, next_release):
    path = released_library(tmp_path, database.FORMATS[-1])
    next_release(
        "with op.batch_alter_table('networks', recreate='always') as table:",
        "    table.add_column(sa.Column('colour', sa.Text))",
    )
    library = Library(path)
    assert_holds_the_samples(library)
    assert query(path, "SELECT DISTINCT colour FROM networks") == [(None,)]
    assert query(library.migration_backup, "SELECT * FROM alembic_version") == [(database.FORMATS[-2],)]
    assert query(library.migration_backup, "SELECT * FROM nodes") == query(path, "SELECT * FROM nodes")
    assert Library(path).migration_backup is None


@pytest.mark.parametrize("fault", ["raise RuntimeError('halfway')", "op.execute('DELETE FROM nodes')"])
def test_a_failed_migration_leaves_the_library_intact(tmp_path, next_release, fault):
    path = released_library(tmp_path, database.FORMATS[-1])
    before = path.read_bytes()
    next_release("op.drop_table('run_cuts')", fault)
    with pytest.raises(LibraryError, match="could not be brought up to date"):
        Library(path)
    assert path.read_bytes() == before


def test_no_migration_without_a_backup(tmp_path, next_release, monkeypatch):
    path = released_library(tmp_path, database.FORMATS[-1])
    before = path.read_bytes()
    next_release("op.drop_table('run_cuts')")
    monkeypatch.setattr(migration, "_free_backup_path", lambda *_: tmp_path / "no such folder" / "backup")
    with pytest.raises(LibraryError, match="backup"):
        Library(path)
    assert path.read_bytes() == before
