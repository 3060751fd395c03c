"""The nodes and ways that we want of an extract, as lines of text in osmium's OPL format.

osmium filters, locates and lists them in compiled code. Asking it for each vertex from Python instead
takes five times as long.
"""

import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import osmium

from frlp_desktop.formats import limits
from frlp_desktop.formats.readers.osm import tags
from frlp_desktop.formats.readers.osm.pieces import Piece
from frlp_desktop.model.errors import InputError

INDEX_IN_MEMORY = 300 * limits.MEGABYTE  # of file; the positions of its nodes take about twice that
_FACILITIES = (("highway", "services"), ("amenity", "fuel"), ("amenity", "charging_station"))
_NODES = (*_FACILITIES, ("highway", "motorway_junction"), *(("place", place) for place in tags.PEOPLE))
_WAYS = (*_FACILITIES, ("route", tags.FERRY), *(("highway", kind) for kind in tags.KINDS))
_ESCAPE = re.compile("%([0-9a-f]+)%")


class Lister:
    """All nodes must pass before the first way, which makes the order within the file irrelevant."""

    def __init__(self, folder: Path, index: str) -> None:
        self._scratch = folder / "piece.opl"
        self._pool = osmium.io.ThreadPool()
        self._locations = osmium.NodeLocationsForWays(osmium.index.create_map(index))
        self._locations.ignore_errors()

    def nodes(self, piece: Piece) -> list[str]:
        """Each like "n1 Tkey=value,key=value x8.1 y50.2"."""
        return self._lines(piece, osmium.osm.NODE, self._locations, osmium.filter.TagFilter(*_NODES))

    def every_node(self, piece: Piece) -> list[str]:
        return self._lines(piece, osmium.osm.NODE)

    def ways(self, piece: Piece, self_located: bool) -> list[str]:
        """Each like "w1 Tkey=value Nn1x8.1y50.2,n2xy", where the file lacks node 2."""
        locating = [] if self_located else [self._locations]
        return self._lines(piece, osmium.osm.WAY, osmium.filter.TagFilter(*_WAYS), *locating)

    def close(self) -> None:
        del self._locations

    def _lines(self, piece: Piece, entities: Any, *handlers: Any) -> list[str]:
        source = osmium.io.FileBuffer(piece.content, piece.format)
        target = osmium.io.File(self._scratch, "opl,add_metadata=false,locations_on_ways=true")
        try:
            with (
                osmium.io.Reader(source, entities, self._pool) as reader,
                osmium.SimpleWriter(target, overwrite=True, thread_pool=self._pool) as writer,
            ):
                has_history = reader.header().has_multiple_object_versions
                osmium.apply(reader, *handlers, writer)
        except (RuntimeError, ValueError, IndexError, osmium.InvalidLocationError) as error:
            reason = re.sub(r" at line \d+, column \d+", "", str(error))  # of the piece, not of the file
            if re.search("space left|quota|write failed", reason, re.IGNORECASE):
                raise InputError(f"the disk that holds {self._scratch.parent.parent} is full") from None
            raise InputError(f"it is damaged ({reason:.200}). Download or copy it again") from None
        if has_history:
            raise InputError("it holds the map's history. Use an extract of one date")
        return self._scratch.read_bytes().decode(errors="replace").split("\n")[:-1]


@contextmanager
def lister_for(size: int) -> Iterator[Lister]:
    with tempfile.TemporaryDirectory(prefix="frlp-", ignore_cleanup_errors=True) as name:
        on_disk = Path(name, "positions")
        lister = Lister(Path(name), "flex_mem" if size <= INDEX_IN_MEMORY else f"sparse_file_array,{on_disk}")
        try:
            yield lister
        finally:
            lister.close()
            with suppress(OSError):
                on_disk.write_bytes(b"")  # osmium keeps it open, so deleting alone would free no space


def tags_in(text: str) -> dict[str, str]:
    """Values keep their escapes; see `unescaped`."""
    words = text[1:].replace("=", ",").split(",")
    return dict(zip(words[::2], words[1::2], strict=False))


def unescaped(text: str) -> str:
    if "%" not in text:
        return text
    plain = _ESCAPE.sub(lambda found: chr(min(int(found[1], 16), 0x10FFFF)), text)
    return " ".join(plain.encode(errors="replace").decode().split())
