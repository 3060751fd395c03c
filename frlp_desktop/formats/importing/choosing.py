"""Correcting a survey: the user says where a table is and what its columns mean."""

from collections.abc import Sequence
from dataclasses import replace

from frlp_desktop.formats.importing.recognising import recognised
from frlp_desktop.formats.importing.sifting import column_named, sifted
from frlp_desktop.formats.importing.survey import Survey, survey_files
from frlp_desktop.formats.options import COLUMN_OPTIONS, ImportOptions, Question, Role, TableChoice
from frlp_desktop.formats.tables.guessing import guess_table, missing_fields, with_role
from frlp_desktop.formats.tables.headers import FIELDS
from frlp_desktop.formats.tables.sheet import Area, Sheet, Table
from frlp_desktop.formats.tables.vocabulary import ONE_CELL, SECOND_PARTS
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance

_RIVALS = {
    axis: (other, *ONE_CELL) for axis, other in {"x": "lon", "y": "lat", "lon": "x", "lat": "y"}.items()
} | dict.fromkeys(ONE_CELL, ("x", "y", "lon", "lat", *ONE_CELL))


def table_as(table: Table, role: Role | None, area: Area | None = None) -> Table:
    """The table in another role or range, with its header and columns guessed again."""
    if role is None or (area is None and role is table.role):
        return replace(table, role=role, chosen=True)
    if table.sheet.role and area in (None, table.sheet.whole):
        return replace(with_role(table, role), chosen=True)
    guessed = guess_table(table.sheet, area or table.area, role, insist=True)
    if guessed.role is None:  # a matrix that did not seem to be of trips
        guessed = with_role(guessed, Role.MATRIX)
    elif role is Role.MATRIX and guessed.role is not role:
        guessed = with_role(replace(guessed, area=area or table.area, rows_above=0), role)
    return replace(guessed, chosen=True)


def with_choices(
    survey: Survey,
    choices: Sequence[TableChoice],
    options: ImportOptions,
    watch: Watch,
    base: Instance | None = None,
) -> Survey:
    replaced = {choice.role for choice in choices if choice.names_a_table and not choice.adds}
    picked: list[Table] = []
    taken: list[Table] = []
    spare: list[Table] = []  # in files that only a choice names
    for choice in choices:
        if choice.file and not _among(survey.sheets, choice):
            more = survey_files([choice.file], options, watch, alone=True)
            spare += more.tables
            survey = replace(survey, sheets=survey.sheets + more.sheets)
            for sheet in more.sheets:
                sheet.details = {}
        offered = [table for table in (*survey.tables, *spare) if table not in taken]
        found = _find(choice, replace(survey, tables=(*survey.tables, *spare)), offered)
        taken.append(found)
        table = table_as(
            found, _role(found, choice), found.sheet.area(choice.cells) if choice.cells else None
        )
        picked.append(_with_columns(table, choice.columns) if choice.columns else table)
    rest = [
        replace(table, role=None) if table.role and table.role.kind in replaced else table
        for table in survey.tables
        if table not in taken and not any(_overlap(table, other) for other in picked)
    ]
    return replace(survey, tables=tuple(sifted(recognised([*rest, *picked], base), options)))


def _role(table: Table, choice: TableChoice) -> Role:
    as_found = (
        Role.MATRIX in (table.role, table.sheet.role)
        and choice.role is Role.TRIPS
        and not choice.cells
        and not choice.columns
    )
    return Role.MATRIX if as_found or choice.columns == "matrix" else choice.role


def _among(sheets: Sequence[Sheet], choice: TableChoice) -> list[Sheet]:
    return [sheet for sheet in sheets if not choice.file or sheet.path.resolve() == choice.file.resolve()]


def _overlap(a: Table, b: Table) -> bool:
    rows = a.area.top < b.area.bottom and b.area.top < a.area.bottom
    return a.sheet is b.sheet and rows and a.area.left < b.area.right and b.area.left < a.area.right


def _find(choice: TableChoice, survey: Survey, tables: list[Table]) -> Table:
    sheets = [sheet for sheet in _among(survey.sheets, choice) if sheet.rows]
    where = choice.file.name if choice.file else "the source"
    if choice.sheet:
        names = ", ".join(sheet.name for sheet in sheets if sheet.name) or "none"
        sheets = [sheet for sheet in sheets if sheet.name.casefold() == choice.sheet.casefold()]
        if not sheets:
            raise InputError(f"{where} has no sheet {choice.sheet!r}; its sheets are: {names}")
    if choice.cells and len(sheets) == 1:
        return Table(sheets[0], sheets[0].whole, None, headed=True)
    offered = [table for table in tables if table.sheet in sheets]
    fitting = [table for table in offered if table.role and table.role.kind is choice.role]
    if not fitting and len(offered) > 1:
        unclaimed = [table for table in offered if table.role is None]
        fitting = [
            table for table in unclaimed if not missing_fields(table_as(table, choice.role))
        ] or unclaimed
    fitting = fitting or offered
    if len(fitting) == 1 or (fitting and not choice.names_a_table and fitting[0].role is choice.role):
        return fitting[0]
    if not fitting:
        raise InputError(f"{where} has no table of {choice.role}")
    raise InputError(f"{survey.either(fitting)} could each be the {choice.role}. Name the one to use")


def _with_columns(table: Table, text: str) -> Table:
    """`field=column,...` corrects the guess; `field,-,field,...` names every column in order."""
    assert table.role is not None
    if table.role is Role.MATRIX:
        return table
    role, entries = table.role, [entry.strip() for entry in text.split(",")]
    if "=" not in text:
        table = replace(table, columns={}, doubts={}, guessed=frozenset(), settled=frozenset(FIELDS[role]))
    for place, entry in enumerate(entries):
        field, named, column = map(str.strip, entry.partition("="))
        field = field.lower()
        if not named and (field in ("", "-") or (field == "id" and "id" not in FIELDS[role])):
            continue
        if field not in FIELDS[role] or bool(named) != ("=" in text):
            fields = ", ".join(name for name in FIELDS[role] if name not in SECOND_PARTS.values())
            raise Question(f"{entry!r} does not give a column to one of {fields}", COLUMN_OPTIONS[role])
        if not named:
            if table.area.left + place >= table.area.right:
                raise InputError(f"{table.label} has no column {place + 1}, for {field}")
            table = with_column(table, field, table.area.left + place)
        elif column in ("", "-"):
            table = with_column(table, field, None)
        elif (
            field in SECOND_PARTS
            and "+" in column
            and column not in table.sheet.texts(table.area.top, table.area)
        ):
            first, second = (column_named(table, part.strip()) for part in column.split("+", 1))
            table = with_column(with_column(table, field, first), SECOND_PARTS[field], second)
        else:
            table = with_column(table, field, column_named(table, column))
    return table


def with_column(table: Table, field: str, at: int | None) -> Table:
    """A column has one meaning, and a position one kind of coordinates. None leaves the field without."""
    gone = {field, SECOND_PARTS.get(field), *(() if at is None else _RIVALS.get(field, ()))}
    columns = {name: column for name, column in table.columns.items() if column != at and name not in gone}
    return replace(
        table,
        columns=columns if at is None else columns | {field: at},
        doubts={name: why for name, why in table.doubts.items() if name not in gone},
        settled=table.settled | {field},
        guessed=table.guessed - {field},
    )
