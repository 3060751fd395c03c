"""Edits of trips. Building one changes nothing."""

from collections.abc import Iterable
from dataclasses import replace

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.rows import Changes, differing, label
from frlp_desktop.model.instance import Demand


def trips_between(document: Document, a: str, b: str) -> list[int]:
    """In either direction, since both are the same round trip."""
    trips, keys = document.demands, document.demands_at[a] & document.demands_at[b]
    return sorted(key for key in keys if {trips[key].origin, trips[key].destination} == {a, b})


def add_trips(document: Document, trips: Iterable[Demand]) -> Edit:
    rows = {document.new_key(): trip for trip in trips}
    return Edit(label("Add", len(rows), "trip"), demands=rows)


def change_trips(document: Document, changes: Changes) -> Edit:
    trips = {key: replace(document.demands[key], **fields) for key, fields in changes.items()}
    trips = differing(document.demands, trips)
    return Edit(label("Change", len(trips), "trip"), demands=trips)
