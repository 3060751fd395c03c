"""What the table in a range of cells holds: its header, its role and its columns."""

from dataclasses import replace

from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables.headerless import guess_columns
from frlp_desktop.formats.tables.headers import (
    heading,
    is_register,
    known_words,
    match_columns,
    match_extras,
    role_named,
)
from frlp_desktop.formats.tables.node_ids import loose_key
from frlp_desktop.formats.tables.sheet import Area, Sheet, Table, text_of
from frlp_desktop.formats.tables.values import looks_numeric
from frlp_desktop.formats.tables.vocabulary import EXTRAS, NOT_TRIPS, ONE_CELL, REQUIRED, TRIP_POSITIONS

_HEADER_ROWS = 40  # how far down a header may be
_NOT_TRIPS = set(NOT_TRIPS.split())


def with_role(table: Table, role: Role | None) -> Table:
    """The same cells, with the columns guessed afresh for this role."""
    table = replace(table, settled=frozenset(), guessed=frozenset())
    if role is not table.role:
        table = replace(table, filters={}, meanings={}, examined=False)
    if role is None or role is Role.MATRIX:
        return replace(table, role=role, columns={}, doubts={}, headed=table.headed or role is Role.MATRIX)
    if not table.headed:
        return replace(table, role=role, columns=guess_columns(table, role), doubts={})
    header = table.sheet.texts(table.area.top, table.area)
    drawn = role is Role.ROADS and bool(table.sheet.lines)
    found, doubts = match_columns(role, header, strictly=drawn)
    if drawn:  # its lines give ends and lengths, and a map's other tags must not be mistaken for them
        mistaken = set() if {"from", "to"} <= {*found, *doubts} else {"from", "to"}
        mistaken |= {name for name, column in found.items() if heading(header[column]).essence == "weight"}
        if table.sheet.is_layer and not _has_true_length(table, found.get("length")):
            mistaken.add("length")
        found = {name: column for name, column in found.items() if name not in mistaken}
        doubts = {name: why for name, why in doubts.items() if name not in mistaken}
    if not found.keys() >= set(TRIP_POSITIONS):
        found = {name: column for name, column in found.items() if name not in TRIP_POSITIONS}
    doubts = {name: why for name, why in doubts.items() if name not in TRIP_POSITIONS}
    if role is Role.NODES or drawn or {*found, *doubts} >= {"from", "to"}:
        free = {at: text for at, text in enumerate(header[:500]) if at not in found.values()}
        found |= match_extras(EXTRAS.get(role, {}), free)
    columns = {field: column + table.area.left for field, column in found.items()}
    of_points = {role, table.sheet.role} <= {
        Role.NODES,
        Role.EXISTING,
        Role.ZONES,
    } and "id" not in table.sheet.columns
    if (role is table.sheet.role or of_points) and table.area == table.sheet.whole:
        known = table.sheet.columns
        rivals = ("x", "y", "lon", "lat") if of_points and known else ()  # the shape says where a point is
        columns = {f: at for f, at in columns.items() if at not in known.values() and f not in rivals}
        columns, doubts = columns | dict(known), {f: why for f, why in doubts.items() if f not in rivals}
    return replace(
        table, role=role, columns=columns, doubts={f: doubts[f] for f in doubts if f not in columns}
    )


def _has_true_length(table: Table, column: int | None) -> bool:
    """A GIS's own lengths are in map units, and stale after an edit. Straight links need theirs."""
    if column is None:
        return False
    is_straight = all(len(line) == 2 for parts in table.sheet.lines.values() for line in parts)
    return is_straight or bool(heading(table.heading(column)).unit)


def missing_fields(table: Table) -> list[str]:
    has = table.columns.keys()
    if table.role is Role.ZONES:
        return [] if table.sheet.areas or is_placed(table) else ["lon", "lat"]
    if table.role is Role.TRIPS and has >= set(TRIP_POSITIONS):
        return [] if "volume" in has else ["volume"]
    if table.role in (Role.NODES, Role.EXISTING):
        halves = [
            b
            for a, b in (("x", "y"), ("y", "x"), ("lon", "lat"), ("lat", "lon"))
            if a in has and b not in has
        ]
        by_position = (table.role is Role.EXISTING or table.sheet.role) and is_placed(table)
        return halves + ([] if has & {"id", "name"} or by_position else ["id"])
    needed = REQUIRED.get(table.role, ()) if table.role else ()
    drawn = table.role is Role.ROADS and table.sheet.lines and not has & {"from", "to"}
    return [] if drawn else [f for f in needed if f not in has]


def is_placed(table: Table) -> bool:
    return not table.columns.keys().isdisjoint(("x", "lon", *ONE_CELL))


