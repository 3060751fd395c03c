"""Which links to keep. Leaving out the smaller classes alone would cut the rest into pieces."""

import numpy as np

from frlp_desktop.formats.importing.extracts.links import Links
from frlp_desktop.formats.importing.siting.digraph import km_of_parts
from frlp_desktop.formats.readers.osm import tags
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.watch import Watch

GAP_KM = 1.5  # the longest stretch of smaller road that is kept between two loose ends
_ALREADY_KEPT = 0.001  # what a kilometre of kept road costs, against one that would be added
_APPROACH_KM = 5.0  # of service road, to a quay or to the end of a trip


def approaches(links: Links, junctions: np.ndarray) -> np.ndarray:
    """The service roads between these junctions and the nearest road, in both directions."""
    found, on_road = np.zeros(len(links.km), bool), links.touched_by(links.is_road) > 0
    if not on_road[junctions].all():
        for backward in (False, True):
            graph = links.graph(~links.is_road & ~links.is_ferry, backward=backward)
            graph.forest(np.flatnonzero(on_road), _APPROACH_KM).mark_paths(junctions, found)
    return found


def connected(
    links: Links, wanted: np.ndarray, usable: np.ndarray, required: np.ndarray, watch: Watch
) -> np.ndarray:
    """The wanted links, and of the usable ones those that join them and the required junctions."""
    kept = wanted.copy()
    if (usable & ~wanted).any():
        watch.step("Connecting the roads")
        kept |= _between_loose_ends(links, wanted, usable & ~wanted)
        watch.step("Connecting the roads")
        kept |= _to_main_parts(links, kept, usable, required)
    return kept


def _between_loose_ends(links: Links, kept: np.ndarray, spare: np.ndarray) -> np.ndarray:
    """Such as the bridge between an interchange's ramps, or a main road's stretch through a village."""
    is_ramp = np.array([kind.endswith("_link") for kind in tags.KINDS])[links.kind]
    through = links.touched_by(kept & ~is_ramp)
    loose = np.flatnonzero((links.touched_by(kept) > 0) & (through < 2))
    graph = links.graph(spare)
    leaving, arriving = graph.forest(loose, GAP_KM), links.graph(spare, backward=True).forest(loose, GAP_KM)
    km = leaving.distance[graph.tails] + graph.costs + arriving.distance[graph.heads]
    first, last = leaving.source[graph.tails], arriving.source[graph.heads]
    arcs = np.flatnonzero((km <= GAP_KM) & (first != last))
    arcs = arcs[np.argsort(km[arcs], kind="stable")]
    arcs = arcs[np.unique(first[arcs].astype(np.int64) * links.size + last[arcs], return_index=True)[1]]
    found = np.zeros(len(kept), bool)
    found[graph.roads[arcs]] = True
    leaving.mark_paths(graph.tails[arcs], found)
    arriving.mark_paths(graph.heads[arcs], found)
    return found


def _to_main_parts(links: Links, kept: np.ndarray, usable: np.ndarray, required: np.ndarray) -> np.ndarray:
    """Whatever can be driven between with all usable links can still be with those that this adds."""
    whole, parts = links.graph(usable).parts(), links.graph(kept).parts()
    junctions = np.union1d(np.flatnonzero(links.touched_by(kept)), required)
    km = km_of_parts(parts, links.ends[kept], links.km[kept])[parts[junctions]]
    mains = _first_of_each(whole, junctions[np.argsort(-km, kind="stable")])
    inside = usable & (whole[links.ends[:, 0]] == whole[links.ends[:, 1]])
    found = np.zeros(len(kept), bool)
    for backward in (False, True):
        cost = np.where(kept | found, _ALREADY_KEPT, 1) * links.km
        forest = links.graph(inside, cost, backward).forest(mains)
        nearest_first = junctions[np.argsort(forest.distance[junctions], kind="stable")]
        forest.mark_paths(_first_of_each(parts, nearest_first), found)
    return found


def _first_of_each(labels: np.ndarray, junctions: np.ndarray) -> np.ndarray:
    return junctions[np.unique(labels[junctions], return_index=True)[1]]


def name_joining_ferries(links: Links, quays: np.ndarray, kept: np.ndarray, report: Report) -> None:
    """For ferries that are left out: those that would join parts with kept roads."""
    land = links.graph(links.is_road | quays).parts("weak")
    crossings = links.graph(links.is_ferry).parts("weak")
    has_roads = np.isin(land, land[links.ends[kept, 0]])
    ports = np.flatnonzero((links.touched_by(links.is_ferry) > 0) & has_roads)
    shores = np.unique(np.column_stack([crossings[ports], land[ports]]), axis=0)[:, 0]
    joining = links.is_ferry & np.isin(crossings[links.ends[:, 0]], shores[1:][shores[1:] == shores[:-1]])
    for label in np.unique(links.extract.ways["label"][links.way[joining]]):
        name = " ".join(links.extract.labels[label]).strip() or "unnamed"
        report.tally(Kind.WARNING, "Ferries that are left out, but would join parts", name, "ferries")
    if not joining.any():
        count = len(np.unique(links.way[links.is_ferry]))
        report.add(Kind.SKIPPED, f"Ferry routes, of which none would join parts: {count:,}", "ferries")
