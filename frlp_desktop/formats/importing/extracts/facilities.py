"""Where on the kept roads each service area, fuel station and charger is reached from."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from scipy.spatial import KDTree

from frlp_desktop.formats.importing.extracts.links import VERTICES_A_STEP, Links
from frlp_desktop.formats.importing.siting.digraph import Digraph, km_of_parts
from frlp_desktop.formats.importing.siting.spacing import cells_of
from frlp_desktop.formats.readers.osm import tags
from frlp_desktop.formats.readers.osm.extract import Extract, Facility
from frlp_desktop.formats.watch import Watch
from frlp_desktop.geography.towns import in_space

DRIVE_KM = 2.0  # from a kept road to a facility
_WALK_KM = 0.3  # from a facility to the nearest vertex of any road
_CELL_KM = 1.0
_CARRIAGEWAY_KM = 0.1  # added to the distance of a motorway, since one cannot stop on it
_SAME_SIDE_KM = 1.0  # to drive between two turnings that count as one
_IS_SIDE_ROAD = np.array([kind == tags.SERVICE or kind.endswith("_link") for kind in tags.KINDS])
_SMALLEST_PART = 0.1  # of the largest


def doors_of(extract: Extract, facilities: Sequence[Facility], watch: Watch) -> list[np.ndarray]:
    """For each, the ids of the nodes by which it is entered: those within a service area, or the nearest."""
    if not facilities:
        return []
    outlines = [in_space(*facility.outline.T) for facility in facilities]
    middles = np.array([outline.mean(axis=0) for outline in outlines])
    vertices = np.concatenate(list(_vertices_near(extract, middles, watch)))
    kinds = extract.ways["kind"][np.searchsorted(np.cumsum(extract.ways["size"]), vertices, side="right")]
    vertices, kinds = (each[kinds != tags.KINDS.index(tags.FERRY)] for each in (vertices, kinds))
    penalty = _CARRIAGEWAY_KM * (kinds == tags.KINDS.index("motorway"))
    tree = KDTree(np.column_stack([in_space(*extract.degrees(vertices).T), penalty]))
    probes = np.column_stack([middles, np.zeros(len(middles))])
    doors = []
    for facility, outline, probe, km, nearest in zip(
        facilities, outlines, probes, *tree.query(probes), strict=True
    ):
        found = [nearest] if km <= _WALK_KM else []
        if facility.use is tags.Use.SERVICE_AREA and len(outline) > 3:
            near = np.array(
                tree.query_ball_point(probe, np.linalg.norm(outline - probe[:3], axis=1).max()), int
            )
            inside = shapely.intersects_xy(shapely.Polygon(facility.outline), extract.degrees(vertices[near]))
            found = near[inside & _IS_SIDE_ROAD[kinds[near]]].tolist() or found
        doors.append(extract.ids[vertices[found]])
    return doors


def _vertices_near(extract: Extract, places: np.ndarray, watch: Watch) -> Iterator[np.ndarray]:
    """A superset. A search tree of all vertices would take more memory than the extract."""
    corners = np.array(np.meshgrid(*[(-0.5, 0.5)] * 3)).reshape(3, -1).T * _CELL_KM
    cells = np.unique(cells_of((places[:, None] + corners).reshape(-1, 3), _CELL_KM))
    for first in range(0, len(extract.ids), VERTICES_A_STEP):
        watch.step("Finding service areas and fuel stations", first / len(extract.ids))
        own = cells_of(in_space(*extract.degrees(slice(first, first + VERTICES_A_STEP)).T), _CELL_KM)
        yield first + np.flatnonzero(cells[np.searchsorted(cells, own).clip(max=len(cells) - 1)] == own)


def turnings(links: Links, kept: np.ndarray, doors: list[np.ndarray]) -> list[list[int]]:
    """For each facility, the junctions where drivers leave the kept roads for it: one for each side.

    They are found by driving, since the nearest node may be on the other carriageway.
    """
    if not doors:
        return []
    parts = links.graph(kept).parts()
    km = km_of_parts(parts, links.ends[kept], links.km[kept])
    # Not the blind end of a slip road, and in a clipped extract not a carriageway that leads nowhere.
    on_kept = np.flatnonzero(km[parts] >= max(1e-9, min(DRIVE_KM, _SMALLEST_PART * km.max())))
    # A motorway's slip road counts before a back entrance, which may be shorter.
    on_fast = on_kept[links.touched_by(kept & (links.road_class <= tags.class_of("trunk")))[on_kept] > 0]
    front = links.graph(_IS_SIDE_ROAD[links.kind]).forest(on_fast, DRIVE_KM)
    anyhow = links.graph(~links.is_ferry).forest(on_kept, DRIVE_KM)
    onward = links.graph(kept)
    found = []
    for ids in doors:
        junctions = links.junctions(ids)
        forest = front if (front.source[junctions] >= 0).any() else anyhow
        junctions = junctions[np.argsort(forest.distance[junctions], kind="stable")]
        sides: list[int] = []
        for turning in dict.fromkeys(forest.source[junctions[forest.source[junctions] >= 0]].tolist()):
            if not any(_leads_to(onward, a, b) for s in sides for a, b in ((s, turning), (turning, s))):
                sides.append(turning)
        found.append(sides)
    return found


def _leads_to(graph: Digraph, start: int, end: int) -> bool:
    return any(node == end for node, _ in graph.around(start, _SAME_SIDE_KM))
