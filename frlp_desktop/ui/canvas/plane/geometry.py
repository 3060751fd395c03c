"""A document as arrays, kept in step edit by edit."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import count

import numpy as np
from numpy.typing import ArrayLike

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.projection import middle_longitude, to_plane
from frlp_desktop.geography.outlines import Box
from frlp_desktop.geography.road_ranks import Rank, road_rank
from frlp_desktop.model.instance import Node, Road, Site
from frlp_desktop.model.network.queries import ways_of
from frlp_desktop.ui.canvas.plane.courses import Courses

SITE_CODES = {site: code for code, site in enumerate(Site)}
_NOWHERE = (np.nan, np.nan)
_MOST_JUNCTIONS = 40  # in view; more are left out, as mere clutter
_revisions = count()


class Geometry:
    """Each key has a slot in the arrays, which it keeps when deleted and restored.

    `points` are on the drawing plane, and NaN for deleted nodes and those awaiting a layout.
    """

    def __init__(self, document: Document) -> None:
        self.document = document
        self.node_slot: dict[int, int] = {}
        self.road_slot: dict[int, int] = {}
        self.node_keys = np.empty(0, int)
        self.points = np.empty((0, 2))
        self.node_alive = np.empty(0, bool)
        self.sites = np.empty(0, np.int8)
        self.weights = np.empty(0)
        self.has_name = np.empty(0, bool)
        self.road_keys = np.empty(0, int)
        self.ends = np.empty((0, 2), int)
        self.road_alive = np.empty(0, bool)
        self.oneway = np.empty(0, bool)
        self.lengths = np.empty(0)
        self.as_drawn = np.empty(0, bool)
        self.ranks = np.empty(0, np.int8)
        self.held = np.empty(0, bool)  # roads at the nodes that are being dragged
        self.laid_out: dict[int, np.ndarray] = {}  # by key: stand-ins for missing positions
        self._dragged: tuple[np.ndarray, np.ndarray] | None = None  # those nodes, and where they were
        self._shift = np.zeros(2)
        self._put_all()

    @property
    def geographic(self) -> bool:
        return bool(self.document.details["geographic"])

    def to_plane(self, positions: ArrayLike) -> np.ndarray:
        """On the same side of the 180th meridian as the network."""
        return to_plane(positions, self.geographic, self._middle)

    def follow(self, edit: Edit) -> None:
        was_empty = not self.node_alive.any()
        if edit.nodes or edit.roads:
            self._put_nodes(edit.nodes)
            self._put_roads(edit.roads)
            self._forget()
        if "geographic" in edit.details or (was_empty and edit.nodes):
            self._put_all()

    def drag(self, slots: np.ndarray, shift: np.ndarray) -> None:
        """Show nodes away from their positions, until `let_go`."""
        if self._dragged is None:
            self._dragged = slots, self.points[slots]
            self.held = self.road_alive & np.isin(self.ends, slots).any(axis=1)
            self.revision = next(_revisions)
        self.points[slots], self._shift = self._dragged[1] + shift, shift

    def let_go(self) -> None:
        if self._dragged is not None:
            self.points[self._dragged[0]] = self._dragged[1]
            self._dragged, self.held = None, np.zeros_like(self.held)
            self._forget()

    def lines(self, road_slots: np.ndarray, tolerance: float = 0) -> tuple[np.ndarray, np.ndarray]:
        """See `Courses.lines`."""
        ends = self.ends.take(road_slots, axis=0)
        end_points = self.points.take(ends, axis=0)
        if self._dragged is None or not self.held[road_slots].any():
            return self._courses.lines(road_slots, end_points, tolerance)
        shifts = np.outer(np.isin(ends, self._dragged[0]).all(axis=1), self._shift)
        points, counts = self._courses.lines(road_slots, end_points - shifts[:, None], tolerance)
        return points + shifts.repeat(counts, axis=0), counts

    def roads_in(self, box: Box) -> np.ndarray:
        """For each road, whether it may reach into the box."""
        west, south, east, north = self.road_boxes
        return (east >= box[0]) & (north >= box[1]) & (west <= box[2]) & (south <= box[3])

    def nodes_shown(self, box: Box) -> tuple[np.ndarray, bool]:
        """The slots of those in the box, and whether that is without its plain junctions."""
        x, y = self.points.T
        inside = (x > box[0]) & (y > box[1]) & (x < box[2]) & (y < box[3])
        crowded = np.count_nonzero(inside & self.junctions) > _MOST_JUNCTIONS
        return np.flatnonzero(inside & ~self.junctions if crowded else inside), bool(crowded)

    def road_between(self, start: str, end: str) -> int | None:
        """The key of the one that a driver would take."""
        if (start, end) not in self._ways:
            roads, keys = self.document.roads, self.document.roads_at.get(start, ())
            usable = [(roads[key].length, key) for key in keys if (start, end) in ways_of(roads[key])]
            self._ways[start, end] = min(usable)[1] if usable else None
        return self._ways[start, end]

    def gap_between(self, road_slots: np.ndarray) -> float:
        """About how far apart these roads lie, on the plane."""
        boxes = self.road_boxes[:, road_slots]
        boxes = boxes[:, ~np.isnan(boxes[0])]
        if not (length := np.hypot(*(boxes[2:] - boxes[:2])).sum()):
            return 0.0
        sample = boxes[:, :: boxes.shape[1] // 2000 + 1]
        ordered, outliers = np.sort(sample), sample.shape[1] // 20  # np.percentile is slow to load
        sides = ordered[2:, -1 - outliers] - ordered[:2, outliers]
        return float(2 * max(sides.prod(), sides.max() ** 2 / 5) / length)

    @cached_property
    def road_gaps(self) -> list[float]:
        """For each rank, between the roads that are at least as great."""
        return [self.gap_between(np.flatnonzero(self.ranks <= rank)) for rank in Rank]

    @cached_property
    def road_boxes(self) -> np.ndarray:
        """Left, bottom, right and top, each for all roads. NaN for those that are not drawn."""
        first, last = (self.points.take(ends, axis=0).T for ends in self.ends.T)
        bends = self._courses.boxes
        boxes = np.vstack(
            [np.fmin(np.minimum(first, last), bends[:2]), np.fmax(np.maximum(first, last), bends[2:])]
        )
        return np.ascontiguousarray(np.where(self.road_alive & ~np.isnan(first[0] + last[0]), boxes, np.nan))

    @cached_property
    def extent(self) -> np.ndarray:
        """Two corners around all nodes and roads, or NaN."""
        low = np.hstack([self.points.T, self.road_boxes[:2]])
        high = np.hstack([self.points.T, self.road_boxes[2:]])
        return np.array([np.fmin.reduce(low, 1, initial=np.nan), np.fmax.reduce(high, 1, initial=np.nan)])

    @cached_property
    def junctions(self) -> np.ndarray:
        """For each node, whether it is no more than a place where roads meet."""
        return self.has_site(Site.FORBIDDEN) & ~self.has_name & (self.weights == 0)

    @property
    def has_many_junctions(self) -> bool:
        return bool(np.count_nonzero(self.junctions) > _MOST_JUNCTIONS)

    def slots(self, node_ids: Iterable[str]) -> np.ndarray:
        """Ids that are not in the document are left out."""
        key_of = self.document.node_key
        return self.node_slots(key_of[node_id] for node_id in node_ids if node_id in key_of)

    def node_slots(self, keys: Iterable[int]) -> np.ndarray:
        return np.fromiter(map(self.node_slot.__getitem__, keys), int)

    def road_slots(self, keys: Iterable[int]) -> np.ndarray:
        return np.fromiter(map(self.road_slot.__getitem__, keys), int)

    def node_at(self, slot: int) -> Node:
        return self.document.nodes[int(self.node_keys[slot])]

    def has_site(self, site: Site) -> np.ndarray:
        return self.node_alive & (self.sites == SITE_CODES[site])

    @property
    def needs_layout(self) -> bool:
        return bool((self.node_alive & np.isnan(self.points[:, 0])).any())

    def layout_input(self) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """Copies for `find_layout`, which may then run on another thread."""
        alive = self.node_alive
        row_of = np.cumsum(alive) - 1
        ends = row_of[self.ends[self.road_alive]]
        return self.node_keys[alive], self.points[alive], ends, self.lengths[self.road_alive]

    def take_layout(self, places: dict[int, np.ndarray]) -> None:
        self.laid_out.update(places)
        self._put_nodes({key: self.document.nodes.get(key) for key in places})
        self._forget()

    def _forget(self) -> None:
        self.revision = next(_revisions)  # no other state of any geometry has it
        self._ways: dict[tuple[str, str], int | None] = {}
        for name in ("road_gaps", "road_boxes", "extent", "junctions"):
            vars(self).pop(name, None)

    def _put_all(self) -> None:
        self._middle = middle_longitude(np.array([node.x for node in self.document.nodes.values()], float))
        self._courses = Courses()
        self._put_nodes(self.document.nodes)
        self._put_roads(self.document.roads)
        self._forget()

    def _put_nodes(self, nodes: Mapping[int, Node | None]) -> None:
        self._grow(self.node_slot, nodes, "node_keys", "points", "node_alive", "sites", "weights", "has_name")
        gone = self.node_slots(key for key, node in nodes.items() if node is None)
        self.node_alive[gone], self.points[gone], self.weights[gone] = False, np.nan, 0
        rows = {key: node for key, node in nodes.items() if node is not None}
        if not rows:
            return
        slots = self.node_slots(rows)
        positions = [_NOWHERE if node.x is None else (node.x, node.y) for node in rows.values()]
        self.points[slots] = self.to_plane(np.array(positions))
        for key in self.laid_out.keys() & rows.keys():
            if rows[key].x is None:
                self.points[self.node_slot[key]] = self.laid_out[key]
        self.node_alive[slots] = True
        self.sites[slots] = [SITE_CODES[node.site] for node in rows.values()]
        self.weights[slots] = [node.weight for node in rows.values()]
        self.has_name[slots] = [bool(node.name) for node in rows.values()]

    def _put_roads(self, roads: Mapping[int, Road | None]) -> None:
        columns = "ends", "road_alive", "oneway", "lengths", "as_drawn", "ranks", "held"
        self._grow(self.road_slot, roads, "road_keys", *columns)
        self.road_alive[self.road_slots(roads)] = False
        rows = {key: road for key, road in roads.items() if road is not None}
        slots = self.road_slots(rows)
        self.road_alive[slots] = True
        self.ends[slots, 0] = self.slots(road.start for road in rows.values())
        self.ends[slots, 1] = self.slots(road.end for road in rows.values())
        self.oneway[slots] = [road.oneway for road in rows.values()]
        self.lengths[slots] = [road.length for road in rows.values()]
        self.as_drawn[slots] = [road.auto_length for road in rows.values()]
        self.ranks[slots] = [road_rank(road.kind) for road in rows.values()]
        self._courses.make_room(len(self.road_keys))
        shapes = [road.shape for road in rows.values()]
        self._courses.put(slots, shapes, self.points[self.ends[slots, 0]], self.to_plane)

    def _grow(self, slot_of: dict[int, int], keys: Iterable[int], key_array: str, *arrays: str) -> None:
        new = [key for key in keys if key not in slot_of]
        if not new:
            return
        slot_of.update({key: slot for slot, key in enumerate(new, len(slot_of))})
        setattr(self, key_array, np.concatenate([getattr(self, key_array), new]))
        for name in arrays:
            old = getattr(self, name)
            setattr(self, name, np.concatenate([old, np.zeros((len(new), *old.shape[1:]), old.dtype)]))


def find_layout(
    keys: np.ndarray, points: np.ndarray, ends: np.ndarray, lengths: np.ndarray
) -> dict[int, np.ndarray]:
    from frlp_desktop.editing.layout import complete_layout

    missing = np.isnan(points[:, 0])
    return dict(zip(keys[missing].tolist(), complete_layout(points, ends, lengths)[missing], strict=True))
