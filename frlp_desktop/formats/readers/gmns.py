"""GMNS, the General Modeling Network Specification: CSV tables with fixed names and a config table.

Its zones, centroids and allowed uses are read by the rules that hold for any table.
"""

import re
from pathlib import Path

from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.readers.delimited import read_delimited
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.tables.headers import DBF_HEADER, heading, speed_unit_in, unit_named
from frlp_desktop.formats.tables.sheet import Sheet, text_of
from frlp_desktop.formats.tables.values import is_blank
from frlp_desktop.formats.watch import UNWATCHED

_FILES = ("node.csv", "link.csv", "config.csv", "demand.csv")
_HEADER_ROWS = 10
_NO_SYSTEM = re.compile(r"|-|0|n/?a|none|unknown|local|plane|planar|cartesian", re.IGNORECASE)


def _own_files(files: list[Path]) -> list[Path]:
    """Those to read if these are a GMNS network, whose other tables describe lanes and signals."""
    ours = [file for file in files if file.name.lower() in _FILES]
    return ours if {"node.csv", "link.csv"} <= {file.name.lower() for file in ours} else []


def _file_set(path: Path, beside: list[Path]) -> list[Path]:
    return _own_files(beside) if path.name.lower() in _FILES[:2] else []


def _interpret(sheets: list[Sheet], options: ImportOptions) -> None:
    """Adds to the plain tables what GMNS says about them."""
    named = {sheet.path.name.lower(): sheet for sheet in sheets}
    nodes, links, config, _ = map(named.get, _FILES)
    links = links if links and _column(links, "from_node_id") else None
    part = links or (nodes if nodes and _column(nodes, "node_id") and len(sheets) == 1 else None)
    if part is None:
        return
    if links:
        links.fill_lengths, links.oneway = True, True
    if (
        config is None and (beside := part.path.with_name(_FILES[2])).is_file()
    ):  # the table was named by itself
        config = read_delimited(beside, options, UNWATCHED)[0]
    if config is None:
        return
    name, unit, speed, crs = (
        _setting(config, each) for each in ("dataset_name", "long_length", "speed", "crs")
    )
    crs = re.sub(r"(?<=\d)[\s,.](?=\d{3}$)", "", crs).removesuffix(".0")  # as from a spreadsheet: 4,326
    config.rows, config.details = [], {"name": name or config.path.absolute().parent.name}
    if links:
        links.unit, links.speed_unit = unit_named(unit), speed_unit_in(speed)
    in_degrees = bool(re.search(r"\b(4326|4269|4258)\b|wgs ?84$", crs, re.IGNORECASE))
    for sheet in filter(None, (nodes, links)):
        if in_degrees:
            sheet.geographic = True
        elif not _NO_SYSTEM.fullmatch(crs):
            sheet.crs, sheet.crs_is_binding, sheet.projected = crs, True, True


def _column(sheet: Sheet, name: str) -> list[str]:
    """The cells under this header that are not blank."""
    wanted = {heading(name).joined, heading(name[:DBF_HEADER]).joined}
    for top, cells in enumerate(sheet.rows[:_HEADER_ROWS]):
        for column, cell in enumerate(cells):
            if heading(text_of(cell)).joined in wanted:
                below = (sheet.cell(row, column) for row in range(top + 1, len(sheet.rows)))
                return [text_of(each) for each in below if not is_blank(each)]
    return []


def _setting(config: Sheet, name: str) -> str:
    return next(reversed(_column(config, name)), "")


FORMAT = Format((".csv",), read_delimited, file_set=_file_set, folder_set=_own_files, interpret=_interpret)
