"""Recognising a node id after a spreadsheet has had its way with it."""

import re
from collections.abc import Iterable

from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Node

_WHOLE = re.compile(r"(-?\d+)[.,]0+", re.ASCII)
_FRACTION = re.compile(r"\d+[.,]\d*[1-9]0*", re.ASCII)


def without_point(node_id: str) -> str:
    """12.0 is 12."""
    found = _WHOLE.fullmatch(node_id) if node_id.endswith("0") else None
    return found[1] if found else node_id


def loose_key(node_id: str) -> str:
    text = without_point(" ".join(node_id.casefold().split()))
    return (text.lstrip("0") or "0") if text.isdigit() else text


def points_are_meant(ids: Iterable[str]) -> bool:
    """Beside ids like 1.1, 1.0 is an id of its own."""
    return any(map(_FRACTION.fullmatch, ids))


class UnknownNode(InputError):
    pass


class LeftOut(InputError):
    """Names a node that a filter has left out."""

    what, option = "Rows that name a node which was filtered out", "where"


class TooFar(LeftOut):
    what, option = "Rows or columns that name a place too far from the roads", "snap_limit"


class NodeIds:
    """Finds a node by its id or else, where only one fits, by its id spelt loosely or by its name."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._found: dict[str, str] = {}
        self._loose: dict[str, list[str]] = {}
        self._named: dict[str, list[str]] = {}
        self.left_out: set[str] = set()  # by `loose_key`

    @classmethod
    def of(cls, nodes: Iterable[Node], report: Report) -> "NodeIds":
        ids = cls(report)
        for node in nodes:
            ids.add(node.id)
            if node.name:
                ids.add_name(node.id, node.name)
        return ids

    def add(self, node_id: str) -> None:
        self._found[node_id] = node_id
        self._loose.setdefault(loose_key(node_id), []).append(node_id)

    def add_name(self, node_id: str, name: str) -> None:
        self._named.setdefault(loose_key(name), []).append(node_id)

    def lookalikes(self) -> list[list[str]]:
        return [ids for ids in self._loose.values() if len(ids) > 1]

    def knows(self, text: str) -> bool:
        return (key := loose_key(text)) in self._loose or key in self._named

    def find(self, text: str, field: str) -> str:
        if text not in self._found:
            self._found[text] = self._found.get(without_point(text)) or self._search(text, field)
        return self._found[text]

    def _search(self, text: str, field: str) -> str:
        key = loose_key(text)
        fitting = self._loose.get(key) or self._named.get(key)
        if not fitting and key in self.left_out:
            raise LeftOut(text)
        if not fitting:
            raise UnknownNode(f"{field} names an unknown node, {text!r:.60}")
        if len(fitting) > 1:
            raise InputError(f"{field} {text!r:.60} could be node {fitting[0]!r} or node {fitting[1]!r}")
        how = "despite leading zeros, spaces or letter case" if key in self._loose else "by name"
        self._report.tally(Kind.MERGED, f"Nodes recognised {how}", f"{text} is {fitting[0]}")
        return fitting[0]
