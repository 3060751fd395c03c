"""The rows of a table that are not data: totals, remarks and units."""

import re

from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables import values
from frlp_desktop.formats.tables.headers import heading, unit_named
from frlp_desktop.formats.tables.sheet import Table, text_of
from frlp_desktop.formats.tables.vocabulary import AMOUNTS

TOTAL = re.compile(r"(grand |sub|row |column )?(totals?|sum|summe|gesamt|totale|totaal):?", re.IGNORECASE)
_FOOTNOTE = re.compile(r"(sources?|notes?|remarks?|quellen?): |\*+ ", re.IGNORECASE)


def aside(table: Table, texts: list[str], after_gap: bool, is_last: bool) -> str:
    """What a row is, if it is not data."""
    if all(texts) and len(texts) > 2 and table.role not in (Role.MATRIX, Role.NODES):
        return ""
    filled = [text for text in texts if text]
    if TOTAL.fullmatch(filled[0]) and all(map(values.looks_numeric, filled[1:])):
        left = table.area.left
        ends = [table.columns.get(name, left) - left for name in ("from", "to", "origin", "destination")]
        links = table.role in (Role.ROADS, Role.TRIPS) and all(
            end < len(texts) and texts[end] for end in ends
        )
        if not links and (is_last or table.role is not Role.NODES):
            return "Rows of totals"
    remark = filled[0].startswith(("# ", "```")) or (after_gap and ": " in filled[0])
    remark = remark or bool(_FOOTNOTE.match(filled[0]))
    if len(filled) == 1 and (
        remark or (after_gap and " " in filled[0] and table.role in (Role.ROADS, Role.TRIPS))
    ):
        return "Remarks"
    return ""


def units_row(table: Table) -> int | None:
    """The row under the header, if it holds units and no data."""
    if not table.headed or not table.data_rows or table.sheet.role:
        return None
    row = table.data_rows[0]
    texts = {name: text_of(table.sheet.cell(row, column)) for name, column in table.columns.items()}
    measured = [text for name, text in texts.items() if name in (*AMOUNTS, "x", "y", "lon", "lat") and text]
    keys = [
        text for name, text in texts.items() if name in ("id", "name", "from", "to", "origin", "destination")
    ]
    if not measured or any(re.search(r"\d", text) for text in measured):
        return None
    unnamed = all(not text.strip("-–") or text[0] in "([" for text in keys)
    return row if unnamed or unit_named(texts.get("length", "")) else None


def unit_of(table: Table, name: str) -> str:
    """The unit of length that the header, or a row of units, gives a field."""
    header, below = captions(table, name)
    return heading(header).unit or unit_named(below)


def captions(table: Table, name: str) -> tuple[str, str]:
    """A field's header, and its cell in a row of units."""
    column, row = table.columns.get(name), units_row(table)
    if column is None:
        return "", ""
    return table.heading(column), "" if row is None else text_of(table.sheet.cell(row, column))
