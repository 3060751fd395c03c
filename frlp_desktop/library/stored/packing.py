"""A step's change as bytes. Fields go by name, so one that the model gains needs no work here.

A line of JSON for each batch of rows, compressed, then the distinct byte strings as they are. Batches,
because the encoder holds the interpreter lock while it works.
"""

import json
import struct
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, fields
from sys import intern
from typing import Any

from frlp_desktop.editing.changes import Change
from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.history import StoredChange
from frlp_desktop.library.errors import LibraryError
from frlp_desktop.library.stored.rows import batches
from frlp_desktop.model import instance
from frlp_desktop.model.scenario import Scenario

_TABLES: dict[str, Any] = {"nodes": instance.Node, "roads": instance.Road, "demands": instance.Demand}
_SIDES = ("forward", "backward")
_HEAD = struct.Struct("<QI")  # the length of the compressed part, and a checksum of the rest


@dataclass(frozen=True)
class Packed:
    """Unpacked only when it is undone, so a long history adds little to opening a network."""

    content: bytes

    def unpacked(self) -> Change:
        try:
            return _unpack(self.content)
        except (ValueError, TypeError, LookupError, AttributeError, struct.error, zlib.error) as error:
            raise LibraryError(f"That step of the history is damaged in the library ({error}).") from error


def packed(change: StoredChange) -> bytes:
    if isinstance(change, Packed):
        return change.content
    places: dict[bytes, list[int]] = {}
    bulk = bytearray()

    def plain(value: Any) -> Any:
        if isinstance(value, bytes):
            if value not in places:
                places[value] = [len(bulk), len(bulk) + len(value)]
                bulk.extend(value)
            return {"$bytes": places[value]}
        if isinstance(value, Scenario):
            return {"$scenario": json.dumps(value.to_dict())}
        return {"$class": type(value).__name__} | {
            each.name: getattr(value, each.name) for each in fields(value)
        }

    lines = (json.dumps(part, default=plain, separators=(",", ":")) for part in _parts(change.unpacked()))
    text = zlib.compress("\n".join(lines).encode(), 1)
    return _HEAD.pack(len(text), zlib.crc32(bulk)) + text + bulk


def _parts(change: Change) -> Iterator[list[Any]]:
    """The side, the table, the keys, and the columns, or None where the rows are deleted."""
    for side in _SIDES:
        edit = getattr(change, side)
        yield [side, "details", [], dict(edit.details)]
        for table, kind in _TABLES.items():
            rows = getattr(edit, table)
            for keys in batches(key for key, row in rows.items() if row is None):
                yield [side, table, list(map(int, keys)), None]
            for keys in batches(key for key, row in rows.items() if row is not None):
                columns = {
                    each.name: [getattr(rows[key], each.name) for key in keys] for each in fields(kind)
                }
                yield [side, table, list(map(int, keys)), columns]


def _unpack(content: bytes) -> Change:
    length, checksum = _HEAD.unpack_from(content)
    text, bulk = content[_HEAD.size : _HEAD.size + length], content[_HEAD.size + length :]
    if zlib.crc32(bulk) != checksum:
        raise ValueError("wrong checksum")

    def revived(members: dict[str, Any]) -> Any:
        if "$bytes" in members:
            return bulk[slice(*members["$bytes"])]
        if "$scenario" in members:
            return Scenario(**json.loads(members["$scenario"]))
        if "$class" in members:
            kind = getattr(instance, members.pop("$class"))
            return kind(
                **{each.name: _frozen(members[each.name]) for each in fields(kind) if each.name in members}
            )
        return members

    edits: dict[str, dict[str, Any]] = {side: {part: {} for part in (*_TABLES, "details")} for side in _SIDES}
    for line in zlib.decompress(text).splitlines():
        side, table, keys, columns = json.loads(line, object_hook=revived)
        if table == "details":
            edits[side][table] = {name: _frozen(value) for name, value in columns.items()}
        elif columns is None:
            edits[side][table].update(dict.fromkeys(keys))
        else:
            values = zip(*(map(_frozen, column) for column in columns.values()), strict=True)
            rows = (_TABLES[table](**dict(zip(columns, row, strict=True))) for row in values)
            edits[side][table].update(zip(keys, rows, strict=True))
    return Change(*(Edit("", **edits[side]) for side in _SIDES))


def _frozen(value: Any) -> Any:
    """The model holds tuples, and all the trips of a node share one copy of its id."""
    if type(value) is str:
        return intern(value)
    return tuple(map(_frozen, value)) if type(value) is list else value
