"""What the edit builders share."""

from collections.abc import Mapping
from typing import Any, TypeVar

from frlp_desktop.editing.document import Document
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Node
from frlp_desktop.model.wording import counted

Row = TypeVar("Row")
Changes = Mapping[int, Mapping[str, Any]]  # by key, then by field


def differing(old: Mapping[int, Row], new: Mapping[int, Row]) -> dict[int, Row]:
    return {key: row for key, row in new.items() if row != old[key]}


def label(verb: str, count: int, noun: str) -> str:
    return f"{verb} {noun if count == 1 else counted(count, noun)}"


def known_node(document: Document, node_id: str) -> Node:
    if node_id not in document.node_key:
        raise InputError(f"there is no node with the id {node_id!r}")
    return document.node(node_id)
