"""The course of a road between its ends, packed: a country's roads bend at millions of points."""

import struct
from collections.abc import Iterable, Sequence

from frlp_desktop.model.errors import InputError, checked_number

POINT = struct.Struct("<dd")  # x and y, as in the nodes; numpy reads a shape as "<f8"


def packed(points: Iterable[Sequence[float]]) -> bytes:
    try:
        return b"".join(POINT.pack(checked_number("x", x), checked_number("y", y)) for x, y in points)
    except InputError:
        raise
    except (TypeError, ValueError):
        raise InputError("shape must be a list of points, each with x and y") from None


def points_of(shape: bytes) -> list[tuple[float, float]]:
    return list(POINT.iter_unpack(shape))
