"""The ends and amounts of roads and trips, going by the values: a column of ends holds node ids."""

import math
import re
from dataclasses import replace
from itertools import combinations, pairwise, permutations

from frlp_desktop.formats.importing.recognising.known_nodes import FEW, NEARLY_ALL, KnownNodes
from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables.headerless import counts_rows
from frlp_desktop.formats.tables.headers import heading, may_hold_ids, words_in
from frlp_desktop.formats.tables.node_ids import without_point
from frlp_desktop.formats.tables.sheet import Table, text_of
from frlp_desktop.formats.tables.values import looks_numeric
from frlp_desktop.formats.tables.vocabulary import ENDS, REQUIRED, SECOND_PARTS, STARTS, TRIP_POSITIONS
from frlp_desktop.model.network.geometry import Point

_OUT = {*STARTS.split(), "1", "h", "home", "res", "residence", "f", "first"}
_BACK = {*ENDS.split(), "2", "w", "work", "workplace", "t", "second"}
_OF_ALL = {"all", "total", "sum", "n", "number"}
_NO_VOLUME = {
    "id",
    "no",
    "nr",
    "index",
    "code",
    "year",
    "date",
    "lon",
    "lat",
    "longitude",
    "latitude",
    "x",
    "y",
}
_MEASURES = {"length", "distance", "dist", "mileage", "time", "minutes", "duration", "cost", "speed"}
_ROAD_NUMBER = re.compile(r"[A-Z]{1,3}[ -]{0,2}\d{1,4} ?[A-Za-z]?")
_WIDEST = 40
_LINES_SAMPLED = 2000


def with_ends(table: Table, known: KnownNodes) -> Table:
    assert table.role is not None
    ends = REQUIRED[table.role][:2]
    if not table.settled.isdisjoint(ends) or SECOND_PARTS[ends[0]] in table.columns:
        return table
    if table.sheet.lines and table.role is Role.ROADS:
        return table if _name_the_lines_ends(table, known) else _without(table, ends)
    if table.columns.keys() >= set(TRIP_POSITIONS):
        return _by_ids_or_positions(table, known)
    if not table.headed:
        return _headerless(table, known)
    named = [table.columns[name] for name in ends if name in table.columns]
    if len(named) == 2 and (
        _is_plain(table, named) or not known.keys or all(known.share(table.sample(c)) > FEW for c in named)
    ):
        return table
    open_table = _without(table, ends)
    free = [
        column for column in open_table.free_columns[:_WIDEST] if may_hold_ids(heading(table.heading(column)))
    ]
    holding = [column for column in free if known.share(table.sample(column)) >= NEARLY_ALL]
    paired = [(a, b) for a, b in permutations(holding if known.keys else free, 2) if _leads(table, a, b)]
    if not known.keys:  # then all that shows is that roads meet
        paired = [(a, b) for a, b in paired if table.counts(a).keys() & table.counts(b).keys()]
    if len(paired) == 1:
        return _with(open_table, dict(zip(ends, paired[0], strict=True)), guessed=not known.keys)
    holding = [column for column in holding if column in named or not _is_serial(table, column)]
    if len(holding) == 2:
        if holding[0] == table.columns.get(ends[1]) or holding[1] == table.columns.get(ends[0]):
            holding.reverse()
        return _with(open_table, dict(zip(ends, holding, strict=True)), guessed=True)
    halves = (
        []
        if holding
        else [pair for pair in pairwise(free) if known.share(_joined(table, *pair)) >= NEARLY_ALL]
    )
    if len(halves) == 2:
        out, back = halves[::-1] if _leads(table, halves[1][0], halves[0][0]) else halves
        parts = dict(
            zip((ends[0], SECOND_PARTS[ends[0]], ends[1], SECOND_PARTS[ends[1]]), out + back, strict=True)
        )
        return _with(open_table, parts, guessed=not _leads(table, out[0], back[0]))
    return table


def _by_ids_or_positions(table: Table, known: KnownNodes) -> Table:
    """Ids are exact, so positions count only where those name no nodes or zones."""
    ends = ("origin", "destination")
    named = all(end in table.columns and known.share(table.sample(table.columns[end])) == 1 for end in ends)
    return _without(table, TRIP_POSITIONS if named and table.settled.isdisjoint(TRIP_POSITIONS) else ends)


def _is_plain(table: Table, columns: list[int]) -> bool:
    """Such headers are believed, so that an unknown node is reported as that."""
    words = {heading(table.heading(column)).essence for column in columns}
    return words in ({"from", "to"}, {"origin", "destination"}, {"init", "term"}, {"source", "target"})


def _without(table: Table, fields: tuple[str, ...]) -> Table:
    return replace(
        table,
        columns={name: column for name, column in table.columns.items() if name not in fields},
        doubts={name: why for name, why in table.doubts.items() if name not in fields},
    )


def _with(table: Table, columns: dict[str, int], guessed: bool = False) -> Table:
    return replace(
        table, columns=columns | dict(table.columns), guessed=table.guessed.union(columns if guessed else ())
    )


def _leads(table: Table, a: int, b: int) -> bool:
    """Whether two headers differ only as a start does from an end: O_County and D_County, code1 and code2."""
    first, second = (
        words_in(text[:-1] + " " + text[-1:] if text[-1:].isdigit() else text)
        for text in (table.heading(a), table.heading(b))
    )
    differing = [(x, y) for x, y in zip(first, second, strict=False) if x != y]
    return (
        len(first) == len(second)
        and len(differing) == 1
        and differing[0][0] in _OUT
        and differing[0][1] in _BACK
    )


