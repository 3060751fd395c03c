"""A document as arrays, kept in step edit by edit."""

from collections.abc import Iterable, Mapping

import numpy as np

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.projection import to_plane
from frlp_desktop.model.instance import Node, Road, Site

SITE_CODES = {site: code for code, site in enumerate(Site)}
_NOWHERE = (np.nan, np.nan)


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
        self.laid_out: dict[int, np.ndarray] = {}  # by key: stand-ins for missing positions
        self._put_nodes(document.nodes)
        self._put_roads(document.roads)

    @property
    def geographic(self) -> bool:
        return bool(self.document.details["geographic"])

    def follow(self, edit: Edit) -> None:
        self._put_nodes(edit.nodes)
        if "geographic" in edit.details:
            self._put_nodes(self.document.nodes)
        self._put_roads(edit.roads)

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

    def _put_nodes(self, nodes: Mapping[int, Node | None]) -> None:
        self._grow(self.node_slot, nodes, "node_keys", "points", "node_alive", "sites", "weights", "has_name")
        gone = self.node_slots(key for key, node in nodes.items() if node is None)
        self.node_alive[gone], self.points[gone], self.weights[gone] = False, np.nan, 0
        rows = {key: node for key, node in nodes.items() if node is not None}
        if not rows:
            return
        slots = self.node_slots(rows)
        positions = [_NOWHERE if node.x is None else (node.x, node.y) for node in rows.values()]
        self.points[slots] = to_plane(np.array(positions), self.geographic)
        for key in self.laid_out.keys() & rows.keys():
            if rows[key].x is None:
                self.points[self.node_slot[key]] = self.laid_out[key]
        self.node_alive[slots] = True
        self.sites[slots] = [SITE_CODES[node.site] for node in rows.values()]
        self.weights[slots] = [node.weight for node in rows.values()]
        self.has_name[slots] = [bool(node.name) for node in rows.values()]

    def _put_roads(self, roads: Mapping[int, Road | None]) -> None:
        self._grow(self.road_slot, roads, "road_keys", "ends", "road_alive", "oneway", "lengths", "as_drawn")
        self.road_alive[self.road_slots(roads)] = False
        rows = {key: road for key, road in roads.items() if road is not None}
        slots = self.road_slots(rows)
        self.road_alive[slots] = True
        self.ends[slots, 0] = self.slots(road.start for road in rows.values())
        self.ends[slots, 1] = self.slots(road.end for road in rows.values())
        self.oneway[slots] = [road.oneway for road in rows.values()]
        self.lengths[slots] = [road.length for road in rows.values()]
        self.as_drawn[slots] = [road.auto_length for road in rows.values()]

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
