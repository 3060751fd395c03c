"""Which of a table's rows hold data that is wanted, and whether they are whole."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache

from frlp_desktop.formats.options import Question
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.tables import values
from frlp_desktop.formats.tables.asides import aside, units_row
from frlp_desktop.formats.tables.filters import COMPARISONS
from frlp_desktop.formats.tables.sheet import Cell, Table, text_of
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.wording import counted, one_line


def rows_of_data(table: Table, rows: Iterator[int], exact: bool, report: Report) -> Iterator[int]:
    """Passes over blank rows, and reports the other rows that are not data."""
    sheet, area = table.sheet, table.area
    if sheet.role:
        yield from rows
        return
    header = sheet.texts(area.top, area) if table.headed else None
    last = next((row for row in reversed(table.data_rows) if any(sheet.texts(row, area))), None)
    units, after_gap = units_row(table), False
    for row in rows:
        texts = sheet.texts(row, area)
        if not any(texts):
            after_gap = True
            continue
        if row == units:
            what = "Rows of units"
        elif texts == header and len(table.columns) > 1:
            what = "Repeated headers"
        else:
            what = "" if exact else aside(table, texts, after_gap, row == last)
        if what:
            report.tally(Kind.SKIPPED, what, sheet.place(row))
            continue
        if row in sheet.hidden:
            what = "Rows that are hidden in the workbook, and were read all the same"
            report.tally(Kind.WARNING, what, sheet.place(row), doubt="hidden-rows")
        after_gap = False
        yield row


def sieve(table: Table) -> Callable[[int], int | None]:
    """Gives the first column whose filter a row fails, or None."""
    keeps = cell_test(table)
    return lambda row: next((c for c in table.filters if not keeps(c, table.sheet.cell(row, c))), None)


def cell_test(table: Table) -> Callable[[int, Cell], bool]:
    """Tells whether a cell passes its column's filter."""
    marks = {
        column: next(iter(values.decimal_marks(table.counts(column))), table.sheet.decimal or "point")
        for column, rule in table.filters.items()
        if rule.test in COMPARISONS
    }

    @cache
    def keeps(column: int, cell: Cell) -> bool:
        number = None
        if column in marks:
            with suppress(InputError):
                number = values.parse_number(cell, "", marks[column])
        return column not in table.filters or table.filters[column].keeps(text_of(cell), number)

    return keeps


def wanted_rows(table: Table, rows: Iterator[int], report: Report, left_out: list[int]) -> Iterator[int]:
    """Those that pass the table's filters. The others are added to `left_out`."""
    failed: dict[int, Counter[str]] = {column: Counter() for column in table.filters}
    failing = sieve(table)
    for row in rows:
        if (column := failing(row)) is None:
            yield row
        else:
            failed[column][text_of(table.sheet.cell(row, column))] += 1
            left_out.append(row)
    for column, found in failed.items():
        if found:
            listed = [f"{one_line(text, 30) or 'blank'}: {count:,}" for text, count in found.most_common(6)]
            why = f" as {reason}" if (reason := table.filters[column].reason) else ""
            text = (
                f"{table.label}: {counted(found.total(), 'row')} left "
                f"out{why}, by {table.column_name(column)}"
            )
            more = ", …" if len(found) > len(listed) else ""
            report.add(Kind.WARNING if why else Kind.SKIPPED, f"{text} ({', '.join(listed)}{more})", "where")


def check_width(table: Table, row: int, report: Report) -> None:
    """A comma within a number or a name pushes the rest of its row to the right."""
    sheet = table.sheet
    first, cells = sheet.rows[table.area.top], sheet.rows[row]
    if (
        not sheet.delimiter
        or table.area.right < sheet.whole.right
        or (len(cells) <= len(first) and first[-1:] != [""])
    ):
        return
    named = len(first)
    while table.headed and named and not first[named - 1]:
        named -= 1
    overflows = any(map(text_of, cells[named:]))
    if overflows and len(cells) > len(first):
        raise InputError(
            f"it has {len(cells)} cells, but the table has {named} columns. A decimal comma or a "
            "name with the delimiter in it needs quotation marks."
        )
    nearby = sheet.rows[max(table.data_rows.start, row - 3) : row + 4]
    longer = any(len(first) <= len(other) < len(cells) for other in nearby)
    if sheet.delimiter == "," and (overflows or longer):
        what = "Rows with a cell too many, which a comma inside a number would explain"
        report.tally(Kind.WARNING, what, sheet.place(row), doubt="shifted-cells")


def broken_line(table: Table, row: int) -> Question | None:
    """The true cause of a fault, if this row and a neighbour are the halves of one."""
    rows = table.sheet.rows
    for first in (row - 1, row) if table.sheet.delimiter else ():
        if first in table.data_rows and first + 1 in table.data_rows:
            halves, whole = [len(rows[first]), len(rows[first + 1])], len(rows[table.area.top])
            if sum(halves) - 1 == whole > max(halves):
                return Question(
                    f"row {first + 1} is broken in two by a line break inside a cell. Join it to the next "
                    "line, or skip rows with a fault",
                    "skip_bad_rows",
                )
    return None
