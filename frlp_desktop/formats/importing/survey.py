"""The first half of an import: read the files, find their tables, and guess which to use."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from frlp_desktop.formats import about, limits, native
from frlp_desktop.formats.options import TABLE_OPTIONS, ImportOptions, Question, Role
from frlp_desktop.formats.readers import FORMATS, formats_of, gmns, read_file
from frlp_desktop.formats.readers.decoding import shared_code_page
from frlp_desktop.formats.readers.delimited import read_delimited
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.tables.guessing import missing_fields
from frlp_desktop.formats.tables.headers import role_named
from frlp_desktop.formats.tables.layout import find_tables
from frlp_desktop.formats.tables.sheet import Sheet, Table
from frlp_desktop.formats.watch import UNWATCHED, Watch
from frlp_desktop.model.errors import InputError, TooLargeError

_OWN_FILES = {"nodes.csv", "edges.csv", "demands.csv"}


@dataclass(frozen=True)
class Survey:
    name: str = ""
    sheets: tuple[Sheet, ...] = ()
    tables: tuple[Table, ...] = ()
    folder: Path | None = None
    report: Report = field(default_factory=Report)

    def without_roads(self) -> InputError:
        if self.folder:
            return Question(f"{self.folder} has no table of roads, such as edges.csv", "roads")
        files = ", ".join(dict.fromkeys(sheet.path.name for sheet in self.sheets))
        if not any(table.data_rows or table.headed for table in self.tables):
            return InputError(f"{files} is empty")
        return Question(
            f"no table of roads, with the columns from, to and length, was found in {files}", "roads"
        )

    def check_rivals(self) -> None:
        """Tables of roads or trips may be parts of a whole or other years' figures: only the user knows."""
        for role in (Role.ROADS, Role.TRIPS):
            guessed = [
                each for each in self.tables if each.role and each.role.kind is role and not each.chosen
            ]
            if len(guessed) > 1:
                labels = " and ".join(table.label for table in guessed[:4])
                raise Question(f"{labels} could each be the {role}. Choose which to use", TABLE_OPTIONS[role])


def survey_files(
    paths: Sequence[Path], options: ImportOptions, watch: Watch = UNWATCHED, alone: bool = False
) -> Survey:
    """Unless `alone`, a TNTP or GMNS file brings along the others of its set."""
    report = Report()
    files = {file: path.is_dir() for path in paths for file in ([path] if alone else _files(path, report))}
    sheets: list[Sheet] = []
    for file, found_in_folder in files.items():
        try:
            sheets += read_file(file, options, watch)
        except InputError as error:
            expected = role_named(file.stem) or file.suffix.lower() not in (".txt", ".dat", ".json", ".xml")
            if not found_in_folder or isinstance(error, TooLargeError) or expected:
                raise
            report.warn(f"Left out: {error}")
    sheets = _in_one_code_page(sheets, options, watch)
    for each in FORMATS:
        if each.interpret:
            each.interpret(sheets, options)
    for sheet in sheets:
        about.adopt_settings(sheet)
    tables = []
    for sheet in sheets:
        watch.step(f"Looking for tables in {sheet.label}")
        tables += [] if sheet.details and not sheet.rows else find_tables(sheet)
    first = paths[0].absolute()
    if first.is_dir():
        name = first.resolve().name
    elif naming := next((each.network_name for each in formats_of(first)), None):
        name = naming(first)
    else:
        name = first.parent.name if role_named(first.stem) and len(first.stem) < 9 else first.stem
    folder = paths[0] if first.is_dir() else None
    return Survey(name, tuple(sheets), tuple(_without_weak_rivals(tables, report)), folder, report)


def _listed(folder: Path) -> list[Path]:
    try:
        return sorted(
            file for file in folder.iterdir() if file.is_file() and not file.name.startswith((".", "~$"))
        )
    except OSError as error:
        raise InputError(f"cannot read {folder}: {error.strerror}") from None


def _files(path: Path, report: Report) -> list[Path]:
    if not path.is_dir():
        gathering = [each.file_set for each in formats_of(path) if each.file_set and path.exists()]
        return next(filter(None, (gather(path, _listed(path.parent)) for gather in gathering)), [path])
    known = [f for f in _listed(path) if formats_of(f) and not f.name.lower().endswith(native.SUFFIX)]
    own = [file for file in known if file.name.lower() in (*_OWN_FILES, f"{about.NAME}.csv", "existing.csv")]
    files = own if {file.name.lower() for file in own} >= _OWN_FILES else gmns.own_files(known) or known
    limits.check(len(files), limits.FILES, str(path), "files to read")
    for file in known:
        if file not in files:
            report.tally(Kind.SKIPPED, "Files not read", file.name)
    return files


def _in_one_code_page(sheets: list[Sheet], options: ImportOptions, watch: Watch) -> list[Sheet]:
    """Files that come together were saved alike, and their names must match."""
    guessed = [
        sheet
        for sheet in sheets
        if sheet.delimiter and any(note.option == "encoding" for note in sheet.report.notes())
    ]
    page = shared_code_page([sheet.path for sheet in guessed]) if len(guessed) > 1 else ""
    if not page:
        return sheets
    again = {sheet: read_delimited(sheet.path, options, watch, page)[0] for sheet in guessed}
    return [again.get(sheet, sheet) for sheet in sheets]


def _without_weak_rivals(tables: list[Table], report: Report) -> list[Table]:
    """Leaves out a table that gives way to a clearer one of its kind."""

    def clarity(table: Table) -> tuple[bool, ...]:
        name = table.sheet.path.name.lower()
        return name in _OWN_FILES or name.endswith(".tntp"), table.headed and not missing_fields(table)

    kept = []
    for table in tables:
        kind = table.role.kind if table.role else None
        best = max(clarity(other) for other in tables if (other.role.kind if other.role else None) is kind)
        if kind in (Role.ROADS, Role.TRIPS) and clarity(table) < best:
            report.warn(f"{table.label} looks like {kind} too, and was left out", TABLE_OPTIONS[kind])
            table = replace(table, role=None)
        kept.append(table)
    return kept
