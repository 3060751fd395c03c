"""All ways of an extract, cut where they meet into links between junctions."""

import numpy as np
from pyproj import Geod

from frlp_desktop.formats.importing.siting.digraph import Digraph
from frlp_desktop.formats.readers.osm import tags
from frlp_desktop.formats.readers.osm.extract import Extract
from frlp_desktop.formats.watch import Watch

VERTICES_A_STEP = 250_000


class Links:
    """Arrays with an entry a link, but for `ids` and `vertex_of`, which have one a junction."""

    def __init__(self, extract: Extract, also_at: np.ndarray, watch: Watch) -> None:
        """`also_at` has the ids of further nodes that are to be junctions."""
        self.extract = extract
        watch.step("Finding junctions")
        stops = np.cumsum(extract.ways["size"], dtype=np.int64)
        ends = extract.ids[np.concatenate([stops - extract.ways["size"], stops - 1])]
        cuts = _vertices_of(
            extract, np.unique(np.concatenate([ends, also_at, _repeated(extract.ids)])), watch
        )
        self.ids, firsts, junctions = np.unique(extract.ids[cuts], return_index=True, return_inverse=True)
        self.vertex_of, self.size = cuts[firsts], len(self.ids)
        way = np.searchsorted(stops, cuts, side="right")
        at = np.flatnonzero(way[:-1] == way[1:])
        along = _km_along(extract, cuts, watch)
        at = at[(junctions[at] != junctions[at + 1]) | (along[at + 1] > along[at])]  # a node listed twice
        self.vertices = np.column_stack([cuts[at], cuts[at + 1]])
        self.ends = np.column_stack([junctions[at], junctions[at + 1]])
        self.km = along[at + 1] - along[at]
        self.way = way[at]
        self.kind, self.oneway = extract.ways["kind"][self.way], extract.ways["oneway"][self.way]
        self.road_class = np.array([tags.class_of(kind) for kind in tags.KINDS], np.int8)[self.kind]
        self.is_road = self.road_class < tags.class_of(tags.SERVICE)
        self.is_ferry = self.kind == tags.KINDS.index(tags.FERRY)

    def graph(self, usable: np.ndarray, cost: np.ndarray | None = None, backward: bool = False) -> Digraph:
        cost = np.where(usable, self.km if cost is None else cost, np.inf)
        return Digraph(self.size, self.ends, self.oneway, cost, backward)

    def touched_by(self, links: np.ndarray) -> np.ndarray:
        """For each junction, how many of these links end there."""
        return np.bincount(self.ends[links].ravel(), minlength=self.size)

    def junctions(self, ids: np.ndarray) -> np.ndarray:
        """Of those ids that are on a way."""
        return np.searchsorted(self.ids, ids[_among(ids, self.ids)])

    def minutes(self) -> np.ndarray:
        ways = self.extract.ways
        whole = np.bincount(self.way, self.km, len(ways)).clip(1e-9)[self.way]
        stated = ways["minutes"][self.way]
        return np.where(stated > 0, stated * self.km / whole, 60 * self.km / ways["speed"][self.way])


def _repeated(ids: np.ndarray) -> np.ndarray:
    ordered = np.sort(ids)
    return ordered[1:][ordered[1:] == ordered[:-1]]


def _among(values: np.ndarray, ordered: np.ndarray) -> np.ndarray:
    return ordered[np.searchsorted(ordered, values).clip(max=len(ordered) - 1)] == values


def _vertices_of(extract: Extract, ids: np.ndarray, watch: Watch) -> np.ndarray:
    found = []
    for first in range(0, len(extract.ids), VERTICES_A_STEP):
        watch.step("Finding junctions", first / len(extract.ids))
        found.append(first + np.flatnonzero(_among(extract.ids[first : first + VERTICES_A_STEP], ids)))
    return np.concatenate(found)


def _km_along(extract: Extract, vertices: np.ndarray, watch: Watch) -> np.ndarray:
    """A running total on the ellipsoid, whose differences within one way are lengths."""
    ellipsoid, totals, total = Geod(ellps="WGS84"), [], 0.0
    is_last = np.zeros(len(extract.ids), bool)
    is_last[np.cumsum(extract.ways["size"], dtype=np.int64) - 1] = True
    for first in range(0, len(extract.ids), VERTICES_A_STEP):
        watch.step("Measuring the roads", first / len(extract.ids))
        metres = np.array(
            ellipsoid.line_lengths(*extract.degrees(slice(first, first + VERTICES_A_STEP + 1)).T)
        )
        metres[is_last[first : first + len(metres)]] = 0
        running = total + np.append(0, np.cumsum(metres)) / 1000
        low, high = np.searchsorted(vertices, (first, first + VERTICES_A_STEP))
        totals.append(running[vertices[low:high] - first])
        total = running[-1]
    return np.concatenate(totals)
