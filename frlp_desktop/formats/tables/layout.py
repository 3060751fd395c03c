"""Where on a sheet the tables are."""

from collections.abc import Iterator
from itertools import groupby

from frlp_desktop.formats.tables.guessing import guess_table, missing_fields, strength, with_role
from frlp_desktop.formats.tables.headers import known_words, role_named
from frlp_desktop.formats.tables.sheet import Area, Sheet, Table, text_of

_ROWS_SAMPLED = 1000
_MOST_TABLES = 50  # in each direction on one sheet


def find_tables(sheet: Sheet) -> list[Table]:
    hint = role_named(sheet.name) or (role_named(sheet.path.stem) if sheet.file_names_it else None)
    if sheet.role:
        return [
            with_role(
                Table(sheet, sheet.whole, None, headed=True), None if sheet.only_if_chosen else sheet.role
            )
        ]
    if (sheet.delimiter and hint) or sheet.is_layer:
        return [guess_table(sheet, sheet.whole, hint)]
    areas = [area for block in _side_by_side(sheet) for area in _stacked(sheet, block)]
    return [guess_table(sheet, area, hint if len(areas) == 1 else None) for area in areas]


def _side_by_side(sheet: Sheet) -> list[Area]:
    """An empty column parts two tables if each side is a table by itself."""
    used = {
        column for cells in sheet.rows[:_ROWS_SAMPLED] for column, cell in enumerate(cells) if text_of(cell)
    }
    runs = [list(run) for filled, run in groupby(range(sheet.whole.right), used.__contains__) if filled]
    if not runs:
        return [sheet.whole] if any(text_of(cell) for cells in sheet.rows for cell in cells) else []
    blocks: list[Area] = []
    for run in runs[:_MOST_TABLES]:
        block = sheet.whole._replace(left=run[0], right=run[-1] + 1)
        if blocks and not (_stands_alone(sheet, block) and _stands_alone(sheet, blocks[-1])):
            block = block._replace(left=blocks.pop().left)
        blocks.append(block)
    return [*blocks[:-1], blocks[-1]._replace(right=sheet.whole.right)]


def _stands_alone(sheet: Sheet, area: Area) -> bool:
    table = guess_table(sheet, area._replace(bottom=min(area.bottom, area.top + _ROWS_SAMPLED)), None)
    return table.headed and table.role is not None and not missing_fields(table)


def _stacked(sheet: Sheet, block: Area) -> Iterator[Area]:
    """A blank row parts two tables if a new header follows it."""
    top, found = block.top, 0
    for gap in _gaps(sheet, block):
        ahead = range(gap + 1, min(gap + 4, block.bottom))
        if found < _MOST_TABLES and any(known_words(sheet.texts(row, block)) > 1 for row in ahead):
            found += 1
            upper, lower = block._replace(top=top, bottom=gap), block._replace(top=gap, bottom=ahead.stop)
            above, below = guess_table(sheet, upper, None), guess_table(sheet, lower, None)
            if _stands_alone(sheet, upper) and above.data_rows and strength(below)[0] and below.headed:
                yield upper
                top = gap
    yield block._replace(top=top)


def _gaps(sheet: Sheet, block: Area) -> Iterator[int]:
    """The last row of each run of blank rows."""
    was_blank = False
    for row in range(block.top, block.bottom):
        blank = not any(map(text_of, sheet.rows[row][block.left : block.right]))
        if was_blank and not blank:
            yield row - 1
        was_blank = blank
