"""GeoPackage: any number of layers and tables in one SQLite file."""

import re
import sqlite3
from contextlib import closing
from pathlib import Path

from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.readers.layers.gdal import check_start, points_elsewhere, read_layers
from frlp_desktop.formats.tables.sheet import Sheet
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError

_INDEX = re.compile(r"""CREATE VIRTUAL TABLE ("[^"]*"|'[^']*'|\w+) USING (rtree|fts\d) ?\(""", re.IGNORECASE)


def read_geopackage(path: Path, options: ImportOptions, watch: Watch) -> list[Sheet]:
    check_start(path, b"SQLite format 3\0", "a GeoPackage")
    try:
        with closing(sqlite3.connect(f"{path.absolute().as_uri()}?mode=ro", uri=True)) as database:
            parts = database.execute(
                "SELECT type, name, CAST(sql AS TEXT) FROM sqlite_master WHERE sql NOT NULL"
            ).fetchall()
    except (sqlite3.Error, UnicodeError) as error:
        raise InputError(f"{path.name} is damaged ({error})") from None
    for kind, name, sql in parts:
        if re.search(r"(?is)\bVIRTUAL\b.*\bUSING\b", sql) and not _INDEX.match(sql):
            raise points_elsewhere(path, f"the virtual table {name!r:.40}")
        if kind == "view" and re.search(r"(?i)\b(ogr|gdal)_\w+\W*\(", sql):
            raise points_elsewhere(path, f"the view {name!r:.40}")
    return read_layers(path, ["GPKG"], watch)


FORMAT = Format((".gpkg",), read_geopackage)
