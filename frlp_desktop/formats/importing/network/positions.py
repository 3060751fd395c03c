"""Positions that cannot be right: off the globe, at 0, 0, far from their roads, or swapped."""

from collections import Counter

from frlp_desktop.formats.options import Question
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.network.doubts import POSITION
from frlp_desktop.model.network.fit import axes_fit, length_scale, stranded_at_zero
from frlp_desktop.model.network.geometry import METRES_IN, position, straight_distance, unit_factor

_PROJECTED = 1000  # no slip of the decimal mark makes both coordinates this large
_FAR_TOO_SHORT = 10  # times, for a road against the distance between its ends
_POSSIBLE_WINDING = (0.97, 1.6)
_FEWEST_ROADS = 5  # to tell swapped axes by, with no unit
_SAMPLE = 2000


def check_degrees(lon: float | None, lat: float | None, what: str, option: str) -> None:
    if lon is None or lat is None or (abs(lon) <= 360 and abs(lat) <= 90):
        return
    fault = f"{what} is not on the globe: longitude {lon:.10g}, latitude {lat:.10g}"
    if abs(lon) <= 90 and abs(lat) <= 180:
        raise Question(f"{fault}. Longitude and latitude seem to be swapped", option, "lon=...,lat=...")
    if min(abs(lon), abs(lat)) > _PROJECTED:
        raise Question(
            f"{fault}. If these are projected, give their coordinate system, or take them as a plane",
            "positions",
            "plane",
        )
    raise InputError(fault)


def misplaced_nodes(draft: Instance, report: Report) -> set[str]:
    """Reports them. Their positions must not be held against the lengths."""
    at_zero = stranded_at_zero(draft)
    for nodes, why in (
        (at_zero, "at 0, 0, far from all others, which is what a missing position often becomes"),
        (
            astray := _astray(draft, set(at_zero)),
            "much farther from their neighbours than their roads are long",
        ),
    ):
        for node in nodes:
            label = draft.node_by_id[node].label
            report.tally(Kind.WARNING, f"Nodes {why}", label, doubt=POSITION, node=node)
    return {*at_zero, *astray}


def _astray(draft: Instance, ignored: set[str]) -> list[str]:
    """Those with several roads, all of them far too short."""
    if not draft.geographic or not (scale := length_scale(draft, ignored)):
        return []
    roads: Counter[str] = Counter()
    short: Counter[str] = Counter()
    nodes = draft.node_by_id
    for road in draft.roads:
        a, b = position(nodes[road.start]), position(nodes[road.end])
        if a and b and road.length and road.start not in ignored and road.end not in ignored:
            roads.update((road.start, road.end))
            if max(1, _FAR_TOO_SHORT * road.length / scale) < straight_distance(a, b, True):
                short.update((road.start, road.end))
    return [
        node
        for node, count in short.items()
        if count == roads[node] > 1 and nodes[node].site is not Site.ZONE
    ]


def seem_swapped(draft: Instance, ignored: set[str]) -> bool:
    """Whether many lengths are impossible as the positions stand, and hardly any the other way round."""
    sample = [road for road in draft.roads[:: len(draft.roads) // _SAMPLE + 1] if road.length]
    ends = [
        (road.length, a, b)
        for road in sample
        if road.start not in ignored and road.end not in ignored
        if (a := position(draft.node_by_id[road.start]))
        and (b := position(draft.node_by_id[road.end]))
        and a != b
    ]
    units = [draft.unit] if draft.unit in METRES_IN else list(METRES_IN)
    if not draft.geographic or len(ends) < (1 if draft.unit in METRES_IN else _FEWEST_ROADS):
        return False

    def possible(swap: bool) -> float:
        low, high = _POSSIBLE_WINDING
        spans = [
            (length, straight_distance(a[::-1] if swap else a, b[::-1] if swap else b, True))
            for length, a, b in ends
        ]
        return max(
            sum(low * span <= length * unit_factor(unit, "km") <= high * span for length, span in spans)
            for unit in units
        ) / len(spans)

    return possible(False) < 0.7 and possible(True) > max(0.8, possible(False) + 0.25) and not axes_fit(draft)
