"""Lines that a table holds as well-known text, as GMNS, OSMnx and a GIS's CSV files have them."""

import re

from frlp_desktop.formats.readers.features import are_degrees, lines_of
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.sheet import Sheet, text_of

_LINE = re.compile(r"(?:SRID=(\d+);)?((?:MULTI)?LINESTRING\b[ ZM]*\()", re.IGNORECASE)
_ROWS_SAMPLED = 200


def adopt_lines(sheet: Sheet) -> None:
    if sheet.lines or sheet.is_layer or not isinstance(sheet.rows, list):
        return
    sample = sheet.rows[:: len(sheet.rows) // _ROWS_SAMPLED + 1]
    holding = (at for cells in sample for at, cell in enumerate(cells[:200]) if _LINE.match(text_of(cell)))
    if (column := next(holding, None)) is None:
        return
    import numpy as np
    import shapely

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
    if sheet.geographic is None:  # a sketch has round numbers
        sheet.geographic = are_degrees(points) and any(x != round(x, 2) for x, _ in points)
