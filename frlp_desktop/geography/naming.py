"""What to call a node. A site that has only a code is called by where it is: "A7 near Hannover"."""

import math
import re
import weakref
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import count

from frlp_desktop.geography.road_numbers import number_key
from frlp_desktop.geography.road_ranks import road_rank
from frlp_desktop.geography.towns import CREDIT, Town, notable_towns
from frlp_desktop.model.instance import Instance, Node, Road, Site
from frlp_desktop.model.network.geometry import Point, position, straight_distance
from frlp_desktop.model.wording import joined_credits

_WORD = re.compile(r"[^\W\d_]{3,}")
_BEARING = re.compile(r", ((\d+) (km|mi) [NESW]+|centre)( #\d+)?$")
_FAR = 40  # km or miles: from here on, "near" alone would mislead
_NO_NAMES = {"node", "site", "way", "osm", "junction", "relation", "station", "point"}
_WINDS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")
_MOST_NUMBERS = 2  # of the roads that meet at a site
_of_instances: dict[int, dict[str, str]] = {}


def label_of(instance: Instance, node_id: str) -> str:
    """Its name, or where it is, or else its id. The first nameless site costs a pass over the network."""
    node = instance.node_by_id[node_id]
    if not (instance.geographic and is_nameless_site(node)):
        return node.label
    if id(instance) not in _of_instances:  # hashing an instance would go through all its rows
        _of_instances[id(instance)] = whereabouts(instance.nodes, _roads_at(instance), instance.unit)
        weakref.finalize(instance, _of_instances.pop, id(instance), None)
    return _of_instances[id(instance)].get(node_id, node_id)


def places_of(instance: Instance, node_ids: Iterable[str]) -> dict[str, str]:
    """Their labels, with plain junctions called by where they are too: "Junction on A7 near Hannover"."""
    labels = {each: label_of(instance, each) for each in node_ids}
    nodes = map(instance.node_by_id.__getitem__, labels) if instance.geographic else ()
    # Each is named as a site there would be.
    if junctions := [replace(node, site=Site.CANDIDATE) for node in nodes if node.site is Site.FORBIDDEN]:
        for each, place in whereabouts(junctions, _roads_at(instance), instance.unit).items():
            labels[each] = f"Junction {place}" if place.startswith("near ") else f"Junction on {place}"
    return labels


def with_id(label: str, node_id: str) -> str:
    return label if label == node_id else f"{label} ({node_id})"


def without_bearing(label: str) -> str:
    return label if _is_far(label) else _BEARING.sub("", label)


def _is_far(label: str) -> bool:
    found = _BEARING.search(label)
    return bool(found and int(found[2] or 0) >= _FAR)


def has_nameless_sites(instance: Instance) -> bool:
    return instance.geographic and any(map(is_nameless_site, instance.nodes))


def is_nameless_site(node: Node) -> bool:
    """An id such as "Praha 4" or "B" is a name, and "115491" or "node/77" is none."""
    return (
        not node.name
        and node.x is not None
        and node.site in (Site.CANDIDATE, Site.EXISTING)
        and any(map(str.isdigit, node.id))
        and _NO_NAMES.issuperset(_WORD.findall(node.id.lower()))
    )


def whereabouts(
    nodes: Iterable[Node], roads_at: Callable[[str], Iterable[Road]], unit: str
) -> dict[str, str]:
    """By id, for the nameless sites that have a town near. No two are alike."""
    places = {node.id: place for node in nodes if is_nameless_site(node) and (place := position(node))}
    towns = {each: town for each, town in zip(places, notable_towns([*places.values()]), strict=True) if town}
    names = {each: f"{_numbers(roads_at(each))} near {town.name}".lstrip() for each, town in towns.items()}
    alike, unit = set(_alike(names)), "mi" if unit in ("mi", "ft") else "km"
    for each, town in towns.items():
        exact = f"{names[each]}, {_bearing(town, places[each], unit)}"
        if each in alike or _is_far(exact):
            names[each] = exact
    counters = {name: count(1) for name in names.values()}
    for each in sorted(_alike(names), key=_in_order):
        names[each] += f" #{next(counters[names[each]])}"
    return names


def _roads_at(instance: Instance) -> Callable[[str], Iterable[Road]]:
    numbered: dict[str, list[Road]] = {}
    for road in instance.roads:
        for end in (road.start, road.end) if road.number else ():
            numbered.setdefault(end, []).append(road)
    return lambda node_id: numbered.get(node_id, ())


def _numbers(roads: Iterable[Road]) -> str:
    """Those of the greatest roads, and of each the first if it has several."""
    ranked = {(road_rank(road.kind), road.number.partition(";")[0].strip()) for road in roads if road.number}
    best = min(ranked, default=(0, ""))[0]
    spelt = {number_key(number): number for rank, number in sorted(ranked) if rank == best}
    return "/".join(spelt[key] for key in sorted(spelt, key=_in_order)[:_MOST_NUMBERS])


def _in_order(code: str) -> tuple[int, str]:
    """A2 before A10."""
    return len(code), code


def _alike(names: Mapping[str, str]) -> list[str]:
    uses = Counter(names.values())
    return [each for each, name in names.items() if uses[name] > 1]


def _bearing(town: Town, place: Point, unit: str) -> str:
    distance = round(straight_distance((town.lon, town.lat), place, True, unit))
    east = ((place[0] - town.lon + 180) % 360 - 180) * math.cos(math.radians(town.lat))
    wind = _WINDS[round(math.degrees(math.atan2(east, place[1] - town.lat)) / 45) % len(_WINDS)]
    return f"{distance} {unit} {wind}" if distance else "centre"


def credit_for(instance: Instance) -> str:
    """The data's own, and that of the towns if they name its sites."""
    return joined_credits(instance.credit, CREDIT * has_nameless_sites(instance))
