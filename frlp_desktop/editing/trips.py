"""Edits of trips. Building one changes nothing."""

from collections.abc import Iterable
from dataclasses import replace

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.rows import Changes, differing, label
from frlp_desktop.model.instance import Demand


def trips_between(document: Document, a: str, b: str, either_way: bool = True) -> list[int]:
    """Only a repeated round trip is the same from either end."""
    trips, keys = document.demands, document.demands_at[a] & document.demands_at[b]
    wanted = {(a, b), (b, a)} if either_way else {(a, b)}
    return sorted(key for key in keys if (trips[key].origin, trips[key].destination) in wanted)


def add_trips(document: Document, trips: Iterable[Demand]) -> Edit:
    rows = {document.new_key(): trip for trip in trips}
    return Edit(label("Add", len(rows), "trip"), demands=rows)


def split_both_ways(document: Document) -> Edit:
    """A trip whose opposite is missing gives it half its volume."""
    listed, rows = {(trip.origin, trip.destination) for trip in document.demands.values()}, {}
    for key, trip in sorted(document.demands.items()):
        if (trip.destination, trip.origin) not in listed:
            rows[key] = half = replace(trip, volume=trip.volume / 2)
            rows[document.new_key()] = replace(half, origin=trip.destination, destination=trip.origin)
    return Edit("Split trips both ways", demands=rows)


def change_trips(document: Document, changes: Changes) -> Edit:
    trips = {key: replace(document.demands[key], **fields) for key, fields in changes.items()}
    trips = differing(document.demands, trips)
    return Edit(label("Change", len(trips), "trip"), demands=trips)
