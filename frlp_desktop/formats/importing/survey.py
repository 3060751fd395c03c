"""The first half of an import: read the files, find their tables, and guess which to use."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from frlp_desktop.formats import about
from frlp_desktop.formats.importing.finding import (
    Found,
    files_below,
    files_of,
    is_folder,
    last_resorts,
    starts_as_register,
)
from frlp_desktop.formats.importing.recognising import recognised
from frlp_desktop.formats.importing.side_tables import is_of_connectors, sorted_out
from frlp_desktop.formats.options import TABLE_OPTIONS, ImportOptions, Question, Role
from frlp_desktop.formats.readers import FORMATS, formats_of, main_file, read_file
from frlp_desktop.formats.readers.decoding import shared_code_page
from frlp_desktop.formats.readers.delimited import read_delimited
from frlp_desktop.formats.readers.wkt import adopt_lines
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.tables.headers import role_named
from frlp_desktop.formats.tables.layout import find_tables
from frlp_desktop.formats.tables.sheet import Sheet, Table
from frlp_desktop.formats.watch import UNWATCHED, Watch
from frlp_desktop.model.errors import InputError, TooLargeError

_ANYTHING = (".txt", ".dat", ".json", ".xml")  # such a file in a folder is often no table


@dataclass(frozen=True)
class Survey:
    name: str = ""
    sheets: tuple[Sheet, ...] = ()
    tables: tuple[Table, ...] = ()
    folder: Path | None = None
    report: Report = field(default_factory=Report)
    networks_below: tuple[Path, ...] = ()  # the subfolders that have one, where the folder has none

    @property
    def extracts(self) -> list[Sheet]:
        return [sheet for sheet in self.sheets if sheet.extract]

    @property
    def is_of_a_map(self) -> bool:
        """Whether the roads are those of an extract or a layer, which are to be ready for a solve at once."""
        roads = (table.sheet for table in self.tables if table.role is Role.ROADS)
        return bool(self.extracts) or any(sheet.is_layer and sheet.lines for sheet in roads)

    @property
    def needs_estimate(self) -> bool:
        return self.is_of_a_map and not any(t.role and t.role.kind is Role.TRIPS for t in self.tables)

    def without_roads(self) -> InputError:
        if self.networks_below:
            places = ", ".join(map(str, self.networks_below[:6]))
            return InputError(f"{self.folder} has no table of roads. Open one of the networks in {places}")
        if self.folder:
            return Question(f"{self.folder} has no table of roads, such as edges.csv", "roads")
        files = ", ".join(dict.fromkeys(sheet.path.name for sheet in self.sheets))
        if any(sheet.only_if_chosen or sheet.role in (Role.MATRIX, Role.ZONES) for sheet in self.sheets):
            return Question(f"there are no roads in {files}. Add the file that has them", "roads")
        if not any(table.data_rows or table.headed for table in self.tables):
            return InputError(f"{files} is empty")
        return Question(
            f"no table of roads, with the columns from, to and length, was found in {files}", "roads"
        )

    def check_rivals(self) -> None:
        """Tables of roads or trips may be parts of a whole or other years' figures: only the user knows."""
        if len(self.extracts) > 1:
            raise _one_extract([sheet.path for sheet in self.extracts])
        if rivals := self.rivals():
            assert rivals[0].role is not None
            role = rivals[0].role.kind
            raise Question(
                f"{self.either(rivals)} could each be the {role}. Choose which to use", TABLE_OPTIONS[role]
            )

    def rivals(self) -> list[Table]:
        for role in (Role.ROADS, Role.TRIPS):
            guessed = [t for t in self.tables if t.role and t.role.kind is role and not t.chosen]
            guessed = [table for table in guessed if not is_of_connectors(table, guessed)]
            if len(guessed) > 1:
                return guessed
        return []

    def either(self, tables: Sequence[Table]) -> str:
        """Each by the name that a flag takes."""
        return " or ".join(map(self._address, tables[:6])) + (" or others" if tables[6:] else "")

    def _address(self, table: Table) -> str:
        sheet = table.sheet
        shares_sheet = sum(other.sheet is sheet for other in self.tables) > 1
        return "@".join(filter(None, (sheet.path.name, sheet.name, str(table.area) if shares_sheet else "")))


