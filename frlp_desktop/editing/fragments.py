"""Deleting, copying and pasting parts of a network."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from frlp_desktop.editing.courses import as_shape, bends_of
from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.lengths import following
from frlp_desktop.editing.nodes import fresh_ids
from frlp_desktop.editing.projection import middle_longitude, positions_of, to_plane
from frlp_desktop.editing.rows import label
from frlp_desktop.model.instance import Instance, Node
from frlp_desktop.model.network.geometry import Point, position, unit_factor
from frlp_desktop.model.wording import joined_credits


def delete(
    document: Document, nodes: Iterable[int] = (), roads: Iterable[int] = (), demands: Iterable[int] = ()
) -> Edit:
    """A node takes its roads and trips with it."""
    nodes, roads, demands = set(nodes), set(roads), set(demands)
    count, noun = (len(nodes), "node") if nodes else (len(roads), "road") if roads else (len(demands), "trip")
    for key in nodes:
        roads |= document.roads_at[document.nodes[key].id]
        demands |= document.demands_at[document.nodes[key].id]
    of_the_trips = (
        {"trips_estimated": False, "period": ""} if 0 < len(demands) == len(document.demands) else {}
    )
    return Edit(
        label("Delete", count, noun),
        dict.fromkeys(nodes),
        dict.fromkeys(roads),
        dict.fromkeys(demands),
        details={name: blank for name, blank in of_the_trips.items() if document.details[name]},
    )


def copy(document: Document, nodes: Iterable[int] = (), roads: Iterable[int] = ()) -> Instance:
    """These nodes, the ends of these roads, and the roads and trips among them all."""
    ids = {document.nodes[key].id for key in nodes}
    ids.update(end for key in roads for end in (document.roads[key].start, document.roads[key].end))
    near_roads = (
        document.roads[key] for key in sorted(set().union(*(document.roads_at[each] for each in ids)))
    )
    near_trips = (
        document.demands[key] for key in sorted(set().union(*(document.demands_at[each] for each in ids)))
    )
    return Instance(
        tuple(document.nodes[key] for key in sorted(document.node_key[each] for each in ids)),
        tuple(road for road in near_roads if road.start in ids and road.end in ids),
        tuple(trip for trip in near_trips if trip.origin in ids and trip.destination in ids),
        **{
            name: document.details[name]
            for name in ("unit", "geographic", "credit", "trips_estimated", "period")
        },
    )


def paste(document: Document, fragment: Instance, shift: Point = (0, 0)) -> Edit:
    """Add a copy, moved by `shift` on the drawing plane. Ids that are taken are replaced by numbers.

    An empty document takes over the copy's unit and kind of position. Others convert its lengths.
    """
    adopted: dict[str, Any] = (
        {} if document.nodes else {"unit": fragment.unit, "geographic": fragment.geographic}
    )
    details = document.details | adopted
    factor = unit_factor(fragment.unit, details["unit"])
    same_ground = fragment.geographic == details["geographic"] and (fragment.geographic or factor == 1)
    numbers = (number for number in fresh_ids(document) if number not in fragment.node_by_id)
    moves = any(shift) or not same_ground

    def moved(positions: ArrayLike) -> np.ndarray:
        return positions_of(to_plane(positions, fragment.geographic, around) + shift, details["geographic"])

    around = middle_longitude(np.array([node.x for node in fragment.nodes], float))
    twins: dict[str, Node] = {}
    for node in fragment.nodes:
        twin = replace(node, id=next(numbers)) if node.id in document.node_key else node
        if (place := position(node)) is not None and moves:
            x, y = moved(place).tolist()
            twin = replace(twin, x=x, y=y)
        twins[node.id] = twin
    roads = {}
    for road in fragment.roads:
        measured = replace(road, length=road.length * factor, auto_length=road.auto_length and same_ground)
        if road.shape and moves:
            measured = replace(measured, shape=as_shape(moved(bends_of(road.shape))))
        roads[document.new_key()] = following(measured, twins[road.start], twins[road.end], details)
    demands = {
        document.new_key(): replace(
            trip,
            origin=twins[trip.origin].id,
            destination=twins[trip.destination].id,
            range=trip.range and trip.range * factor,
        )
        for trip in fragment.demands
    }
    nodes = {document.new_key(): twin for twin in twins.values()}
    if fragment.credit:
        adopted["credit"] = joined_credits(details["credit"], fragment.credit)
    if demands and not document.demands:
        adopted |= {
            "trips_estimated": fragment.trips_estimated,
            "period": fragment.period or details["period"],
        }
    elif demands and fragment.trips_estimated:
        adopted["trips_estimated"] = True
    adopted = {name: value for name, value in adopted.items() if value != document.details[name]}
    return Edit(label("Paste", len(nodes), "node"), nodes, roads, demands, adopted)