def guess_table(sheet: Sheet, area: Area, hint: Role | None, insist: bool = False) -> Table:
    """With `insist`, the hint is the role."""
    area = _trimmed(sheet, area)
    rows = [
        row
        for row in range(area.top, min(area.bottom, area.top + _HEADER_ROWS))
        if any(sheet.texts(row, area))
    ]
    if not rows:
        return Table(sheet, area, hint, headed=False)
    best: Table | None = None
    for above, row in enumerate(rows):
        title = " ".join(sheet.texts(rows[above - 1], area)) if above else ""
        here = Table(sheet, area._replace(top=row), None, headed=True, rows_above=above)
        if (hint in (None, Role.TRIPS, Role.MATRIX) or not insist) and (
            matrix := _as_matrix(here, title, hint in (Role.TRIPS, Role.MATRIX))
        ):
            return matrix
        if above and not known_words(sheet.texts(row, area)):
            continue
        table = _by_header(here, hint if insist else hint or role_named(title), insist)
        if table and (best is None or strength(table) > strength(best)):
            best = table
        if best and strength(best) >= (True, 2):
            break
    return best or _without_known_header(sheet, area, rows, hint)


def strength(table: Table) -> tuple[bool, int]:
    """Whether its header names all that its role needs, and how many fields it names."""
    found = len(table.columns.keys() - table.extras) + len(table.doubts)
    return found > 1 and not set(missing_fields(table)) - set(table.doubts), found


def _by_header(table: Table, hint: Role | None, insist: bool) -> Table | None:
    header = [text for text in table.sheet.texts(table.area.top, table.area) if text]
    if sum(map(looks_numeric, header)) > len(header) / 4:
        return None
    if hint in (None, Role.EXISTING) and len(header) > 2 and is_register(header):
        return with_role(table, Role.EXISTING)
    roles = [Role.ROADS, Role.TRIPS, Role.NODES]
    if any(heading(text).essence in ("origin", "destination") for text in header):
        roles[:2] = Role.TRIPS, Role.ROADS
    if hint:
        roles = [hint.kind] if insist else [hint.kind, *roles]
    readings = [with_role(table, role) for role in roles]
    linking = [each for each in readings if _has_ends(each)]
    # "weight" fits a length and a volume alike, so it settles nothing.
    complete = [each for each in linking if strength(each)[0] and (hint or not _rests_on_weight(each))]
    if (
        hint
        and (readings[0].columns or readings[0].doubts)
        and not (complete and not strength(readings[0])[0])
    ):
        return readings[0]
    if linking:
        return (complete or linking)[0]
    nodes = readings[-1]
    says_node = len(header) == 1 and "node" in heading(header[0]).words and len(header[0]) < 20
    return nodes if strength(nodes)[0] or (says_node and nodes.columns) else None


def _has_ends(table: Table) -> bool:
    if table.columns.keys() >= set(TRIP_POSITIONS):
        return True
    return table.role in REQUIRED and {*table.columns, *table.doubts} >= set(REQUIRED[table.role][:2])


def _rests_on_weight(table: Table) -> bool:
    return any(heading(table.heading(column)).essence == "weight" for column in table.columns.values())


def _without_known_header(sheet: Sheet, area: Area, rows: list[int], hint: Role | None) -> Table:
    """The table starts at its first row of full width, which is a header if it alone has no number."""
    filled = {row: [text for text in sheet.texts(row, area) if text] for row in rows}
    widest = max(map(len, filled.values()))
    above, top = next((above, row) for above, row in enumerate(rows) if len(filled[row]) > min(1, widest - 1))
    numeric = [any(map(looks_numeric, filled[row])) for row in rows[above:]]
    table = Table(sheet, area._replace(top=top), None, not numeric[0] and any(numeric), rows_above=above)
    if hint is None and not table.headed and guess_columns(table, Role.ROADS):
        hint = Role.ROADS
    return with_role(table, hint)


def _as_matrix(table: Table, title: str, expected: bool) -> Table | None:
    """Origins down the first column, and mostly the same ids along the first row."""
    sheet, area = table.sheet, table.area
    sample = range(area.top + 1, min(area.bottom, area.top + 20))
    left = next(
        (c for c in range(area.left, area.right) if any(text_of(sheet.cell(r, c)) for r in sample)), None
    )
    if left is None:
        return None
    area = area._replace(left=left)
    corner, *labels = sheet.texts(area.top, area) or [""]
    across = {loose_key(label) for label in labels if label}
    if len(across) < 2 or looks_numeric(corner):
        return None
    below = range(area.top + 1, min(area.bottom, area.top + 2 * len(labels) + 10))
    down = [loose_key(text) for row in below if (text := text_of(sheet.cell(row, left)))]
    shared = len(across.intersection(down))
    # Where trips are expected, the corner alone can show a matrix, and its two sets of ids may differ.
    oblong = ("\\" in corner or "/" in corner or not corner) and not known_words(labels) and all(labels[:2])
    oblong = oblong and len(set(down)) == len(down) and not known_words(sheet.texts(area.top + 1, area))
    if shared < max(2, 0.6 * max(len(across) - 1, len(down) - 1)) and not (oblong and expected and down):
        return None
    names = f"{sheet.path.stem if sheet.file_names_it else ''} {sheet.name} {title} {corner}"
    of_trips = _NOT_TRIPS.isdisjoint(heading(names).words)
    return replace(table, area=area, role=Role.MATRIX if of_trips else None)


def _trimmed(sheet: Sheet, area: Area) -> Area:
    if area == sheet.whole and sheet.delimiter:
        return area
    last = next(
        (row for row in reversed(range(area.top, area.bottom)) if any(sheet.texts(row, area))), area.top - 1
    )
    return area._replace(bottom=last + 1)
