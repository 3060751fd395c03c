"""What several layers ask of an instance."""

import math
from collections.abc import Iterable

from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Demand, Instance, Road


def same_rows(one: Instance, other: Instance) -> bool:
    return one is other or (one.nodes, one.roads, one.demands) == (other.nodes, other.roads, other.demands)


def same_network(one: Instance, other: Instance) -> bool:
    """Whether a plan for one is a plan for the other."""
    return (one.unit, one.geographic) == (other.unit, other.geographic) and same_rows(one, other)


def ways_of(road: Road) -> tuple[tuple[str, str], ...]:
    """The start and end of each direction in which it can be driven."""
    return ((road.start, road.end),) if road.oneway else ((road.start, road.end), (road.end, road.start))


def shortest_ways(roads: Iterable[Road]) -> dict[tuple[str, str], float]:
    """The length of the shortest road from each node to each neighbour that it can drive to."""
    lengths: dict[tuple[str, str], float] = {}
    for road in roads:
        for way in ways_of(road):
            lengths[way] = min(road.length, lengths.get(way, math.inf))
    return lengths


def road_minutes(instance: Instance, speed: float | None) -> list[float]:
    """`speed`, in length an hour, stands in where a road has no time."""
    untimed = [] if speed else [road for road in instance.roads if road.time is None]
    if untimed:
        start, end = (instance.node_by_id[node].label for node in (untimed[0].start, untimed[0].end))
        others = f", nor have {len(untimed) - 1:,} more" if len(untimed) > 1 else ""
        raise InputError(
            f"the road from {start} to {end} has no time{others}. To measure detours by time, give every "
            "road a time, or give a speed for those without (--speed)."
        )
    return [60 * road.length / (speed or 1) if road.time is None else road.time for road in instance.roads]


def counts(trip: Demand) -> bool:
    """Whether it is part of the total."""
    return trip.volume > 0 and trip.origin != trip.destination


def check_has_trips(instance: Instance) -> None:
    if not instance.demands:
        raise InputError("the demand list is empty: add at least one trip")
    if not any(map(counts, instance.demands)):
        raise InputError("no trip in the demand list has a volume above 0 and two different ends")


def parts_of(instance: Instance, longest: float = math.inf) -> list[list[str]]:
    """The nodes of each part that no road up to this length leaves or enters, the largest part first."""
    # Not networkx or scipy: importing either would take longer than reading most networks.
    parent = {node.id: node.id for node in instance.nodes}

    def root(node: str) -> str:
        while parent[node] != node:
            parent[node] = parent[parent[node]]
            node = parent[node]
        return node

    for road in instance.roads:
        if road.length <= longest:
            parent[root(road.start)] = root(road.end)
    parts: dict[str, list[str]] = {}
    for node in parent:
        parts.setdefault(root(node), []).append(node)
    return sorted(parts.values(), key=len, reverse=True)
