"""Which rows a table shows, and in what order. Works on whole columns, to be quick on large tables."""

import operator
import re
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from frlp_desktop.editing.document import Document
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.wording import searchable
from frlp_desktop.ui.features.inspect.cells import Cells
from frlp_desktop.ui.features.inspect.fields import Field, Kind, stand_in_name
from frlp_desktop.ui.state.editing_session import Table
from frlp_desktop.ui.state.session import Session

_COMPARISON = re.compile(r"(\w+)\s*(<=|>=|<|>|=)\s*([-+]?[\d.,]+(?:e[-+]?\d+)?)(?!\S)")
_OPERATORS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}


def values_of(document: Document, table: Table, field: Field, keys: list[int]) -> list[Any]:
    if field.computed is not None:
        return field.computed(keys)
    return list(map(operator.attrgetter(field.name), map(getattr(document, table).__getitem__, keys)))


def natural(text: str) -> str:
    """A sort key that puts node 2 before node 10."""
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), searchable(text))


class _Column:
    """Names repeat, so each distinct one is looked at once."""

    def __init__(self, document: Document, field: Field, values: list[Any]) -> None:
        self._document, self._field, self._values = document, field, values

    @cached_property
    def _distinct(self) -> dict[Any, int]:
        return {value: code for code, value in enumerate(dict.fromkeys(self._values))}

    @cached_property
    def _codes(self) -> np.ndarray:
        return np.fromiter(map(self._distinct.__getitem__, self._values), int, len(self._values))

    @cached_property
    def _shown(self) -> list[str]:
        return [self._field.shown(value, self._document) for value in self._distinct]

    @cached_property
    def _searched(self) -> list[str]:
        if self._field.kind is Kind.NODE:
            return [
                searchable(f"{name} {each}") for name, each in zip(self._shown, self._distinct, strict=True)
            ]
        return list(map(searchable, self._shown))

    @cached_property
    def numbers(self) -> np.ndarray:
        """NaN where there is none. For text, its rank."""
        if self._field.kind in (Kind.NUMBER, Kind.FLAG):
            return np.array(self._values, float)
        names = list(map(natural, self._shown))
        return np.argsort(sorted(range(len(names)), key=names.__getitem__))[self._codes]

    def holds(self, word: str) -> np.ndarray:
        return np.array([word in text for text in self._searched], bool)[self._codes]


class Listing:
    """Good for one revision of the network. `rows` are arrays of row indices."""

    def __init__(self, session: Session, table: Table) -> None:
        self.revision = session.revision
        self._document, self._key_list = session.document, session.keys(table)
        self.keys = np.array(self._key_list, int)
        self._table = table
        self._columns: dict[str, _Column] = {}

    def _column(self, field: Field) -> _Column:
        if field.computed is not None or field.name not in self._columns:
            values = values_of(self._document, self._table, field, self._key_list)
            if (self._table, field.name) == ("nodes", "name"):
                names = zip(values, self._key_list, strict=True)
                values = [name or stand_in_name(self._document, key) for name, key in names]
            self._columns[field.name] = _Column(self._document, field, values)
        return self._columns[field.name]

    def matching(self, rows: np.ndarray, fields: Sequence[Field], text: str) -> np.ndarray:
        """Those that meet each comparison, like `volume > 100`, and hold each other word in some text."""
        numeric = {searchable(field.title): field for field in fields if field.kind is Kind.NUMBER}
        text = searchable(text)
        for found in list(_COMPARISON.finditer(text)):
            if (field := numeric.get(found[1])) is None:
                continue
            try:
                limit = Cells(self._document).number(field, found[3])
            except InputError:
                continue
            text = text.replace(found[0], " ", 1)
            rows = rows[_OPERATORS[found[2]](self._column(field).numbers[rows], limit)]
        texts = [field for field in fields if field.kind not in (Kind.NUMBER, Kind.FLAG)]
        for word in text.split():
            rows = rows[np.any([self._column(field).holds(word)[rows] for field in texts], axis=0)]
        return rows

    def in_order(self, rows: np.ndarray, field: Field, descending: bool) -> np.ndarray:
        """Equal rows keep their order, and those without a number come last."""
        numbers = self._column(field).numbers[rows]
        return rows[np.argsort(-numbers if descending else numbers, kind="stable")]
