"""Turns values, by row and field, into edits."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.lengths import required_length
from frlp_desktop.editing.nodes import change_nodes
from frlp_desktop.editing.roads import change_roads
from frlp_desktop.editing.rows import Changes
from frlp_desktop.editing.trips import change_trips
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Demand, Node, Road, check_on_globe
from frlp_desktop.ui.features.inspect.cells import Cells
from frlp_desktop.ui.features.inspect.fields import IDENTITY, NOUNS, Field
from frlp_desktop.ui.state.editing_session import Table

Values = Mapping[str, Any]
_BUILDERS = {"nodes": change_nodes, "roads": change_roads}


def typed(document: Document, table: Table, keys: Iterable[int], field: Field, text: str) -> Edit:
    """One text for the same field of many rows."""
    values = {field.name: Cells(document).read(field, text)}
    return change_rows(document, table, dict.fromkeys(keys, values))


def change_rows(document: Document, table: Table, changes: Changes) -> Edit:
    rows = getattr(document, table)
    real = {key: new for key, values in changes.items() if (new := _new_values(rows[key], values))}
    if table == "demands":
        return change_trips(document, real)
    edit = _BUILDERS[table](document, real)
    if document.details["geographic"]:
        for node in filter(None, edit.nodes.values()):
            check_on_globe(node)
    return edit


def _new_values(row: Any, values: Values) -> Values:
    """Only what differs, so that pasting a drawn length back does not make it a typed one."""
    new = {name: value for name, value in values.items() if value != getattr(row, name)}
    for given, other in ("xy", "yx") if new else ():
        if given in new and other not in values:  # a position has both halves or neither
            new[other] = None if new[given] is None else getattr(row, other) or 0.0
    return new


def new_row(document: Document, table: Table, values: Values) -> Any:
    if not all(name in values for name in IDENTITY[table]):
        needed = "an Id" if table == "nodes" else "From and To"
        raise InputError(f"a new {NOUNS[table]} needs {needed}")
    if table == "demands":
        return Demand(**values)
    if table == "nodes":
        node = Node(**values)
        if document.details["geographic"]:
            check_on_globe(node)
        return node
    if values.get("length") is not None:
        return Road(**values)
    length = required_length(document, document.node(values["start"]), document.node(values["end"]))
    return replace(Road(**{**values, "length": length}), auto_length=True)
