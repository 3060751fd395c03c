"""Conversion between instances and networkx graphs."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

import networkx

from frlp_desktop.model.errors import InputError, checked_number
from frlp_desktop.model.network.elements import Demand, Node, Road
from frlp_desktop.model.network.shapes import packed, points_of

_ROAD_TEXTS = ("name", "number", "kind", "corridor")


def to_graph(nodes: Sequence[Node], roads: Sequence[Road], details: Mapping[str, Any]) -> networkx.MultiGraph:
    directed = any(road.oneway for road in roads)
    graph = networkx.MultiDiGraph() if directed else networkx.MultiGraph()
    graph.graph.update(details)
    for node in nodes:
        values = asdict(node) | {"site": node.site.value, "region": node.region or None}
        graph.add_node(values.pop("id"), **{key: value for key, value in values.items() if value is not None})
    for road in roads:
        values = {"length": road.length, "oneway": road.oneway, "auto_length": road.auto_length}
        values |= {name: text for name in _ROAD_TEXTS if (text := getattr(road, name))}
        if road.time is not None:
            values["time"] = road.time
        if road.shape:  # an undirected edge does not keep the order of its ends
            values |= {"bends": points_of(road.shape), "bends_from": road.start}
        graph.add_edge(road.start, road.end, **values)
        if directed and not road.oneway and road.start != road.end:
            graph.add_edge(road.end, road.start, **values)
    return graph


def instance_parts(
    graph: networkx.Graph, demands: Any, length: str, details: Sequence[str]
) -> dict[str, Any]:
    parts = {name: graph.graph[name] for name in details if name in graph.graph}
    if any("lon" in values for _, values in graph.nodes(data=True)):
        parts["geographic"] = True
    return parts | {
        "nodes": [_node(key, values) for key, values in graph.nodes(data=True)],
        "roads": _roads(graph, length),
        "demands": _demands(graph.graph.get("demands", ()) if demands is None else demands),
    }


def _node(key: Any, values: Mapping[str, Any]) -> Node:
    x, y = values.get("pos", (values.get("lon", values.get("x")), values.get("lat", values.get("y"))))
    given = {name: values[name] for name in ("weight", "cost", "site") if name in values}
    region = values.get("region")
    given |= {
        "capacity": _amount(values.get("capacity")),
        "region": str(region) if type(region) in (str, int) else "",
    }
    try:
        return Node(str(key), name=str(values.get("name", "")), x=x, y=y, **given)
    except InputError as error:
        raise InputError(f"node {key}: {error}") from None


def _roads(graph: networkx.Graph, length: str) -> list[Road]:
    """Opposite arcs of equal length, time and corridor become one two-way road, unless marked one-way."""
    roads: list[Road] = []
    waiting: dict[tuple[str, str, float, float | None, str], list[int]] = {}
    for start, end, values in graph.edges(data=True):
        if length not in values:
            raise InputError(f"the edge from {start} to {end} has no {length!r} attribute")
        more: dict[str, Any] = {name: values[name] for name in _ROAD_TEXTS if type(values.get(name)) is str}
        more |= {"auto_length": bool(values.get("auto_length")), "time": _amount(values.get("time"))}
        try:
            if "bends_from" in values:
                more["shape"] = packed(values.get("bends", ())[:: 1 if values["bends_from"] == start else -1])
            oneway = graph.is_directed() and (start != end or bool(values.get("oneway")))
            road = Road(str(start), str(end), values[length], oneway=oneway, **more)
        except InputError as error:
            raise InputError(f"the edge from {start} to {end}: {error}") from None
        if road.oneway and not values.get("oneway"):
            if opposites := waiting.get((road.end, road.start, road.length, road.time, road.corridor)):
                opposite = opposites.pop()
                roads[opposite] = replace(roads[opposite], oneway=False)
                continue
            waiting.setdefault((road.start, road.end, road.length, road.time, road.corridor), []).append(
                len(roads)
            )
        roads.append(road)
    return roads


def _amount(value: Any) -> float | None:
    """An attribute of that name may mean something else, and refuses no graph."""
    try:
        return checked_number("amount", value, 0)
    except InputError:
        return None


def _demands(rows: Any) -> list[Demand]:
    if isinstance(rows, Mapping):
        rows = [(*ends, volume) for ends, volume in rows.items()]
    return [row if isinstance(row, Demand) else Demand(str(row[0]), str(row[1]), *row[2:]) for row in rows]
