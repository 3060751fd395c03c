"""What to ask before reading a table, and what to tell about it and about the finished network."""

import re
from operator import itemgetter

from frlp_desktop.formats.importing.finding import files_below
from frlp_desktop.formats.importing.network.motor import telling_columns
from frlp_desktop.formats.importing.network.parts import CutOff
from frlp_desktop.formats.importing.survey import Survey
from frlp_desktop.formats.options import COLUMN_OPTIONS, Role
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.filters import BLANK
from frlp_desktop.formats.tables.guessing import missing_fields
from frlp_desktop.formats.tables.headers import heading, is_register, speaks_of_chargers
from frlp_desktop.formats.tables.records import Reading, ask_for_columns
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.formats.tables.values import looks_numeric
from frlp_desktop.formats.tables.vocabulary import ONE_CELL
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.geometry import UNIT_NAMES
from frlp_desktop.model.wording import counted

GUESSED_COLUMN = "guessed-column"
CUT_OFF = "The network falls into"
_COLUMNS_NAMED = 20
_ROUNDED_ID = re.compile(r"\d[.,]\d+E\+\d+")


def check_columns(table: Table, reading: Reading) -> None:
    if table.role is None:
        reading.report.tally(Kind.SKIPPED, "Tables not used", table.label)
        return
    missing = list(dict.fromkeys([*missing_fields(table), *table.doubts]))
    if "length" not in table.doubts and (table.sheet.fill_lengths or reading.options.fill_lengths):
        missing = [name for name in missing if name != "length"]
    if (
        table.role is Role.TRIPS
        and "volume" not in table.doubts
        and (table.headed or "volume" in table.settled)
    ):
        missing = [name for name in missing if name != "volume"]
    if missing and (table.data_rows or (table.headed and not table.sheet.role)):
        raise ask_for_columns(table, missing, COLUMN_OPTIONS[table.role.kind])


def describe(table: Table, outcome: str, reading: Reading) -> None:
    assert table.role is not None
    report, option = reading.report, COLUMN_OPTIONS[table.role.kind]
    named = {
        name: table.column_name(column) for name, column in sorted(table.columns.items(), key=itemgetter(1))
    }
    meanings = ", ".join(f"{name} = {text}" for name, text in named.items() if text.lower() != name)
    report.add(Kind.READ, f"{table.label}: {outcome}" + (f" ({meanings})" if meanings else ""))
    for column, meaning in table.meanings.items():
        if column in table.columns.values() and any(meaning.values()):
            pairs = ", ".join(f"{old or BLANK} as {new or BLANK}" for old, new in meaning.items())
            report.add(
                Kind.READ, f"{table.label}: {table.column_name(column)} was read with {pairs}", "map_values"
            )
    if table.rows_above and _has_data_above(table) and not table.chosen:
        text = f"{table.label}: {counted(table.rows_above, 'row')} above the table, left out"
        report.warn(text, doubt="rows-above")
    elif table.rows_above:
        report.add(
            Kind.SKIPPED, f"{table.label}: {counted(table.rows_above, 'row')} above the table, left out"
        )
    if table.role not in (Role.MATRIX, Role.ZONES):
        _tell_of_guesses(table, named, reading)
        _tell_of_unused(table, option, reading)


def guessed_fields(table: Table) -> frozenset[str]:
    """Those whose column neither a header nor the user has named."""
    if table.role and not table.headed and not table.settled and table.columns.keys() != {"id"}:
        return frozenset(table.columns)
    # The network shows the order of a station's two coordinates.
    return table.guessed.difference(ONE_CELL if table.role is Role.EXISTING else ())


def _tell_of_guesses(table: Table, named: dict[str, str], reading: Reading) -> None:
    assert table.role is not None
    report, option = reading.report, COLUMN_OPTIONS[table.role]
    guessed = guessed_fields(table)
    if meanings := ", ".join(f"{name} = {text}" for name, text in named.items() if name in guessed):
        how = (
            ": columns were guessed from their values"
            if table.headed
            else " has no header, so its columns were guessed"
        )
        report.warn(f"{table.label}{how}: {meanings}", option, doubt=GUESSED_COLUMN)
    if table.chosen or table.sheet.role:
        return
    header = table.sheet.texts(table.area.top, table.area)
    if table.role is Role.EXISTING and "existing" not in table.label.lower() and not reading.adding:
        sure = is_register(header) or speaks_of_chargers(table.label)
        text = f"{table.label} was taken as stations that exist already, not as possible sites"
        report.warn(text, "nodes", doubt="" if sure else "guessed-table")
    if table.role is Role.ROADS and heading(named.get("length", "")).essence == "weight":
        report.warn(f"{table.label}: the column {named['length']!r} was taken as the length", option)


def _tell_of_unused(table: Table, option: str, reading: Reading) -> None:
    if table.sheet.role in (Role.ROADS, Role.TRIPS):  # such formats come with many columns of their own
        return
    heeded = {*table.filters, *(telling_columns(table) if table.role is Role.ROADS else ())}
    unused = [
        table.column_name(column)
        for column in table.free_columns
        if column not in heeded and table.sample(column) and table.heading(column) != "layer"
        if not (table.sheet.lines and "LINESTRING" in table.sample(column)[0][:40].upper())
    ]
    if unused:
        more = f" and {len(unused) - _COLUMNS_NAMED} more" if len(unused) > _COLUMNS_NAMED else ""
        text = f"{table.label}: columns not used: {', '.join(unused[:_COLUMNS_NAMED])}{more}"
        reading.report.add(Kind.SKIPPED, text, option)


def _has_data_above(table: Table) -> bool:
    above = (
        table.sheet.texts(row, table.area) for row in range(table.area.top - table.rows_above, table.area.top)
    )
    return any(
        sum(map(bool, texts)) >= max(3, len(table.columns)) and any(map(looks_numeric, texts))
        for texts in above
    )


def check_network(instance: Instance, survey: Survey, reading: Reading) -> None:
    report = reading.report
    if not instance.demands and not any(
        table.role and table.role.kind is Role.TRIPS for table in survey.tables
    ):
        usual = ", such as demands.csv," if survey.folder else ""
        advice = "Add one, or make trips from the nodes' weights"
        if survey.folder and (below := files_below(survey.folder, Role.TRIPS)):
            advice = f"There is {' and '.join(map(str, below[:3]))} in a subfolder, which can be added"
        report.warn(f"No table of trips{usual} was found. {advice}", "add_trips")
    if instance.unit in ("m", "ft") and instance.scenario is None:
        report.warn(f"Lengths are in {UNIT_NAMES[instance.unit]}, so the range must be too", "to_unit")
    for node in instance.nodes:
        if _ROUNDED_ID.fullmatch(node.id):
            report.tally(
                Kind.WARNING,
                "Long ids that a spreadsheet has rounded, so that nodes may be mixed up",
                node.id,
                doubt="rounded-ids",
            )
    if (apart := CutOff(instance)).parts:
        drawn = any(t.sheet.lines and "from" not in t.columns for t in survey.tables if t.role)
        report.warn(
            f"{CUT_OFF} {len(apart.parts) + 1:,} parts with no road between them. Cut off from the largest: "
            f"{apart.text()}",
            "join_tolerance" if drawn else "",
        )
