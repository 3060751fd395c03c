"""Whether a network's lengths, their unit and its positions agree."""

import math
from collections.abc import Collection, Iterable
from statistics import median

from frlp_desktop.model.instance import Instance, Road
from frlp_desktop.model.network.geometry import METRES_IN, Point, position, straight_distance, unit_factor

CREDIBLE_WINDING = (0.85, 1.8)  # a network's typical road against the straight line
LONGEST_TYPICAL_KM = 2000
_USUAL_WINDING = 1.15
_SAMPLE = 5000
_OPEN_SEA = 3  # degrees around longitude 0, latitude 0
_LEAST_PROJECTED = 1e5  # coordinates this large are a map projection's, and not a sketch's
_TOO_SHORT = 3  # times, for a road against the distance between its ends
_FAR_OUT = 5  # times the spread of the other nodes


def length_scale(instance: Instance, ignored: Collection[str] = ()) -> float | None:
    """The typical road's length for each kilometre, or coordinate unit, between its ends."""
    ratios = _ratios(instance, _sample(instance.roads, ignored))
    return median(ratios) if ratios else None


def _sample(roads: tuple[Road, ...], ignored: Collection[str] = ()) -> list[Road]:
    sample = roads[:: len(roads) // _SAMPLE + 1]
    return [road for road in sample if road.start not in ignored and road.end not in ignored]


def _ratios(instance: Instance, roads: Iterable[Road], swapped: bool = False) -> list[float]:
    ratios = []
    for road in roads:
        a, b = (position(instance.node_by_id[end]) for end in (road.start, road.end))
        if a and b and swapped:
            a, b = a[::-1], b[::-1]
        if a and b and road.length and (direct := straight_distance(a, b, instance.geographic)):
            ratios.append(road.length / direct)
    return ratios


def unit_fits(instance: Instance, is_projected: bool = False) -> bool:
    """A projection counts in metres or feet. A sketch's positions say nothing about the lengths."""
    scale, unit = length_scale(instance, stranded_at_zero(instance)), instance.unit
    if unit not in METRES_IN:
        return False
    low, high = CREDIBLE_WINDING
    if scale and instance.geographic:
        return low <= scale * unit_factor(unit, "km") <= high
    if (
        scale
        and is_projected
        and not any(low <= scale * unit_factor(unit, each) <= high for each in ("m", "ft"))
    ):
        return False
    typical = median([road.length for road in instance.roads if road.length] or [0])
    return typical * unit_factor(unit, "km") <= LONGEST_TYPICAL_KM


def axes_fit(instance: Instance) -> bool:
    """Whether the lengths show that longitude and latitude are the right way round."""
    if not instance.geographic or any(abs(node.x or 0) > 90 for node in instance.nodes):
        return True
    roads = [road for road in _sample(instance.roads) if not road.auto_length]
    units = [instance.unit] if instance.unit in METRES_IN else METRES_IN

    def misfit(swapped: bool) -> float:
        ratios = _ratios(instance, roads, swapped)
        return min(
            math.fsum(abs(math.log(each * unit_factor(unit, "km") / _USUAL_WINDING)) for each in ratios)
            for unit in units
        )

    return misfit(swapped=False) < misfit(swapped=True)


def stranded_at_zero(instance: Instance) -> list[str]:
    """The nodes at 0, 0, if that is far from all others: it is what a missing position often becomes."""
    at_zero = [node.id for node in instance.nodes if node.x == 0 and node.y == 0]
    if not at_zero:
        return []
    others = [point for node in instance.nodes if (point := position(node)) and any(point)]
    if not others:
        return []
    far = _OPEN_SEA if instance.geographic else max(_LEAST_PROJECTED, _spread(others))
    return at_zero if min(math.hypot(*point) for point in others) > far else []


def misplaced(instance: Instance, suspects: Collection[str]) -> set[str]:
    """Those at 0, 0, far outside the rest, or much farther from a neighbour than the road there is long."""
    places = {node.id: point for node in instance.nodes if (point := position(node))}
    found = {each for each in suspects if places.get(each) == (0, 0)}
    others = [point for node_id, point in places.items() if node_id not in suspects]
    if len(others) > 1 and (reach := _FAR_OUT * _spread(others)):
        found |= {each for each in suspects if each in places and math.dist(places[each], others[0]) > reach}
    if scale := length_scale(instance, suspects):
        for road in instance.roads:
            is_suspect = road.start in suspects or road.end in suspects
            if is_suspect and any(ratio < scale / _TOO_SHORT for ratio in _ratios(instance, [road])):
                found |= {road.start, road.end}
    return {each for each in found if each in suspects}


def _spread(points: list[Point]) -> float:
    return math.hypot(*(max(axis) - min(axis) for axis in zip(*points, strict=True)))
