"""Lines that a table holds as well-known text, as GMNS, OSMnx and a GIS's CSV files have them."""

import re
from collections.abc import Sequence

from frlp_desktop.formats.readers.features import are_degrees, lines_of
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.sheet import Sheet, text_of
from frlp_desktop.model.network.geometry import Point

TITLE = "geometry"
CONTINUED = "geometry (continued)"
_LINE = re.compile(r"(?:SRID=(\d+);)?((?:MULTI)?LINESTRING\b[ ZM]*\()", re.IGNORECASE)
_ROWS_SAMPLED = 200


def line_text(course: Sequence[Point]) -> str:
    return f"LINESTRING ({', '.join(f'{x!r} {y!r}' for x, y in course)})"


def in_cells(text: str, longest: int) -> list[str]:
    """Cut after commas, for the columns titled `CONTINUED`."""
    cells = []
    while len(text) > longest:
        cut = text.rindex(",", 0, longest) + 1
        cells.append(text[:cut])
        text = text[cut:].lstrip()
    return [*cells, text]


def _join_cells(sheet: Sheet, column: int) -> None:
    end = column + 1
    while sheet.cell(0, end) == CONTINUED:
        end += 1
    for row, cells in enumerate(sheet.rows if end > column + 1 else ()):
        if parts := cells[column:end]:
            whole = " ".join(map(text_of, parts if row else parts[:1])).strip()
            cells[column:end] = [whole, *[""] * (len(parts) - 1)]


def adopt_lines(sheet: Sheet, geographic: bool | None = None) -> None:
    """`geographic` is what the source's own settings say of its positions."""
    if sheet.lines or sheet.is_layer or not isinstance(sheet.rows, list):
        return
    sample = sheet.rows[:: len(sheet.rows) // _ROWS_SAMPLED + 1]
    holding = (at for cells in sample for at, cell in enumerate(cells[:200]) if _LINE.match(text_of(cell)))
    if (column := next(holding, None)) is None:
        return
    import numpy as np
    import shapely

    _join_cells(sheet, column)
    cells = ((row, _LINE.match(text_of(sheet.cell(row, column)))) for row in range(len(sheet.rows)))
    found = {row: match for row, match in cells if match}
    with np.errstate(invalid="ignore"):
        shapes = shapely.from_wkt([each.string[each.start(2) :] for each in found.values()], "ignore")
    lines = {}
    for row, parts in zip(found, lines_of(shapes), strict=True):
        if parts and all(abs(x) + abs(y) < 1e12 for line in parts for x, y in line):
            lines[row] = parts
        else:
            sheet.report.tally(Kind.WARNING, "Lines that could not be read", sheet.place(row))
    sheet.lines, sheet.fill_lengths = lines, True
    sheet.crs = sheet.crs or next(iter(found.values()))[1] or ""
    points = [point for parts in lines.values() for line in parts for point in line]
    if sheet.geographic is None:
        sheet.geographic = geographic
    if sheet.geographic is None:  # a sketch has round numbers
        sheet.geographic = are_degrees(points) and any(x != round(x, 2) for x, _ in points)
