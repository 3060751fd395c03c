"""Hands whole arrays to Qt, with no Python object for each point."""

from typing import Any

import numpy as np
from PySide6.QtCore import QByteArray, QDataStream
from PySide6.QtGui import QPainterPath
from shiboken6 import Shiboken

_ELEMENT = np.dtype([("is_line", ">i4"), ("point", ">f8", 2)])  # of a path, as Qt streams it


def rows_as(kind: type, rows: np.ndarray) -> tuple[Any, int]:
    """The first row as a Qt value made of doubles, and the count. The caller keeps `rows` alive."""
    assert rows.dtype == np.float64 and rows.flags.c_contiguous
    return Shiboken.wrapInstance(rows.ctypes.data, kind), len(rows)


def path_through(points: np.ndarray, joined: np.ndarray) -> QPainterPath:
    """`joined` says of each point whether a line leads on to the next."""
    path = QPainterPath()
    if len(points):
        elements = np.zeros(len(points), _ELEMENT)
        elements["point"], elements["is_line"][1:] = points, joined[:-1]
        last_start = int(np.flatnonzero(elements["is_line"] == 0)[-1])
        odd_even_fill = bytes(4)
        streamed = len(points).to_bytes(4) + elements.tobytes() + last_start.to_bytes(4) + odd_even_fill
        QDataStream(QByteArray(streamed)) >> path
    return path
