"""Which rows a table shows, and in what order. Works on whole columns, to be quick on large tables."""

import operator
import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from frlp_desktop.editing.document import Document
from frlp_desktop.model.errors import InputError
from frlp_desktop.ui.editor.find import folded
from frlp_desktop.ui.inspect.cells import Cells
from frlp_desktop.ui.inspect.fields import Field, Kind
from frlp_desktop.ui.session import Table

_COMPARISON = re.compile(r"(\w+)\s*(<=|>=|<|>|=)\s*([-+]?[\d.,]+(?:e[-+]?\d+)?)(?!\S)")
_OPERATORS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}


def column(document: Document, table: Table, field: Field, keys: list[int]) -> list[Any]:
    if field.computed is not None:
        return field.computed(keys)
    return list(map(operator.attrgetter(field.name), map(getattr(document, table).__getitem__, keys)))


def matching(
    document: Document, table: Table, fields: Sequence[Field], keys: list[int], text: str
) -> list[int]:
    """Rows that meet each comparison, like `volume > 100`, and hold each other word in some text."""
    numeric = {folded(field.title): field for field in fields if field.kind is Kind.NUMBER}
    text = folded(text)
    for found in list(_COMPARISON.finditer(text)):
        if (field := numeric.get(found[1])) is None:
            continue
        try:
            limit = Cells(document).read(field, found[3])
        except InputError:
            continue
        text, holds = text.replace(found[0], " "), _OPERATORS[found[2]]
        values = zip(keys, column(document, table, field, keys), strict=True)
        keys = [key for key, value in values if value is not None and holds(value, limit)]
    for word in text.split():
        hits = np.zeros(len(keys), bool)
        for field in fields:
            if field.kind in (Kind.TEXT, Kind.NODE, Kind.SITE):
                cells = column(document, table, field, keys)
                fitting = {value for value in set(cells) if word in _searched(document, field, value)}
                hits |= np.fromiter(map(fitting.__contains__, cells), bool, len(keys))
        keys = np.array(keys, int)[hits].tolist()
    return keys


def _searched(document: Document, field: Field, value: Any) -> str:
    shown = field.shown(value, document)
    return folded(f"{shown} {value}" if field.kind is Kind.NODE else shown)


def in_order(document: Document, table: Table, field: Field, keys: list[int], descending: bool) -> list[int]:
    """Equal rows keep their order, and those without a number come last."""
    values = column(document, table, field, keys)
    if field.kind not in (Kind.NUMBER, Kind.FLAG):
        distinct = sorted(dict.fromkeys(values), key=lambda value: natural(field.shown(value, document)))
        rank = {value: place for place, value in enumerate(distinct)}
        values = list(map(rank.__getitem__, values))
    numbers = np.array(values, float)
    return np.array(keys, int)[np.argsort(-numbers if descending else numbers, kind="stable")].tolist()


def natural(text: str) -> str:
    """A sort key that puts node 2 before node 10."""
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), folded(text))
