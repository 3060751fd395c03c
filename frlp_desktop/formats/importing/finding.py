"""Which files an import reads, given the files and folders that were named."""

import os
import re
from collections.abc import Iterator
from enum import Enum, auto
from itertools import islice
from pathlib import Path

from frlp_desktop.formats import about, limits, native
from frlp_desktop.formats.options import Role
from frlp_desktop.formats.readers import FORMATS, formats_of, is_data
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.tables.headers import is_register, role_named, speaks_of_chargers
from frlp_desktop.model.errors import InputError

OWN_FILES = {"nodes.csv", "edges.csv", "demands.csv"}
_LARGEST_ASIDE = 5 * limits.MEGABYTE  # for a look at a file whose name says nothing
_DEEPEST = 2
_START_BYTES = 8192


class Found(Enum):
    NAMED = auto()  # by the user, or as one of a set with such a file
    IN_FOLDER = auto()
    ASIDE = auto()  # beside a whole network, to which it can only add stations


def is_folder(path: Path) -> bool:
    """A File Geodatabase counts as a file."""
    return path.is_dir() and not is_data(path)


def files_of(path: Path, report: Report) -> dict[Path, Found]:
    if not is_folder(path):
        gathering = [each.file_set for each in formats_of(path) if each.file_set and path.exists()]
        files = next(filter(None, (gather(path, _listed(path.parent)) for gather in gathering)), [path])
        return dict.fromkeys(files, Found.NAMED)
    known = _readable(path)
    own = [file for file in known if file.name.lower() in (*OWN_FILES, f"{about.NAME}.csv", "existing.csv")]
    sets = (each.folder_set(known) for each in FORMATS if each.folder_set)
    main = own if {file.name.lower() for file in own} >= OWN_FILES else next(filter(None, sets), known)
    limits.check(len(main), limits.FILES, str(path), "files to read")
    found = dict.fromkeys(main, Found.IN_FOLDER)
    for file in known:
        if file not in found and _may_list_stations(file) and len(found) < limits.FILES:
            found[file] = Found.ASIDE
        elif file not in found:
            report.tally(Kind.SKIPPED, "Files not read", file.name)
    return found


def _may_list_stations(file: Path) -> bool:
    role = role_named(file.stem)
    return role is Role.EXISTING or (
        role is None and (speaks_of_chargers(file.stem) or file.stat().st_size < _LARGEST_ASIDE)
    )


def starts_as_register(file: Path) -> bool:
    """For a file that cannot be read, and whose name does not tell that stations are lost with it."""
    try:
        with file.open("rb") as stream:
            start = stream.read(_START_BYTES).replace(b"\0", b"").decode("latin-1")
    except OSError:
        return False
    return is_register(re.findall(r"[A-Za-z][\w -]*", start))


def files_below(folder: Path, role: Role) -> list[Path]:
    """Those in subfolders whose names say that they hold such a table."""
    return [
        file
        for subfolder in islice(_subfolders(folder, _DEEPEST), limits.FILES)
        for file in _readable(subfolder)
        if role_named(file.stem) is role
        or (role is Role.ROADS and file.name.lower().endswith((".graphml", "net.tntp")))
    ]


def _subfolders(folder: Path, depth: int) -> Iterator[Path]:
    for entry in _listed(folder) if depth else ():
        if is_folder(entry) and not entry.is_symlink() and os.access(entry, os.R_OK | os.X_OK):
            yield entry
            yield from _subfolders(entry, depth - 1)


def last_resorts(folder: Path) -> list[Path]:
    return [file for file in _known(folder) if formats_of(file)[0].last_resort]


def _readable(folder: Path) -> list[Path]:
    return [file for file in _known(folder) if not formats_of(file)[0].last_resort]


def _known(folder: Path) -> list[Path]:
    return [
        file for file in _listed(folder) if is_data(file) and not file.name.lower().endswith(native.SUFFIX)
    ]


def _listed(folder: Path) -> list[Path]:
    try:
        return sorted(entry for entry in folder.iterdir() if not entry.name.startswith((".", "~$")))
    except OSError as error:
        raise InputError(f"cannot read {folder}: {error.strerror}") from None