def _is_serial(table: Table, column: int) -> bool:
    """Whether it only numbers the rows."""
    texts = [text_of(table.sheet.cell(row, column)) for row in table.data_rows[:100]]
    return len(texts) > 3 and counts_rows(texts)


def _joined(table: Table, first: int, second: int) -> list[str]:
    parts = [[without_point(text) for text in table.sample(column)] for column in (first, second)]
    width = max(map(len, parts[1]), default=0)
    return [a + (b.zfill(width) if b.isdigit() else b) for a, b in zip(*parts, strict=False)]


def _headerless(table: Table, known: KnownNodes) -> Table:
    """Of the columns that hold only node ids, the two that name the most nodes between them are the ends."""
    assert table.role is not None
    start, end, amount = REQUIRED[table.role]
    if table.settled or not known.keys or table.area.right - table.area.left > _WIDEST:
        return table
    filled = [column for column in range(table.area.left, table.area.right) if table.sample(column)]
    if len(filled) > 3 and _is_serial(table, filled[0]):
        filled = filled[1:]
    holding = {c: table.counts(c) for c in filled[:6] if known.share(table.sample(c)) >= NEARLY_ALL}
    covered = {(a, b): known.covered_by(holding[a] | holding[b]) for a, b in combinations(holding, 2)}
    best = [pair for pair, count in covered.items() if count == max(covered.values())]
    if len(best) > 1:  # a road or a trip leads somewhere else
        fewest = min(_loops(table, *pair) for pair in best)
        best = [pair for pair in best if _loops(table, *pair) == fewest]
    # Lengths that happen to be node ids take few values.
    variety = {(a, b): min(len(holding[a]), len(holding[b])) for a, b in best}
    best = [pair for pair in best if variety[pair] == 1 or 3 * variety[pair] > max(variety.values())]
    if not best or (table.columns.get(start), table.columns.get(end)) in best:
        return table
    if len(best) > 1:
        return replace(table, columns={})
    amounts = [c for c in filled if c not in best[0] and all(map(looks_numeric, table.sample(c)))]
    found = {start: best[0][0], end: best[0][1]} | ({amount: amounts[0]} if len(amounts) == 1 else {})
    return replace(table, columns=found)


def _loops(table: Table, a: int, b: int) -> int:
    return sum(x == y for x, y in zip(table.sample(a), table.sample(b), strict=False))


def _name_the_lines_ends(table: Table, known: KnownNodes) -> bool:
    """OpenStreetMap's `source` and `destination` do not: a node is in one place, and every line has two."""
    if not table.columns.keys() >= {"from", "to"}:
        return True
    sheet, columns = table.sheet, [table.columns["from"], table.columns["to"]]
    if all(known.share(table.sample(column)) >= NEARLY_ALL for column in columns):
        return True
    if [table.heading(column) for column in columns] == ["source", "destination"] and not (
        set(table.sample(columns[0])) & set(table.sample(columns[1]))
        or all(text.isdigit() for column in columns for text in table.sample(column))
    ):
        return False
    first_seen: dict[str, tuple[Point, Point]] = {}
    rows, odd = list(sheet.lines)[:_LINES_SAMPLED], 0
    for row in rows:
        tips = sheet.lines[row][0][0], sheet.lines[row][-1][-1]
        for name in (text_of(sheet.cell(row, column)) for column in columns):
            earlier = first_seen.setdefault(name, tips)
            gap = min(math.dist(a, b) for a in tips for b in earlier)
            odd += not name or gap > (math.dist(*tips) + math.dist(*earlier)) / 4
    return odd < 0.3 * len(rows)


def with_road_numbers(table: Table) -> Table:
    """A layer's column of names often holds what is on the signs, and sites are called after that."""
    if (
        not table.sheet.is_layer
        or "name" not in table.columns
        or {*table.settled, *table.columns} & {"number"}
        or "name" in table.settled
    ):
        return table
    texts = table.sample(table.columns["name"])
    if not texts or sum(bool(_ROAD_NUMBER.fullmatch(text)) for text in texts) < NEARLY_ALL * len(texts):
        return table
    return _with(_without(table, ("name",)), {"number": table.columns["name"]})


def with_volume(table: Table) -> Table:
    """The one column of numbers that is left. Several are a question."""
    has = table.columns.keys()
    if table.role is not Role.TRIPS or not (has >= {"origin", "destination"} or has >= set(TRIP_POSITIONS)):
        return table
    if "volume" in (*has, *table.doubts, *table.settled):
        return table
    words = {column: set(heading(table.heading(column)).words) for column in table.free_columns}
    numeric = [
        column
        for column in words
        if (texts := table.sample(column)) and sum(map(looks_numeric, texts)) > len(texts) / 2
        if words[column].isdisjoint(_NO_VOLUME) and not _is_serial(table, column)
    ]
    if len(numeric) == 1 and words[numeric[0]].isdisjoint(_MEASURES):
        return _with(table, {"volume": numeric[0]}, guessed=not words[numeric[0]] <= _OF_ALL)
    if not numeric:
        return table
    names = ", ".join(map(table.column_name, numeric[:8]))
    return replace(
        table, doubts={**table.doubts, "volume": f"no column is called volume, but one of {names} may be it"}
    )
