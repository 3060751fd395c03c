"""The positions, ids and names of nodes and stations, going by the values."""

import re
from contextlib import suppress
from dataclasses import replace

from frlp_desktop.formats.importing.recognising.known_nodes import NEARLY_ALL, KnownNodes
from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables import values
from frlp_desktop.formats.tables.guessing import is_placed
from frlp_desktop.formats.tables.headers import heading, match_extras
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.formats.tables.vocabulary import ONE_CELL, STATION_NAMES
from frlp_desktop.model.errors import InputError

_AXES = {"lon": ({"lon", "longitude", "lng"}, 180), "lat": ({"lat", "latitude"}, 90)}
_OF_A_KIND = {"type", "status", "access", "fuel", "usage"}  # so Status Code is no id
_ORDERS = {"lonlat": "lon.*lat|lng.*lat|xy|wkt", "latlon": "lat.*(lon|lng)|yx"}


def with_position(table: Table) -> Table:
    fields = {"x", "y", *_AXES, *ONE_CELL}
    has = table.columns.keys() & fields
    if not table.settled.isdisjoint(fields) or not table.doubts.keys().isdisjoint(fields):
        return table
    if has - _AXES.keys() or len(has) == 2:
        return table
    found, guessed = {}, set()
    for axis in _AXES.keys() - has:
        words, limit = _AXES[axis]
        fitting = [column for column in table.free_columns if _holds_degrees(table.sample(column), limit)]
        named = [column for column in fitting if words.intersection(heading(table.heading(column)).words)]
        if len(named) == 1 or (has and len(fitting) == 1):
            found[axis] = (named or fitting)[0]
            guessed |= set() if named else {axis}
    if len({*found.values()}) + len(has) == 2:
        return replace(table, columns={**table.columns, **found}, guessed=table.guessed | guessed)
    return table if has else _in_one_cell(table)


def _holds_degrees(texts: list[str], limit: int) -> bool:
    fitting = 0
    for text in texts:
        with suppress(InputError):
            fitting += abs(values.parse_angle(text, "")) <= limit
    return fitting > NEARLY_ALL * len(texts) and any(re.search("[.,°]", text) for text in texts)


def _in_one_cell(table: Table) -> Table:
    named = [table.columns["name"]] if "name" in table.columns and "name" not in table.settled else []
    for column in table.free_columns + named:  # a column called location may hold either
        texts = table.sample(column)[:50]
        pairs = [pair for text in texts if (pair := _pair(text))]
        if len(pairs) < 0.7 * len(texts) or not pairs:
            continue
        order = _order(heading(table.heading(column)).joined, texts, pairs)
        field = order or ("lonlat" if texts[0][0] == "[" else "latlon")  # as GeoJSON, or as web maps show it
        columns = {name: at for name, at in table.columns.items() if at != column} | {field: column}
        return replace(table, columns=columns, guessed=table.guessed.union(() if order else [field]))
    return table


def _pair(text: str) -> tuple[float, float] | None:
    halves = values.split_position(text)
    if not halves or not (all(re.search("[.,°]", half) for half in halves) or text[0] in "[(Pp"):
        return None
    try:
        return values.parse_angle(halves[0], "lon" if halves[0][-1] in "EW" else "lat"), values.parse_angle(
            halves[1], "lat" if halves[1][-1] in "NS" else "lon"
        )
    except InputError:
        return None


def _order(header: str, texts: list[str], pairs: list[tuple[float, float]]) -> str:
    """Blank if nothing shows it."""
    if "POINT" in texts[0].upper() or texts[0][-1] in "NS":
        return "lonlat"
    if texts[0][-1] in "EW":
        return "latlon"
    beyond = [any(abs(pair[at]) > 90 for pair in pairs) for at in (0, 1)]
    named = next((order for order, words in _ORDERS.items() if re.search(words, header)), "")
    return named or ("lonlat" if beyond[0] else "latlon" if beyond[1] else "")


def with_key(table: Table, known: KnownNodes) -> Table:
    """The column that says which node a row is about."""
    if table.role is Role.EXISTING and is_placed(table):
        return _with_station_name(table)
    if not table.settled.isdisjoint(("id", "name")) or not table.headed:
        return table
    if table.sheet.is_layer:
        table = _without_shared_keys(table)
    elif table.sheet.role:
        return table
    keys = [table.columns[name] for name in ("id", "name") if name in table.columns]
    if (keys and not table.doubts.keys() & {"id"}) and (
        table.heading(keys[0]).lower() == "id" or not known.keys or known.share(table.sample(keys[0])) > 0
    ):
        return table
    fitting = [column for column in table.free_columns if _is_key(table, column, known)]
    if len(fitting) != 1:
        return table
    sure = any(word.startswith("node") for word in heading(table.heading(fitting[0])).words)
    return replace(
        table,
        columns={**table.columns, "id": fitting[0]},
        doubts={name: why for name, why in table.doubts.items() if name != "id"},
        guessed=table.guessed.union(() if sure else ["id"]),
    )


def _without_shared_keys(table: Table) -> Table:
    """A layer's points often carry the code and the name of the district that they lie in."""
    samples = {name: table.sample(table.columns[name]) for name in ("id", "name") if name in table.columns}
    shared = {name for name, texts in samples.items() if len(texts) > 10 and len(set(texts)) < len(texts) / 3}
    return replace(table, columns={name: at for name, at in table.columns.items() if name not in shared})


def _is_key(table: Table, column: int, known: KnownNodes) -> bool:
    texts = table.sample(column)
    if table.role is Role.EXISTING:
        return known.share(texts) >= NEARLY_ALL
    return len(set(texts)) == len(texts) and known.share(texts) > 0.5


def _with_station_name(table: Table) -> Table:
    """With a position, an id and a name serve only to tell the stations apart. A town's name does not."""
    doubts = {name: why for name, why in table.doubts.items() if name not in ("id", "name")}
    columns = dict(table.columns)
    if "id" in columns.keys() - table.settled and _OF_A_KIND.intersection(
        heading(table.heading(columns["id"])).words
    ):
        del columns["id"]
    if "name" not in table.settled:
        offered = [*table.free_columns, *([columns["name"]] if "name" in columns else [])]
        filled = {column: table.heading(column) for column in offered if table.sample(column)}
        columns |= match_extras({"name": STATION_NAMES}, filled)
    return replace(table, columns=columns, doubts=doubts)
