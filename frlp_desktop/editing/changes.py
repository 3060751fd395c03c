"""Edits put together: one with the effect of many, and one that leads to another state."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from frlp_desktop.editing.document import Document, Edit

_ROW_BYTES = 200  # with its place in a dict


@dataclass(frozen=True)
class Change:
    forward: Edit
    backward: Edit

    def unpacked(self) -> "Change":
        return self

    def then(self, later: "Change") -> "Change":
        return Change(merged([self.forward, later.forward]), merged([later.backward, self.backward]))

    def size(self) -> int:
        """About how many bytes of memory it takes."""
        return _size_of(self.forward) + _size_of(self.backward)


def merged(edits: Sequence[Edit]) -> Edit:
    """One edit with the effect of all, in order."""
    if len(edits) == 1:
        return edits[0]
    return Edit(
        "",
        {key: row for edit in edits for key, row in edit.nodes.items()},
        {key: row for edit in edits for key, row in edit.roads.items()},
        {key: row for edit in edits for key, row in edit.demands.items()},
        {name: value for edit in edits for name, value in edit.details.items()},
    )


def restoring(document: Document, contents: Edit, label: str) -> Edit:
    """The least edit after which the document holds these contents. It keeps its name."""
    nodes = _difference(document.nodes, contents.nodes)
    roads = _difference(document.roads, contents.roads)
    demands = _difference(document.demands, contents.demands)
    # Whoever follows the edit must learn that a road now ends at another key, though at the same id.
    for key, node in nodes.items():
        if node is not None and document.node_key.get(node.id, key) != key:
            roads = {at: document.roads[at] for at in document.roads_at[node.id]} | roads
    details = {
        name: value
        for name, value in contents.details.items()
        if name != "name" and value != document.details[name]
    }
    return Edit(label, nodes, roads, demands, details)


def _difference(old: Mapping[int, Any], new: Mapping[int, Any]) -> dict[int, Any]:
    changed = {key: row for key, row in new.items() if row is not old.get(key) and row != old.get(key)}
    return dict.fromkeys(old.keys() - new.keys()) | changed


def _size_of(edit: Edit) -> int:
    size = _ROW_BYTES * (len(edit.nodes) + len(edit.roads) + len(edit.demands) + len(edit.details))
    size += sum(len(road.shape) for road in edit.roads.values() if road is not None)
    return size + sum(map(_bulk_of, edit.details.values()))


def _bulk_of(value: Any) -> int:
    if isinstance(value, str | bytes):
        return len(value)
    if isinstance(value, tuple):
        return sum(map(_bulk_of, value))
    if hasattr(value, "__dataclass_fields__"):
        return sum(_bulk_of(getattr(value, each.name)) for each in fields(value))
    return 0
