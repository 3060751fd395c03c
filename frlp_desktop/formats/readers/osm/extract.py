"""All that an import can use of an extract, whatever is chosen afterwards."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from frlp_desktop.formats.readers.osm.tags import Use
from frlp_desktop.geography.towns import Town

CREDIT = "© OpenStreetMap contributors (ODbL)"
STEPS_IN_DEGREE = 10_000_000
# A way, or each part of one that the extract's edge has cut. A one-way road runs along its vertices.
WAY = np.dtype(
    [("size", "i4"), ("kind", "i1"), ("oneway", "?"), ("speed", "f4"), ("minutes", "f4"), ("label", "i4")]
)


class Facility(NamedTuple):
    use: Use
    name: str
    outline: np.ndarray  # rows of longitude and latitude; one row for a node


@dataclass(eq=False)
class Extract:
    path: Path
    ways: np.ndarray = field(default_factory=lambda: np.empty(0, WAY))
    ids: np.ndarray = field(default_factory=lambda: np.empty(0, np.int64))  # the ways' vertices, in order
    steps: np.ndarray = field(default_factory=lambda: np.empty((0, 2), np.int32))  # their positions
    labels: list[tuple[str, str]] = field(default_factory=list)  # name and number, by a way's `label`
    facilities: list[Facility] = field(default_factory=list)
    places: list[Town] = field(default_factory=list)
    exit_names: dict[str, str] = field(default_factory=dict)  # by node id

    def degrees(self, vertices: np.ndarray | slice) -> np.ndarray:
        return self.steps[vertices] / STEPS_IN_DEGREE
