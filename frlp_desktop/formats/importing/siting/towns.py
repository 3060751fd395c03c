"""The towns along a network, each tied to a node of its main part."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from frlp_desktop.formats.importing.siting.road_map import IdAt, RoadMap, Spot
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.geography.road_ranks import Rank
from frlp_desktop.geography.towns import CREDIT, Town, in_space, spelling_key, town_table
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.geometry import unit_factor
from frlp_desktop.model.wording import counted, joined_credits

MOST_TOWNS = 150  # which makes 11,175 trips
FEW_TOWNS = 12  # below this, the districts of cities count too
_SMALLEST = 500  # people, where the number is not known
_REACH = (1.0, 0.05, 15.0)  # from a town to its road: at least, as a share of the extent, and at most
_SAME_PLACE_KM, _SAME_NAME_KM = 1.0, 10.0
_NEAR_ENOUGH_KM = 0.3  # a node that is only this much farther than the nearest road saves cutting it
_ONE_WAY_KM = 2.0  # by this much, an ordinary road may be farther than a motorway or a ramp


class Tie(NamedTuple):
    km: float
    node: int
    spot: Spot | None = None  # where a road is nearer than the node


class Tying:
    """Finds where places join the main part, if possible on a road that can be left in any direction."""

    def __init__(self, road_map: RoadMap, may_cut: bool) -> None:
        self._map = road_map
        inside = road_map.in_main_part[road_map.ends].all(axis=1) & ~road_map.is_ferry
        is_fast = road_map.is_ramp | ((road_map.rank == Rank.MOTORWAY) & road_map.oneway)
        self._nodes = np.flatnonzero(road_map.in_main_part)
        penalty = _ONE_WAY_KM * (road_map.touched_by(inside & ~is_fast) == 0)
        self._tree = KDTree(np.column_stack([road_map.space, penalty])[self._nodes])
        long = np.flatnonzero(inside & ~is_fast & (road_map.km > 2 * _NEAR_ENOUGH_KM) & may_cut)
        # A tree for each class of length, or one long road would widen the search among all.
        classes = np.log2(road_map.km[long]).astype(int)
        self._long = [
            (rows, KDTree(road_map.space[road_map.ends[rows]].mean(axis=1)), road_map.km[rows].max() / 2)
            for rows in (long[classes == each] for each in np.unique(classes))
        ]

    def tie(self, place: np.ndarray) -> Tie:
        """`place` is a point in space."""
        node = int(self._nodes[self._tree.query(np.append(place, 0))[1]])
        best = Tie(float(np.linalg.norm(self._map.space[node] - place)), node)
        limit = best.km - _NEAR_ENOUGH_KM
        if limit > 0:
            for row in self._roads_within(limit, place):
                km, share = self._nearest_on(row, place)
                if km < min(limit, best.km):
                    best = Tie(km, node, (row, share))
        return best

    def _roads_within(self, km: float, place: np.ndarray) -> list[int]:
        """The long roads that may come so near, however they wind."""
        near = (rows[tree.query_ball_point(place, km + half)] for rows, tree, half in self._long)
        rows = np.sort(np.concatenate([np.empty(0, int), *near]))
        to_ends = np.linalg.norm(self._map.space[self._map.ends[rows]] - place, axis=2).sum(axis=1)
        return rows[to_ends - self._map.km[rows] < 2 * km].tolist()

    def _nearest_on(self, row: int, place: np.ndarray) -> tuple[float, float]:
        points, along = self._map.course(row)
        corners = in_space(*points.T)
        steps, offsets = np.diff(corners, axis=0), place - corners[:-1]
        parts = ((offsets * steps).sum(axis=1) / (steps**2).sum(axis=1).clip(1e-18)).clip(0, 1)
        km = np.linalg.norm(offsets - parts[:, None] * steps, axis=1)
        at = km.argmin()
        return float(km[at]), float(along[at] + parts[at] * (along[at + 1] - along[at]))


def with_towns(
    road_map: RoadMap, report: Report, own: Sequence[Town] = (), id_at: IdAt | None = None
) -> tuple[Instance, list[str]]:
    """The network with the towns' names and populations on nodes, and those nodes, the largest first.

    `own` are places that the source knows. Roads are cut for a town only if there is an `id_at`.
    """
    if not road_map.in_main_part.any():
        return road_map.instance, []
    tying, reach = Tying(road_map, may_cut=id_at is not None), _reach(road_map)
    near = _towns_near(road_map, reach, own)
    tied = _tied([town for town in near if not town.district], tying, reach)
    if len(tied) < FEW_TOWNS:
        tied = _without_double_counting(_tied(near, tying, reach))
    instance, new = road_map.with_cuts([tie.spot for _, tie in tied if tie.spot], id_at or (lambda _: ""))
    nodes, cuts = dict(instance.node_by_id), iter(new)
    people: dict[str, float] = {}
    unit = "mi" if instance.unit in ("mi", "ft") else "km"
    for town, tie in tied:
        at = next(cuts) if tie.spot else instance.nodes[tie.node].id
        people[at] = people.get(at, 0) + (town.population or _SMALLEST)
        nodes[at] = replace(nodes[at], name=nodes[at].name or town.name, weight=people[at])
    if not tied:
        return instance, []
    town, tie = max(tied, key=lambda each: each[1].km)
    which = f"The {MOST_TOWNS} largest towns" if len(tied) == MOST_TOWNS else counted(len(tied), "town")
    farthest = f"{town.name}, is {tie.km * unit_factor('km', unit):.1f} {unit} from its node"
    report.add(Kind.READ, f"{which} tied to the main part of the network. The farthest, {farthest}")
    credit = joined_credits(instance.credit, CREDIT * any(town.country for town, _ in tied))
    return replace(instance, nodes=tuple(nodes.values()), credit=credit), list(people)


def _reach(road_map: RoadMap) -> float:
    least, share, most = _REACH
    return min(max(least, share * road_map.extent), most)


def _towns_near(road_map: RoadMap, reach: float, own: Sequence[Town]) -> list[Town]:
    """Largest first. Of the source's own places, those that the bundled towns lack."""
    table, main = town_table(), road_map.in_main_part
    inside = main[road_map.ends].all(axis=1)
    # Half the longest road may lie between a town and the nearest node.
    slack = reach + road_map.km[inside].max(initial=0) / 2
    south, north = road_map.lat[main].min() - slack / 110, road_map.lat[main].max() + slack / 110
    rows = table.rows_within(-180, south, 180, north)
    spots = in_space(table.lon[rows], table.lat[rows])
    near = np.isfinite(KDTree(road_map.space[main]).query(spots, distance_upper_bound=slack)[0])
    towns, index = table.towns(rows[near]), KDTree(spots[near])
    keys = [spelling_key(town.name) for town in towns] if own else []
    for place, spot in zip(own, _in_space(own), strict=True):
        namesakes = (keys[at] for at in index.query_ball_point(spot, _SAME_NAME_KM))
        # A large place that seems new is more likely a bundled one, in another language.
        same = _SAME_PLACE_KM * max(1, place.population / 5000) ** 0.5
        if not index.query_ball_point(spot, same) and spelling_key(place.name) not in namesakes:
            towns.append(place)
    return sorted(towns, key=lambda town: -town.population)


def _in_space(towns: Sequence[Town]) -> np.ndarray:
    return in_space(np.array([town.lon for town in towns]), np.array([town.lat for town in towns]))


def _tied(towns: list[Town], tying: Tying, reach: float) -> list[tuple[Town, Tie]]:
    tied: list[tuple[Town, Tie]] = []
    for town, place in zip(towns, _in_space(towns), strict=True):
        if len(tied) < MOST_TOWNS and (tie := tying.tie(place)).km <= reach:
            tied.append((town, tie))
    return tied


def _without_double_counting(tied: list[tuple[Town, Tie]]) -> list[tuple[Town, Tie]]:
    """The people of a district are taken from the nearest larger town, which keeps at least a tenth."""
    towns = [town for town, _ in tied]
    places, left = _in_space(towns), [town.population for town in towns]
    for at, district in enumerate(towns):
        cities = [city for city in range(at) if not towns[city].district] if district.district else []
        if cities:
            city = cities[np.linalg.norm(places[cities] - places[at], axis=1).argmin()]
            left[city] = max(left[city] - district.population, towns[city].population // 10)
    return [(replace(town, population=people), tie) for (town, tie), people in zip(tied, left, strict=True)]
