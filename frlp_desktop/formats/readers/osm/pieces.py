"""An extract as a series of small extracts, so that reading can report its progress and be stopped.

osmium is never given the file's name: it would fetch one that looks like an address.
"""

import bz2
import codecs
import gzip
import lzma
import re
import zlib
from collections.abc import Callable, Iterator
from typing import IO, Any, NamedTuple

from frlp_desktop.formats import limits
from frlp_desktop.model.errors import InputError

PBF_BYTES, XML_BYTES = limits.MEGABYTE // 4, 4 * limits.MEGABYTE  # of a piece
_LARGEST_HEADER, _LARGEST_BLOCK = 2**16, 2**25  # as the PBF format defines them
_MOST_PACKED = 50  # times; real extracts unpack to about 15 times their size
_UNPACKERS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
_BLOCK_HEADER = re.compile(
    rb"\x0a(?:\x09OSMHeader|\x07OSMData)(?:\x12.*)?\x18([\x80-\xff]{0,4}[\x00-\x7f])", re.S
)
_ROOT = re.compile(rb"<osm\s[^>]*>")
_CODE_PAGE = re.compile(rb"<\?xml[^>]*encoding=.(windows|cp)", re.IGNORECASE)
_CUT_SHORT = "it ends too early, as after a broken download. Download or copy it again"


class Piece(NamedTuple):
    content: bytes
    format: str  # as osmium calls it
    done: float  # the share of the file up to its end

    def may_hold(self, element: str) -> bool:
        return self.format == "pbf" or f"<{element}".encode() in self.content


def pieces_of(file: IO[bytes], size: int) -> Iterator[Piece]:
    """The content decides the format, whatever the file is called."""
    file.seek(0)
    start = file.read(16)
    file.seek(0)
    if not size:
        raise InputError("it is empty")
    if b"OSMHeader" in start:
        return _pbf_pieces(file, size)
    unpack = next((each for magic, each in _UNPACKERS.items() if start.startswith(magic)), None)
    return _xml_pieces(unpack(file) if unpack else file, file, size)


def _pbf_pieces(file: IO[bytes], size: int) -> Iterator[Piece]:
    start, *ends = _block_ends(file, size)
    file.seek(0)
    header = file.read(start)
    for end in ends:
        if end - start >= PBF_BYTES or end == size:
            yield Piece(header + file.read(end - start), "pbf", end / size)
            start = end


def _block_ends(file: IO[bytes], size: int) -> list[int]:
    """Skips from block to block, which finds a file that is cut short before any of it is decoded."""
    ends = [0]
    while ends[-1] < size:
        file.seek(ends[-1])
        length = int.from_bytes(file.read(4))
        found = _BLOCK_HEADER.fullmatch(file.read(min(length, _LARGEST_HEADER)))
        if length <= _LARGEST_HEADER and ends[-1] + 4 + length > size:
            raise InputError(_CUT_SHORT)
        block = sum((byte & 127) << 7 * place for place, byte in enumerate(found[1])) if found else 0
        if not 0 < block <= _LARGEST_BLOCK:
            raise InputError(f"it is damaged at byte {ends[-1]:,}. Download or copy it again")
        ends.append(file.tell() + block)
    if ends[-1] > size:
        raise InputError(_CUT_SHORT)
    return ends[1:]


def _xml_pieces(text: IO[bytes], file: IO[bytes], size: int) -> Iterator[Piece]:
    blocks = _unpacked(text, max(limits.UNPACKED_BYTES, _MOST_PACKED * size))
    rest = next(blocks, b"")
    if rest.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or _CODE_PAGE.match(rest):
        raise InputError("OpenStreetMap's XML must be in UTF-8. Save it so")
    if not (root := _ROOT.search(rest)):
        raise InputError("it is not an OpenStreetMap extract, in either PBF or XML")
    if text is file:
        here = file.tell()
        file.seek(max(0, size - _LARGEST_HEADER))
        _check_closed(root[0] + file.read())
        file.seek(here)
    opening, rest = rest[: root.end()], rest[root.end() :]
    for block in blocks:
        cut = _last_element(rest)
        yield Piece(opening + rest[:cut] + b"</osm>", "osm", file.tell() / size)
        rest = rest[cut:] + block
        if len(rest) > _LARGEST_BLOCK:
            raise InputError("it is damaged: a long stretch of it holds no node or way")
    _check_closed(opening + rest)
    yield Piece(opening + rest, "osm", 1.0)


def _unpacked(text: IO[bytes], limit: int) -> Iterator[bytes]:
    try:
        while block := text.read(XML_BYTES):
            limits.check_bytes(text.tell(), limit, "it unpacks to over")
            yield block
    except EOFError:
        raise InputError(_CUT_SHORT) from None
    except (OSError, zlib.error, lzma.LZMAError) as error:
        raise InputError(f"it is damaged and cannot be unpacked ({error})") from None


def _check_closed(ending: bytes) -> None:
    if b"</osm>" not in ending and not re.search(rb"<osm\s[^>]*/>", ending):
        raise InputError(_CUT_SHORT)


def _last_element(text: bytes) -> int:
    """Where the last node, way or relation starts. Outside comments, "<" can only start an element."""
    cut = max(0, *(text.rfind(start) for start in (b"<node", b"<way", b"<relation")))
    comment = text.rfind(b"<!--", 0, cut)
    return _last_element(text[:comment]) if comment > text.rfind(b"-->", 0, cut) else cut
