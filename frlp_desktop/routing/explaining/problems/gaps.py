"""Where each part of a network comes nearest to another that no road joins it to."""

from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.stopping import Stop, check


class Pair(NamedTuple):
    apart: float  # only for comparing
    inside: int  # row indices of the nodes
    outside: int


def nearest_pairs(instance: Instance, part: np.ndarray, stop: Stop = None) -> dict[int, Pair]:
    """By the number that `part` gives each node, for all but the largest part and those with no position."""
    points = np.array([(node.x, node.y) for node in instance.nodes], float)
    sizes, is_zone = np.bincount(part), np.array([node.site is Site.ZONE for node in instance.nodes])
    # Nothing drives through a zone, so a road to one would join no more than the zone itself.
    usable = ~np.isnan(points[:, 0]) & (~is_zone | (np.bincount(part, ~is_zone) == 0)[part])
    if instance.geographic:
        lon, lat = np.radians(points.T)
        points = np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    is_main = part == sizes.argmax()
    rest = np.flatnonzero(usable & ~is_main)
    apart, pairs = np.full(len(sizes), np.inf), np.zeros((len(sizes), 2), int)

    def measure(rows: np.ndarray, others: np.ndarray) -> None:
        check(stop)
        if not len(rows) or not len(others):
            return
        tree = KDTree(points[others], balanced_tree=False)
        # A few nodes of each part first: what they find spares the rest most of their search.
        for asked in (rows[np.unique(part[rows], return_index=True)[1]], rows):
            distance, nearest = tree.query(points[asked], distance_upper_bound=apart[part[asked]].max())
            closer = np.flatnonzero(distance < apart[part[asked]])
            closer = closer[np.argsort(distance[closer], kind="stable")]
            numbers, first = np.unique(part[asked[closer]], return_index=True)
            best = closer[first]
            apart[numbers] = distance[best]
            pairs[numbers] = np.column_stack([asked[best], others[nearest[best]]])

    # Any two parts differ in some bit of their numbers, so a few splits set each against every other.
    for bit in range((len(sizes) - 1).bit_length()):
        is_set = (part[rest] >> bit & 1).astype(bool)
        measure(rest[is_set], rest[~is_set])
        measure(rest[~is_set], rest[is_set])
    measure(rest, np.flatnonzero(usable & is_main & ~is_zone))
    found = np.flatnonzero(np.isfinite(apart)).tolist()
    return {number: Pair(float(apart[number]), *pairs[number].tolist()) for number in found}
