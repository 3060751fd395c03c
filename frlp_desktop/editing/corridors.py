"""Which roads make a corridor: by their numbers or classes, or as the way between two nodes."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from heapq import heappop, heappush
from statistics import mode

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.roads import change_roads, split_road
from frlp_desktop.geography.road_numbers import number_key
from frlp_desktop.model.errors import InputError, TooLargeError
from frlp_desktop.model.instance import Instance, Road, Site
from frlp_desktop.model.network.rules import listed
from frlp_desktop.model.scenario import SLACK
from frlp_desktop.model.wording import counted

_MOST_NEW_SITES = 5000


def roads_by(field: str, roads: Mapping[int, Road]) -> dict[str, list[int]]:
    """By `number`, `kind` or `corridor`, with A2 before A10. "A 1;E 45" is under both its numbers.

    A number goes by its most common spelling, so that it reads as on the map.
    """
    groups: dict[str, dict[int, str]] = defaultdict(dict)
    for key, road in roads.items():
        for value in road.number.split(";") if field == "number" else [getattr(road, field)]:
            groups[number_key(value) if field == "number" else value][key] = value.strip()
    groups.pop("", None)
    in_order = sorted(groups, key=lambda name: re.sub(r"\d+", lambda n: n[0].zfill(9), name))
    return {mode(groups[name].values()): list(groups[name]) for name in in_order}


def with_corridors(instance: Instance, wishes: Sequence[str]) -> Instance:
    """Each is "core=A1,A7,motorway", or just "A1,A7" for a corridor each. A later one overrides."""
    roads = dict(enumerate(instance.roads))
    groups = roads_by("number", roads) | roads_by("kind", roads)
    spelt = {number_key(value): value for value in groups}
    for wish in wishes:
        name, _, values = wish.rpartition("=")
        for value in values.split(","):
            if (known := spelt.get(number_key(value))) is None:
                choice = f"There are {listed(list(groups))}" if groups else "The roads have neither"
                raise InputError(f"no road has the number or class {value.strip()!r}. {choice}.")
            roads |= {key: replace(roads[key], corridor=name.strip() or known) for key in groups[known]}
    return replace(instance, roads=tuple(roads.values()))


def set_corridors(document: Document, names: Mapping[int, str]) -> Edit:
    """By road. A blank name takes it off its corridor."""
    edit = change_roads(document, {key: {"corridor": name} for key, name in names.items()})
    roads = counted(len(edit.roads), "road")
    return replace(
        edit, label=f"Put {roads} on a corridor" if any(names.values()) else f"Take {roads} off corridors"
    )


def way_between(document: Document, a: str, b: str) -> set[int]:
    """The roads of a shortest way there and of one back, so that both carriageways are among them."""
    return {*_way(document, a, b), *_way(document, b, a)}


def _way(document: Document, start: str, end: str) -> Iterator[int]:
    came_by: dict[str, tuple[int, str]] = {}
    waiting = [(0.0, start, -1, start)]
    while waiting and end not in came_by:
        length, node, key, before = heappop(waiting)
        if node in came_by:
            continue
        came_by[node] = key, before
        for key in (
            document.roads_at[node] if node == start or document.node(node).site is not Site.ZONE else ()
        ):
            road = document.roads[key]
            if road.start == node or not road.oneway:
                heappush(
                    waiting, (length + road.length, road.end if road.start == node else road.start, key, node)
                )
    while end in came_by and end != start:
        key, end = came_by[end]
        yield key


def _overlong_roads(document: Document, gaps: Mapping[str, float]) -> list[int]:
    """Those that are longer than their corridor's gap all by themselves."""
    roads = document.roads.items()
    return [key for key, road in roads if road.length > gaps.get(road.corridor, math.inf) * SLACK]


def sites_along(document: Document, gaps: Mapping[str, float]) -> Iterable[Callable[[], Edit]]:
    """Edits, each to be built once the one before is applied, that cut overlong roads into equal parts."""

    def parts(key: int) -> int:
        road = document.roads[key]
        return math.ceil(road.length / (gaps[road.corridor] * SLACK))

    def cut_off_last(key: int) -> Edit:
        if (count := parts(key)) < 2:  # it was cut along with another on its line
            return Edit("")
        return replace(split_road(document, key, 1 - 1 / count), label="Add sites on long roads")

    cuts = {key: parts(key) - 1 for key in _overlong_roads(document, gaps)}
    if sum(cuts.values()) > _MOST_NEW_SITES:
        raise TooLargeError(
            f"that would add more than {_MOST_NEW_SITES:,} sites. Check the gap and its unit."
        )
    return [partial(cut_off_last, key) for key, count in cuts.items() for _ in range(count)]
