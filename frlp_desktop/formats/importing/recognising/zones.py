"""Which column of a table of zones holds the ids that the trips use."""

from collections.abc import Sequence
from dataclasses import replace

from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables.headers import heading, speaks_of_zones
from frlp_desktop.formats.tables.node_ids import loose_key
from frlp_desktop.formats.tables.sheet import Table

_WIDEST = 60


def ends_of_trips(tables: Sequence[Table]) -> set[str]:
    texts: set[str] = set()
    for table in tables:
        if table.role is Role.MATRIX:
            texts.update(table.sheet.texts(table.area.top, table.area)[1:])
        elif table.role is Role.TRIPS:
            texts.update(
                *(table.counts(table.columns[f]) for f in ("origin", "destination") if f in table.columns)
            )
    return set(map(loose_key, texts - {""}))


def possible_keys(table: Table) -> dict[int, set[str]]:
    """By column, for those that have a value of its own for most zones."""
    if "id" in table.settled:
        columns = [table.columns[name] for name in ("id", "name") if name in table.columns][:1]
    else:
        columns = [table.columns[name] for name in ("id", "name") if name in table.columns]
        columns += table.free_columns[:_WIDEST]
    keys = {column: set(map(loose_key, table.counts(column))) - {""} for column in columns}
    return {at: each for at, each in keys.items() if len(each) > len(table.data_rows) / 2 or table.settled}


def with_zone_key(table: Table, ends: set[str]) -> Table:
    keys, columns = possible_keys(table), dict(table.columns)
    fit = {at: (len(each & ends), speaks_of_zones(table.heading(at))) for at, each in keys.items()}
    if "id" not in table.settled and fit and max(fit.values())[0]:
        columns["id"] = max(fit, key=fit.__getitem__)
    if "name" not in {*columns, *table.settled}:
        named = [at for at in keys if "name" in heading(table.heading(at)).words]
        columns |= {"name": named[0]} if named else {}
    if columns.get("name") == columns.get("id"):
        columns.pop("name", None)
    doubts = {name: why for name, why in table.doubts.items() if name not in ("id", "name")}
    return replace(table, columns=columns, doubts=doubts)