def survey_files(
    paths: Sequence[Path],
    options: ImportOptions,
    watch: Watch = UNWATCHED,
    alone: bool = False,
    needs_roads: bool = True,
) -> Survey:
    """Unless `alone`, a TNTP or GMNS file brings along the others of its set.

    While it `needs_roads`, a folder that has none is searched further.
    """
    report = Report()
    found: dict[Path, Found] = {}
    paths = list(dict.fromkeys(paths if alone else map(main_file, paths)))
    for path in paths:
        found |= {path: Found.NAMED} if alone else files_of(path, report)
    sheets, errors = _read(found, options, watch)
    tables = []
    for sheet in sheets:
        watch.step(f"Looking for tables in {sheet.label}")
        tables += [] if (sheet.details or sheet.extract) and not sheet.rows else find_tables(sheet)
    tables = tables if alone else sorted_out(tables, found, report)
    folder = paths[0] if is_folder(paths[0]) else None
    first = next((t.sheet.path for t in tables if t.role is Role.ROADS and t.sheet.is_layer), paths[0])
    survey = Survey(_name((folder or first).absolute()), tuple(sheets), tuple(tables), folder, report)
    has_roads = bool(survey.extracts) or any(table.role is Role.ROADS for table in tables)
    for file, error in errors.items():
        could_be_anything = file.suffix.lower() in _ANYTHING or found[file] is Found.ASIDE
        if could_be_anything and not role_named(file.stem) and not (has_roads and starts_as_register(file)):
            report.add(Kind.SKIPPED, f"Left out: {error}")
        elif has_roads:
            report.warn(f"Left out: {error}", doubt="unread-file")
        else:
            raise error
    if (
        needs_roads
        and folder
        and len(paths) == 1
        and not has_roads
        and not any(t.role is Role.NODES for t in tables)
    ):
        if len(extracts := last_resorts(folder)) > 1:
            raise _one_extract(extracts)
        if extracts:
            return survey_files([*extracts, folder], options, watch)
        return _from_subfolder(survey, folder, options, watch)
    return survey


def _one_extract(files: list[Path]) -> InputError:
    return InputError(f"{' and '.join(file.name for file in files[:4])} are each a network. Open one of them")


def _read(
    found: dict[Path, Found], options: ImportOptions, watch: Watch
) -> tuple[list[Sheet], dict[Path, InputError]]:
    """Also why those could not be read that the network can do without."""
    sheets: list[Sheet] = []
    errors = {}
    for file, how in found.items():
        try:
            sheets += read_file(file, options, watch)
        except InputError as error:
            needed = (
                role_named(file.stem) or isinstance(error, TooLargeError) or file.name == f"{about.NAME}.csv"
            )
            if how is Found.NAMED or (how is Found.IN_FOLDER and needed):
                raise
            errors[file] = error
    sheets = _in_one_code_page(sheets, options, watch)
    for each in FORMATS:
        if each.interpret:
            each.interpret(sheets, options)
    for sheet in sheets:
        about.adopt_settings(sheet)
        if found[sheet.path] is Found.ASIDE:
            sheet.details = {}
    said = (sheet.details.get("geographic") for sheet in sheets)
    geographic = next((each == "yes" for each in said if each in ("yes", "no")), None)
    for sheet in sheets:
        adopt_lines(sheet, geographic)
    return sheets, errors


def _name(path: Path) -> str:
    if is_folder(path):
        return path.resolve().name
    if naming := next((each.network_name for each in formats_of(path)), None):
        return naming(path)
    is_generic = (role_named(path.stem) and len(path.stem) < 9) or path.name.lower() == "network.shp"
    return path.parent.name if is_generic else path.stem


def _from_subfolder(top: Survey, folder: Path, options: ImportOptions, watch: Watch) -> Survey:
    """The network in the one subfolder that has one, with the trips and stations above it that it lacks."""
    places = list(dict.fromkeys(file.parent for file in files_below(folder, Role.ROADS)))
    if len(places) != 1:
        return replace(top, networks_below=tuple(places))
    below = survey_files(places, options, watch)
    taken = {table.role.kind for table in below.tables if table.role}
    above = [replace(t, role=None) if t.role and t.role.kind in taken else t for t in top.tables]
    below.report.include(top.report)
    below.report.warn(f"The network is in {places[0]}, and was read from there")
    return replace(below, sheets=below.sheets + top.sheets, tables=tuple(recognised([*below.tables, *above])))


def _in_one_code_page(sheets: list[Sheet], options: ImportOptions, watch: Watch) -> list[Sheet]:
    """Files that come together were saved alike, and their names must match."""
    guessed = [
        sheet
        for sheet in sheets
        if sheet.delimiter
        and not sheet.name
        and any(note.option == "encoding" for note in sheet.report.notes())
    ]
    page = shared_code_page([sheet.path for sheet in guessed]) if len(guessed) > 1 else None
    if not page:
        return sheets
    again = {sheet: read_delimited(sheet.path, options, watch, page)[0] for sheet in guessed}
    return [again.get(sheet, sheet) for sheet in sheets]
