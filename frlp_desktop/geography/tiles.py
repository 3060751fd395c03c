"""Raster tiles in an MBTiles file, which is only ever read."""

import html
import logging
import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from frlp_desktop.geography.outlines import Box
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.wording import one_line

_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"RIFF")  # the last is WebP
_DEEPEST = 24
_LARGEST_TILE = 8_000_000  # bytes
_MOST_STEPS = 50_000_000  # of SQLite's, for one query: `tiles` may be a view that never ends


@dataclass(frozen=True)
class TileFile:
    path: Path
    levels: tuple[int, ...]  # ascending
    credit: str

    @classmethod
    def open(cls, path: Path) -> "TileFile":
        if not path.is_file():
            raise InputError(f"there is no file of map tiles at {path}")
        try:
            with _reading(path) as database:
                first = "SELECT CAST(tile_data AS BLOB) FROM tiles WHERE zoom_level = ? LIMIT 1"
                samples = {z: row[0] for z in range(_DEEPEST + 1) for row in database.execute(first, (z,))}
                about = dict(database.execute("SELECT name, value FROM metadata LIMIT 1000"))
        except sqlite3.Error as error:
            raise InputError(f"the file {path.name} cannot be read as MBTiles: {error}") from None
        if about.get("format") in ("pbf", "mvt") or b"\x1f\x8b" in {(s or b"")[:2] for s in samples.values()}:
            raise InputError(
                f"the file {path.name} holds vector tiles. Only raster tiles can be shown: PNG, JPEG or WebP."
            )
        if not any(sample and sample.startswith(_PICTURES) for sample in samples.values()):
            raise InputError(f"the file {path.name} holds no tiles in PNG, JPEG or WebP")
        credit = html.unescape(re.sub(r"<[^<>]*>", "", str(about.get("attribution") or "")[:5000]))
        return cls(path.absolute(), tuple(samples), one_line(credit, 200))

    def within(self, level: int, box: Box) -> list[tuple[int, int, bytes]]:
        """Column, row from the south, and picture. Nothing, if the file has gone bad since it was opened."""
        columns, rows = _cells(level, box)
        query = (
            "SELECT CAST(tile_row AS INT), CAST(tile_data AS BLOB) FROM tiles "
            "WHERE zoom_level = ? AND tile_column = ? AND tile_row >= ? AND tile_row < ? LIMIT ?"
        )
        try:
            with _reading(self.path) as database:
                return [
                    (column, row, picture)
                    for column in columns
                    for row, picture in database.execute(
                        query, (level, column, rows.start, rows.stop, len(rows))
                    )
                    if picture and picture.startswith(_PICTURES)
                ]
        except sqlite3.Error as error:
            logging.getLogger(__name__).warning("%s cannot be read: %s", self.path, error)
            return []

    @staticmethod
    def needed(level: int, box: Box) -> int:
        """How many tiles would cover the box."""
        columns, rows = _cells(level, box)
        return len(columns) * len(rows)


def _cells(level: int, box: Box) -> tuple[range, range]:
    left, bottom, right, top = (int((side + 180) / 360 * 2**level // 1) for side in box)
    return range(max(left, 0), min(right + 1, 2**level)), range(max(bottom, 0), min(top + 1, 2**level))


@contextmanager
def _reading(path: Path) -> Iterator[sqlite3.Connection]:
    """Anew each time, since reports are drawn on other threads."""
    with closing(sqlite3.connect(f"{path.absolute().as_uri()}?immutable=1&mode=ro", uri=True)) as database:
        database.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, _LARGEST_TILE)
        database.set_progress_handler(lambda: 1, _MOST_STEPS)
        yield database
