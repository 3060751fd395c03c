"""Leaving out the tables that only lie beside a network, and finding its stations among them."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from frlp_desktop.formats.importing.finding import OWN_FILES, Found
from frlp_desktop.formats.importing.recognising import recognised
from frlp_desktop.formats.importing.recognising.known_nodes import FEW, KnownNodes
from frlp_desktop.formats.importing.recognising.places import with_position
from frlp_desktop.formats.importing.recognising.zones import ends_of_trips, possible_keys
from frlp_desktop.formats.options import TABLE_OPTIONS, Role
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.tables.guessing import guess_table, is_placed, missing_fields, with_role
from frlp_desktop.formats.tables.headers import role_named, speaks_of_chargers, words_in
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.formats.tables.vocabulary import REQUIRED

_NOT_BUILT = re.compile(r"\b(candidates?|planned|proposed|potential|possible|future|new (station|charg))")
_OF_ROADS = re.compile(r"\b(roads?|streets?|highways?|motorways?|links?|edges|network|strassen|routes)\b")


def sorted_out(tables: list[Table], found: Mapping[Path, Found], report: Report) -> list[Table]:
    aside = [table for table in tables if found[table.sheet.path] is Found.ASIDE]
    main = recognised([table for table in tables if table not in aside])
    main = [
        replace(table, role=None) if _is_lookup(table, main) or _is_prose(table, found) else table
        for table in main
    ]
    main = _without_weak_rivals(_without_other_layers(main, found, report), report)
    if not any(table.role is Role.ROADS for table in main):
        return main + [replace(table, role=None) for table in aside]
    known = KnownNodes(main, None, Role.NODES)
    for at, table in enumerate(main):
        in_folder = table.role is Role.EXISTING and found[table.sheet.path] is Found.IN_FOLDER
        unclaimed = table.role is None and table.headed and is_placed(with_role(table, Role.EXISTING))
        if unclaimed or _is_stray(table, main, known):
            main[at] = _as_zones(table, main) or _as_stations(table, main, report)
        elif in_folder and _is_a_plan(table):
            main[at] = _as_stations(table, main, report)
        elif table.role is None and not any(each.role and each.role.kind is Role.TRIPS for each in main):
            main[at] = _as_trips(table, main)
    return main + [_as_stations(table, main, report) for table in aside]


def _without_other_layers(tables: list[Table], found: Mapping[Path, Found], report: Report) -> list[Table]:
    """Rivers and railways are lines too, and a folder of tables may hold the same network as layers."""
    roads = [table for table in tables if table.role is Role.ROADS]
    lines = [table for table in roads if table.sheet.is_layer and table.sheet.lines]
    unwanted = []
    if any(table.headed and not table.sheet.is_layer and not missing_fields(table) for table in roads):
        placed = any(t.role is Role.NODES and is_placed(t) and not t.sheet.is_layer for t in tables)
        copies = (Role.ROADS, Role.NODES) if placed else (Role.ROADS,)
        lying = [t for t in tables if t.sheet.is_layer and found[t.sheet.path] is Found.IN_FOLDER]
        unwanted = [table for table in lying if table.role in copies]
    elif named := [t for t in lines if _OF_ROADS.search(" ".join(words_in(t.sheet.title)))]:
        others = [t for t in lines if t not in named and not is_of_connectors(t, lines)]
        unwanted = [t for t in others if t.sheet.name or found[t.sheet.path] is not Found.NAMED]
    for table in unwanted:
        report.tally(Kind.WARNING, "Layers that were not taken as part of the network", table.label, "roads")
    return [replace(table, role=None) if table in unwanted else table for table in tables]


def is_of_connectors(table: Table, roads: Sequence[Table]) -> bool:
    """Whether each of its lines leads from a node of a larger layer to a node that is not in that."""
    main = max(roads, key=lambda each: len(each.data_rows))
    if table is main or not all(t.sheet.lines and t.columns.keys() >= {"from", "to"} for t in (table, main)):
        return False
    known = {*main.counts(main.columns["from"]), *main.counts(main.columns["to"])}
    ends = zip(table.sample(table.columns["from"]), table.sample(table.columns["to"]), strict=False)
    return all((start in known) != (end in known) for start, end in ends)


def _as_zones(table: Table, others: list[Table]) -> Table | None:
    """If the trips name its places, which are no nodes."""
    rest = [each for each in others if each is not table]
    ends = ends_of_trips(rest) - KnownNodes(rest, None, Role.TRIPS).keys
    zones = with_position(with_role(table, Role.ZONES))
    fits = is_placed(zones) and any(
        len(keys & ends) > len(ends) / 2 for keys in possible_keys(zones).values()
    )
    return recognised([*rest, zones])[-1] if fits else None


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
    """A read-me can pass for a table by a few of its words, but its lines differ in length."""
    sheet = table.sheet
    if found[sheet.path] is Found.NAMED or sheet.path.suffix.lower() != ".txt" or role_named(sheet.path.stem):
        return False
    widths = Counter(len(cells) for cells in sheet.rows[table.area.top :][:100] if cells)
    ragged = max(widths.values(), default=0) < max(2, 0.8 * widths.total())
    overflows = sheet.delimiter == " " and max(widths, default=0) > next(iter(widths), 0)
    is_no_table = overflows or widths[1] > widths.total() / 2
    return ragged and (is_no_table or table.role in (Role.NODES, Role.EXISTING))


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
        whole = table.headed and not table.guessed
        whole &= not set(missing_fields(table)) - ({"length"} if table.sheet.lines else set())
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
