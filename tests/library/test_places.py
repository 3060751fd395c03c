"""Backups over files with journals, and folders that are bad for a library."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import PurePosixPath

import pytest

from frlp_desktop.cli.main import main
from frlp_desktop.library import database, folders, location
from frlp_desktop.library.errors import UnavailableError
from frlp_desktop.library.repository import Library
from tests.library.samples import full_instance, query


def leave_as_after_a_crash(target, mode):
    """A copy taken in the middle of the work, with its journal."""
    busy = target.with_name("busy")
    with closing(sqlite3.connect(busy, isolation_level=None)) as connection:
        connection.executescript(
            f"PRAGMA journal_mode = {mode}; CREATE TABLE old (text); "
            "INSERT INTO old VALUES (zeroblob(400000)); PRAGMA cache_size = 1; "
            "BEGIN; UPDATE old SET text = randomblob(400000);"
        )
        for file in target.parent.glob("busy*"):
            shutil.copy(file, target.with_name(file.name.replace("busy", target.name)))
    assert len(list(target.parent.glob(f"{target.name}-*"))) == {"delete": 1, "wal": 2}[mode]


@pytest.mark.parametrize("old_file", ["there", "gone", "no database"])
@pytest.mark.parametrize("mode", ["delete", "wal"])
def test_a_backup_over_a_file_with_a_journal_is_sound(library, tmp_path, mode, old_file):
    entry, target = library.add(full_instance()), tmp_path / "backup.sqlite"
    leave_as_after_a_crash(target, mode)
    if old_file == "gone":
        target.unlink()
    elif old_file == "no database":
        target.write_text("Dear reader, " * 99)
    library.back_up(target)
    assert list(tmp_path.glob("backup*")) == [target]
    assert query(target, "PRAGMA integrity_check") == [("ok",)]
    assert Library(target).load_instance(entry.id) == full_instance()


def test_a_file_that_is_being_written_keeps_its_journal(library, tmp_path, monkeypatch):
    monkeypatch.setattr(database, "LOCK_WAIT_SECONDS", 0.01)
    target = tmp_path / "backup.sqlite"
    with closing(sqlite3.connect(target, isolation_level=None)) as other:
        other.executescript("CREATE TABLE old (text); BEGIN; INSERT INTO old VALUES ('mine');")
        with pytest.raises(UnavailableError, match="another program"):
            library.back_up(target)
        other.execute("COMMIT")
    assert query(target, "SELECT * FROM old") == [("mine",)]


def test_writes_ask_for_a_full_sync(library):
    with library._database.writing() as connection:
        assert connection.exec_driver_sql("PRAGMA fullfsync").scalar() == 1


@pytest.mark.parametrize(
    ("folder", "is_synced"),
    [
        ("OneDrive - City of Brno/plans", True),
        ("Dropbox (Personal)", True),
        ("Library/Mobile Documents/com~apple~CloudDocs", True),
        ("Library/CloudStorage/Box-Box", True),
        ("dropboxes", False),
        ("Library/Application Support", False),
    ],
)
def test_synced_folders_are_known_by_name(tmp_path, folder, is_synced):
    assert ("synced folder" in folders.warning_for(tmp_path / folder / "a.sqlite")) == is_synced


def test_a_synced_folder_is_known_by_its_marker_and_the_commands_warn(tmp_path, capsys):
    (tmp_path / "plans" / ".stfolder").mkdir(parents=True)
    location.choose(Library(tmp_path / "plans" / "a.sqlite").path)
    assert main(["library", "list", "--json"]) == 0
    said = capsys.readouterr()
    assert said.out == "[]\n" and "synced folder" in said.err


@pytest.mark.parametrize(
    ("path", "system"),
    [
        ("/mnt/team share/a", "cifs"),
        ("/mnt/team share/disk/a", "ext4"),
        ("/mnt/team shares/a", "btrfs"),
        ("/far/a", "sshfs"),
        ("/Volumes/Team (old)/a", "smbfs"),
    ],
)
def test_the_nearest_mount_gives_the_file_system(path, system):
    mounts = r"""/dev/sda1 / btrfs rw 0 0
//server/team /mnt/team\040share cifs rw 0 0
/dev/sdb1 /mnt/team\040share/disk ext4 rw 0 0
me@far:/ /far fuse.sshfs rw 0 0
//me@server/Team on /Volumes/Team (old) (smbfs, nodev, nosuid)"""
    assert folders.file_system_of(PurePosixPath(path), mounts) == system
