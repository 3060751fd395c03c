"""Leaving out the tables that only lie beside a network, and finding its stations among them."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from frlp_desktop.formats.importing.finding import OWN_FILES, Found
from frlp_desktop.formats.importing.recognising import recognised
from frlp_desktop.formats.importing.recognising.known_nodes import FEW, KnownNodes
from frlp_desktop.formats.options import TABLE_OPTIONS, Role
from frlp_desktop.formats.report import Report
from frlp_desktop.formats.tables.guessing import guess_table, is_placed, missing_fields, with_role
from frlp_desktop.formats.tables.headers import role_named, speaks_of_chargers, words_in
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.formats.tables.vocabulary import REQUIRED

_NOT_BUILT = re.compile(r"\b(candidates?|planned|proposed|potential|possible|future|new (station|charg))")


def sorted_out(tables: list[Table], found: Mapping[Path, Found], report: Report) -> list[Table]:
    aside = [table for table in tables if found[table.sheet.path] is Found.ASIDE]
    main = recognised([table for table in tables if table not in aside])
    main = [
        replace(table, role=None) if _is_lookup(table, main) or _is_prose(table, found) else table
        for table in main
    ]
    main = _without_weak_rivals(main, report)
    if not any(table.role is Role.ROADS for table in main):
        return main + [replace(table, role=None) for table in aside]
    known = KnownNodes(main, None, Role.NODES)
    for at, table in enumerate(main):
        in_folder = table.role is Role.EXISTING and found[table.sheet.path] is Found.IN_FOLDER
        unclaimed = table.role is None and table.headed and is_placed(with_role(table, Role.EXISTING))
        if unclaimed or _is_stray(table, main, known) or (in_folder and _is_a_plan(table)):
            main[at] = _as_stations(table, main, report)
        elif table.role is None and not any(each.role and each.role.kind is Role.TRIPS for each in main):
            main[at] = _as_trips(table, main)
    return main + [_as_stations(table, main, report) for table in aside]


def _is_lookup(table: Table, tables: list[Table]) -> bool:
    """Like link_types.csv: only a word of its name gave it a role, and it names no nodes."""
    if table.role in (None, Role.MATRIX) or table.sheet.role or len(tables) == 1 or not table.headed:
        return False
    keys = set(REQUIRED[table.role][:2] if table.role in REQUIRED else ("id", "name"))
    words = [word for word in words_in(table.sheet.name or table.sheet.path.stem) if not word.isdigit()]
    unsaid = (
        len(words) > 1 and role_named(words[-1]) is None and role_named(" ".join(words[:-1])) is table.role
    )
    return (
        unsaid
        and keys.isdisjoint({*table.columns, *table.doubts})
        and not is_placed(table)
        and (table.role is not Role.TRIPS or "volume" not in table.columns)
    )


def _is_prose(table: Table, found: Mapping[Path, Found]) -> bool:
    """A read-me can pass for a list of places by a few of its words, but its lines differ in length."""
    sheet = table.sheet
    if found[sheet.path] is Found.NAMED or sheet.path.suffix.lower() != ".txt" or role_named(sheet.path.stem):
        return False
    widths = Counter(len(cells) for cells in sheet.rows[table.area.top :][:100] if cells)
    ragged = max(widths.values(), default=0) < max(2, 0.8 * widths.total())
    return ragged and table.role in (Role.NODES, Role.EXISTING)


def _is_stray(table: Table, tables: list[Table], known: KnownNodes) -> bool:
    """A further table of places, which are not the network's nodes."""
    if table.role is not Role.NODES or not table.data_rows:
        return False

    def reached(each: Table) -> float:
        keys = [each.columns[name] for name in ("id", "name") if name in each.columns]
        return known.share(each.sample(keys[0])) if keys else 0

    roads = [each.sheet for each in tables if each.role is Role.ROADS]
    if table.sheet.role:  # points on a map, which only drawn roads can reach without an id
        apart = not any(sheet.lines or sheet.path == table.sheet.path for sheet in roads)
        return apart and not table.sheet.lists_all_nodes and not reached(table)
    others = [
        each for each in tables if each.role is Role.NODES and each is not table and reached(each) > FEW
    ]
    # The numbers of chargers may happen to be node ids too.
    of_chargers = speaks_of_chargers(table.label) and not role_named(
        table.sheet.name or table.sheet.path.stem
    )
    twice_placed = is_placed(table) and any(map(is_placed, others))
    return bool(others) and (not reached(table) or (of_chargers and twice_placed and not _is_a_plan(table)))


def _is_a_plan(table: Table) -> bool:
    """Stations that are not built yet, such as those of a result that was exported into the folder."""
    words = " ".join(words_in(table.sheet.label))
    named = bool(_NOT_BUILT.search(words)) and "existing" not in words
    return named or "volume_stopping" in table.sheet.texts(table.area.top, table.area)


def _as_stations(table: Table, others: list[Table], report: Report) -> Table:
    """Its name or header must say so, unless it holds nothing but places."""
    sheet, unused = table.sheet, replace(table, role=None)
    if sheet.lines or table.role in (Role.ROADS, Role.TRIPS, Role.MATRIX):
        return unused
    name = f"{sheet.path.stem if sheet.file_names_it else ''} {'' if sheet.role else sheet.name}"
    fresh = (
        with_role(table, Role.EXISTING) if sheet.role else guess_table(sheet, table.area, Role.EXISTING, True)
    )
    stations = recognised([*(each for each in others if each is not table), fresh])[-1]
    if stations.role is not Role.EXISTING or missing_fields(stations):
        return unused
    if not is_placed(stations) and role_named(name) is not Role.EXISTING:
        return unused
    axis = "x" if "x" in stations.columns else "lon"
    on_its_map = any(each.sheet.lines or axis in each.columns for each in others if each is not table)
    bare = on_its_map and not role_named(name) and not any(map(stations.sample, stations.free_columns))
    if (table.role is Role.EXISTING or bare or speaks_of_chargers(name)) and not _is_a_plan(table):
        return replace(stations, rows_above=table.rows_above)
    if is_placed(stations):
        report.warn(
            f"{table.label} lists places, and was left out. It can be used as existing stations", "existing"
        )
    return unused


def _as_trips(table: Table, others: list[Table]) -> Table:
    """If its header has a volume, and two columns that pair up and hold node ids."""
    trips = with_role(table, Role.TRIPS)
    if not table.headed or "volume" not in trips.columns or trips.columns.keys() >= {"origin", "destination"}:
        return table
    trips = recognised([*others, trips])[-1]
    return table if missing_fields(trips) or trips.guessed else trips


def _without_weak_rivals(tables: list[Table], report: Report) -> list[Table]:
    """Leaves out a table that gives way to a clearer one of its kind."""

    def clarity(table: Table) -> tuple[bool, ...]:
        name = table.sheet.path.name.lower()
        whole = table.headed and not missing_fields(table) and not table.guessed
        return name in OWN_FILES or name.endswith(".tntp"), whole

    kept = []
    for table in tables:
        kind = table.role.kind if table.role else None
        best = max(clarity(other) for other in tables if (other.role.kind if other.role else None) is kind)
        if kind in (Role.ROADS, Role.TRIPS) and clarity(table) < best:
            report.warn(f"{table.label} looks like {kind} too, and was left out", TABLE_OPTIONS[kind])
            table = replace(table, role=None)
        kept.append(table)
    return kept
