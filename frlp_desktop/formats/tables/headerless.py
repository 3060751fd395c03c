"""What the columns of a table without a header probably are, judged by their values."""

import re

from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables.sheet import Table, text_of
from frlp_desktop.formats.tables.values import looks_numeric
from frlp_desktop.formats.tables.vocabulary import REQUIRED

_ROWS_SAMPLED = 1000
_WIDEST = 6


def guess_columns(table: Table, role: Role) -> dict[str, int]:
    """Empty when the values allow more than one sensible reading."""
    sheet, area = table.sheet, table.area
    values = {
        column: texts
        for column in range(area.left, min(area.right, area.left + _WIDEST))
        if (
            texts := [t for row in table.data_rows[:_ROWS_SAMPLED] if (t := text_of(sheet.cell(row, column)))]
        )
    }
    numeric = [c for c, texts in values.items() if sum(map(looks_numeric, texts)) > 0.8 * len(texts)]
    fractional = [c for c in numeric if any(re.search(r"[.,]\d*[1-9]", text) for text in values[c])]
    columns = list(values)
    if role in REQUIRED:
        ends_in_flags = bool(columns) and set(values[columns[-1]]) <= {"0", "1"}
        if len(columns) == 4 and counts_rows(values[columns[0]]) and not ends_in_flags:
            columns = columns[1:]
        amounts = [c for c in fractional if c in columns] or [c for c in numeric if c in columns][-1:]
        ends = [c for c in columns if c not in amounts]
        fits = len(columns) == 3 and len(amounts) == 1
        return dict(zip(REQUIRED[role], ends + amounts, strict=True)) if fits else {}
    if role is Role.EXISTING:
        return {"id": columns[0]} if len(columns) == 1 else {}
    if not columns or columns[0] in fractional:
        return {}
    rest = [c for c in columns[1:] if c in numeric]
    position = rest if len(rest) == 2 else fractional if len(fractional) == 2 else []
    weights, names = [c for c in rest if c not in position], [c for c in columns[1:] if c not in numeric]
    if len(weights) > 1 or len(names) > 1:
        return {}
    found = {"id": columns[:1], "name": names, "weight": weights, "x": position[:1], "y": position[1:]}
    return {field: at[0] for field, at in found.items() if at}


def counts_rows(texts: list[str]) -> bool:
    return any(texts == [str(number) for number in range(first, first + len(texts))] for first in (0, 1))
