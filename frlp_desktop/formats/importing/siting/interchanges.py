"""One node of each interchange. The roads stay as they are: merging their nodes would invent turns."""

from collections import defaultdict
from itertools import islice

import numpy as np

from frlp_desktop.formats.importing.network.nearest import PointIndex
from frlp_desktop.formats.importing.siting.digraph import Digraph
from frlp_desktop.formats.importing.siting.road_map import RoadMap
from frlp_desktop.formats.watch import Watch
from frlp_desktop.geography.road_ranks import Rank

_ACROSS_METRES = 800  # between the middles of ramps that belong together
_REACH_KM, _REACH_NODES = 4.0, 150  # of the search from each exit and entry


def interchanges(road_map: RoadMap, watch: Watch) -> dict[int, list[int]]:
    """Each site's row, with those of its interchange's exits and entries. Those of motorways come first.

    A node on a carriageway would serve one direction only. The site is the node that is nearest after all
    exits and before all entries, which as a rule is on the road that crosses.
    """
    is_motorway = road_map.rank == Rank.MOTORWAY
    is_fast = (is_motorway | (road_map.by_kind(lambda kind: kind == "trunk") > 0)) & ~road_map.is_ramp
    on_motorway = road_map.touched_by(is_motorway) > 0
    on_fast = (road_map.touched_by(is_fast) > 0) & road_map.worth_a_site
    ramps = road_map.ends[road_map.is_ramp]
    both_ways = ramps[~road_map.oneway[road_map.is_ramp]].ravel().tolist()
    exits, entries = ({*ramps[:, side].tolist(), *both_ways} for side in (0, 1))
    groups = [[node for node in group if on_fast[node]] for group in _ramp_groups(road_map)]
    groups = sorted(filter(None, groups), key=lambda gates: (not on_motorway[gates].any(), -len(gates)))
    sites: dict[int, list[int]] = {}
    for gates in watch.over(groups, "Finding interchanges", len(groups)):
        nearness: dict[int, float] = defaultdict(float)
        for graph, starts in ((road_map.onward, exits), (road_map.backward, entries)):
            for gate in starts.intersection(gates):
                for node, km in islice(graph.around(gate, _REACH_KM), _REACH_NODES):
                    nearness[node] += 2 * _REACH_KM - km
        site = max((node for node in nearness if road_map.worth_a_site[node]), key=nearness.__getitem__)
        sites.setdefault(site, []).extend(gates)
    # A small-scale map draws a motorway as one line, and an interchange as a fork.
    forks = (road_map.touched_by(is_motorway & ~road_map.oneway) > 2) & road_map.worth_a_site
    return sites | {node: [node] for node in np.flatnonzero(forks).tolist() if node not in exits}


def _ramp_groups(road_map: RoadMap) -> list[list[int]]:
    """The nodes of ramps that meet or lie close together."""
    nodes = np.flatnonzero((road_map.touched_by(road_map.is_ramp) > 0) & np.isfinite(road_map.lon))
    if not len(nodes):
        return []
    only_ramps = np.where(road_map.is_ramp, 1, np.inf)
    parts = Digraph(road_map.size, road_map.ends, road_map.oneway, only_ramps).parts("weak")
    meeting = defaultdict(list)
    for node, part in zip(nodes.tolist(), parts[nodes].tolist(), strict=True):
        meeting[part].append(node)
    tangles = sorted(meeting.values(), key=len, reverse=True)
    x, y, z = np.array([road_map.space[tangle].mean(axis=0) for tangle in tangles]).T
    middles = np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))]).T.tolist()
    groups: dict[int, list[int]] = defaultdict(list)
    for tangle, leader in zip(tangles, PointIndex(middles, True).leaders(_ACROSS_METRES), strict=True):
        groups[leader] += tangle
    return list(groups.values())
