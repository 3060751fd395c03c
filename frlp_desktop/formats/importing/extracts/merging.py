"""From the kept links to nodes and roads, without the junctions at which nothing happens any more."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from frlp_desktop.formats.importing.extracts.links import Links
from frlp_desktop.formats.importing.siting.road_map import IdAt
from frlp_desktop.formats.readers.osm import tags
from frlp_desktop.formats.readers.osm.extract import STEPS_IN_DEGREE, Extract
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.instance import Node, Road, Site
from frlp_desktop.model.network.geometry import Point
from frlp_desktop.model.network.shapes import POINT

_ROADS_A_STEP = 20_000


def nodes_and_roads(
    links: Links, kept: np.ndarray, staying: np.ndarray, watch: Watch
) -> tuple[list[Node], list[Road], IdAt]:
    """Each kept link has two sides, numbered 2n at its start and 2n + 1 at its end."""
    rows = np.flatnonzero(kept)
    junction = links.ends[rows].ravel()
    entered, starts = _chains(_partners(links, rows, junction, staying), links.oneway[rows], watch)
    stops = np.append(starts[1:], len(entered))
    ends = np.column_stack([junction[entered[starts]], junction[entered[stops - 1] ^ 1]])
    used, ends = np.unique(ends, return_inverse=True)
    ids = list(map(str, links.ids[used].tolist()))
    places = zip(ids, *links.extract.degrees(links.vertex_of[used]).T.tolist(), strict=True)
    nodes = [
        Node(n, x=x, y=y, site=Site.FORBIDDEN) for n, x, y in watch.over(places, "Making nodes", len(ids))
    ]
    parts, firsts = rows[entered // 2], rows[entered[starts] // 2]
    km = np.add.reduceat(np.where(links.is_ferry, 0, links.km)[parts], starts)
    minutes = np.add.reduceat(links.minutes()[parts], starts)
    label = links.extract.ways["label"][links.way[firsts]]
    columns = (
        *ends.reshape(-1, 2).T,
        km.round(6),
        minutes.round(5),
        links.oneway[firsts],
        links.kind[firsts],
        label,
    )
    sides = links.vertices[rows].ravel()
    roads, bends = [], []
    for first in range(0, len(starts), _ROADS_A_STEP):
        watch.step("Making roads", first / len(starts))
        batch = slice(first, first + _ROADS_A_STEP)
        vertices, shapes = _shapes(links.extract, sides, entered, starts[batch], stops[batch])
        bends.append(vertices)
        for a, b, length, time, oneway, kind, at, shape in zip(
            *(c[batch].tolist() for c in columns), shapes, strict=True
        ):
            name, number = links.extract.labels[at]
            details = {"name": name, "number": number, "kind": tags.KINDS[kind], "shape": shape}
            roads.append(Road(ids[a], ids[b], length, oneway=oneway, time=time, **details))
    return nodes, roads, _id_finder(links.extract, np.concatenate(bends))


def _partners(links: Links, rows: np.ndarray, junction: np.ndarray, staying: np.ndarray) -> np.ndarray:
    """For each side, the one in which its road goes on, or -1."""
    is_plain = np.bincount(junction, minlength=links.size) == 2
    is_plain[staying] = False
    sides = np.flatnonzero(is_plain[junction])
    a, b = sides[np.argsort(junction[sides], kind="stable")].reshape(-1, 2).T
    one, other = links.extract.ways[links.way[rows[a // 2]]], links.extract.ways[links.way[rows[b // 2]]]
    alike = np.all([one[field] == other[field] for field in ("kind", "oneway", "label")], axis=0)
    alike &= ~one["oneway"] | (a % 2 != b % 2)
    partner = np.full(len(junction), -1)
    partner[a[alike]], partner[b[alike]] = b[alike], a[alike]
    return partner


def _chains(partners: np.ndarray, oneway: np.ndarray, watch: Watch) -> tuple[np.ndarray, np.ndarray]:
    """The sides by which the links are entered, road after road, and where each road starts among them."""
    partner, seen = partners.data, bytearray(len(oneway))
    free = np.flatnonzero(partners < 0)
    free = free[(free % 2 == 0) | ~oneway[free // 2]]
    rings = np.arange(0, len(partners), 2)
    entered, starts = np.empty(len(oneway), int), []
    count = 0
    for side in watch.over(np.concatenate([free, rings]).data, "Merging links", len(free) + len(rings)):
        if not seen[side // 2]:
            starts.append(count)
        while side >= 0 and not seen[side // 2]:
            seen[side // 2], entered[count] = True, side
            count, side = count + 1, partner[side ^ 1]
    return entered, np.array(starts)


def _shapes(
    extract: Extract, vertex_at: np.ndarray, entered: np.ndarray, starts: np.ndarray, stops: np.ndarray
) -> tuple[np.ndarray, Iterator[bytes]]:
    """The vertices between the ends of these roads, and each road's shape."""
    sides = entered[starts[0] : stops[-1]]
    first, last = vertex_at[sides], vertex_at[sides ^ 1]
    counts = np.abs(last - first)  # each link gives its vertices after the first
    counts[stops - 1 - starts[0]] -= 1
    before = np.cumsum(counts) - counts
    link = np.repeat(np.arange(len(sides)), counts)
    vertices = first[link] + np.sign(last - first)[link] * (np.arange(len(link)) - before[link] + 1)
    packed = extract.degrees(vertices).astype("<f8").tobytes()
    offsets = (np.append(before[starts - starts[0]], len(link)) * POINT.size).tolist()
    return vertices, (packed[a:b] for a, b in pairwise(offsets))


def _id_finder(extract: Extract, bends: np.ndarray) -> IdAt:
    keys = extract.steps.view(np.int64).ravel()
    order = bends[np.argsort(keys[bends])].astype(np.int32)

    def id_at(point: Point) -> str:
        key = np.rint(np.array(point) * STEPS_IN_DEGREE).astype(np.int32).view(np.int64)[0]
        first = bisect_left(order.data, key, key=keys.__getitem__)
        found = [vertex for vertex in order[first : first + 2] if keys[vertex] == key]
        return str(extract.ids[found[0]]) if len(found) == 1 else ""

    return id_at
