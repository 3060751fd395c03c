"""The user's filters and meanings for the values in a column, as the flags spell them."""

import csv
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from frlp_desktop.formats.options import TABLE_OPTIONS, ImportOptions, Question, Role
from frlp_desktop.formats.tables import values
from frlp_desktop.formats.tables.filters import COMPARISONS, Filter, value_key
from frlp_desktop.formats.tables.headers import heading
from frlp_desktop.formats.tables.sheet import Table, column_at
from frlp_desktop.model.errors import InputError

MAPPED_FIELDS = {Role.NODES: "site", Role.ROADS: "oneway"}  # what an unused column's values can mean
_ROLES = {name: role for role, name in TABLE_OPTIONS.items()}
_CONDITION = re.compile(r"(.+?)(!=|>=|<=|=|>|<)(.*)", re.DOTALL)
_MAPPING = re.compile(r"([^=]+):([^=:]*=.*)", re.DOTALL)


def sifted(tables: list[Table], options: ImportOptions) -> list[Table]:
    tables = list(tables)
    for text in options.where:
        if not (found := _CONDITION.fullmatch(text)):
            raise Question(f"{text!r} is not like Status=open,planned or Status!=closed or kW>=50", "where")
        for at, column in _columns(tables, found[1], "where"):
            earlier = tables[at].filters.get(column)
            if earlier and not earlier.reason:
                raise Question(f"a column takes one filter, but {found[1]!r} has two", "where")
            tables[at] = with_filter(tables[at], column, _filter(tables[at], column, found[2], found[3]))
    for text in options.map_values:
        found = _MAPPING.fullmatch(text)
        pairs = [entry.rpartition("=") for entry in _listed(found[2])] if found else []
        if not found or not all(sign for _, sign, _ in pairs):
            raise Question(f"{text!r} is not like Type:SITE=zone,STATION=candidate", "map_values")
        for at, column in _columns(tables, found[1], "map_values"):
            _check_values(tables[at], column, [old for old, _, _ in pairs], "map_values")
            meanings = {
                **tables[at].meanings.get(column, {}),
                **{value_key(a): b.strip() for a, _, b in pairs},
            }
            tables[at] = with_meanings(tables[at], column, meanings)
    return tables


def with_filter(table: Table, column: int, rule: Filter | None) -> Table:
    others = {at: each for at, each in table.filters.items() if at != column}
    return replace(table, filters=others | {column: rule} if rule else others)


def with_meanings(table: Table, column: int, meanings: Mapping[str, str]) -> Table:
    """An unused column becomes the site rule or the direction, if that is what its values now mean."""
    columns = dict(table.columns)
    if meanings and column not in columns.values():
        field = MAPPED_FIELDS.get(table.role, "") if table.role else ""
        parse = values.parse_site if field == "site" else values.parse_direction
        if not field or not all(_parses(parse, meaning) for meaning in meanings.values()):
            unused = f"{table.label}: {table.column_name(column)} is not used"
            raise Question(f"{unused}, so say first which field it is", "map_values")
        columns[field] = column
        # Its other values meant nothing so far, and still do.
        others = {value_key(text) for text in table.counts(column) if not _parses(parse, text)}
        meanings = dict.fromkeys(others, "") | dict(meanings)
    return replace(table, columns=columns, meanings={**table.meanings, column: meanings})


def _parses(parse: Callable[[str, str], object], text: str) -> bool:
    try:
        return not text or parse(text, "") is not None
    except InputError:
        return False


def _filter(table: Table, column: int, test: str, text: str) -> Filter | None:
    if test in COMPARISONS:
        return Filter(test, limit=values.parse_number(text, f"the limit after {test}", "", likely_point=True))
    if (test, text.strip()) == ("=", "*"):
        return None
    if test == "=":
        _check_values(table, column, _listed(text), "where")
    return Filter(test, frozenset(map(value_key, _listed(text))))


def _listed(text: str) -> list[str]:
    return next(csv.reader([" ".join(text.splitlines())], skipinitialspace=True), None) or [""]


def _check_values(table: Table, column: int, wanted: list[str], option: str) -> None:
    """A misspelt value would silently leave out every row, or change none."""
    counts = table.counts(column)
    if set(map(value_key, counts)).isdisjoint(map(value_key, wanted)):
        found = ", ".join(repr(text[:30]) for text, _ in counts.most_common(10))
        fault = f"{table.label}: {table.column_name(column)} is never {' or '.join(map(repr, wanted))}"
        raise Question(f"{fault}; it has {found}", option)


def _columns(tables: list[Table], text: str, option: str) -> Iterator[tuple[int, int]]:
    """Each table with this header, and the column. After `roads:` or the like, a letter will do too."""
    prefix, _, rest = text.strip().partition(":")
    role = _ROLES.get(prefix) if rest else None
    used = {at: table for at, table in enumerate(tables) if table.role and role in (None, table.role.kind)}
    if role and len(used) == 1:
        yield from ((at, column_named(table, rest.strip())) for at, table in used.items())
        return
    name = rest.strip() if role else text.strip()
    found = [(at, columns[0]) for at, table in used.items() if (columns := _headed(table, name))]
    if not found:
        raise Question(f"no table that is used has a column {name!r}", option)
    if len(kinds := {tables[at].role for at, _ in found}) > 1:
        names = " or ".join(sorted(f"{TABLE_OPTIONS[kind.kind]}:{name}" for kind in kinds if kind))
        raise Question(f"several tables have a column {name!r}. Write {names}", option)
    yield from found


def _headed(table: Table, text: str) -> list[int]:
    span = range(table.area.left, table.area.right)
    found = [column for column in span if table.heading(column) == text]
    return found + [c for c in span if heading(table.heading(c)).joined == heading(text).joined != ""]


def column_named(table: Table, text: str) -> int:
    """By its header, its letter in the sheet or its number in the table."""
    span = range(table.area.left, table.area.right)
    found = _headed(table, text)
    if re.fullmatch("[A-Za-z]{1,3}", text):
        found.append(column_at(text.upper()))
    elif re.fullmatch("[0-9]{1,3}", text):
        found.append(span.start + int(text) - 1)
    if not found or found[0] not in span:
        names = ", ".join(map(table.column_name, span[:30]))
        raise InputError(f"{table.label} has no column {text!r}; it has {names}")
    return found[0]
