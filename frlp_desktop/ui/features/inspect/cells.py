"""Values as text that can be typed, copied and pasted, and back."""

import re
from collections.abc import Iterable
from contextlib import suppress
from functools import cache, cached_property, partial
from typing import Any

from frlp_desktop.editing.document import Document
from frlp_desktop.formats.report import Report
from frlp_desktop.formats.tables import values
from frlp_desktop.formats.tables.node_ids import NodeIds
from frlp_desktop.formats.tables.typed import typed_number
from frlp_desktop.model.errors import InputError, checked_number, checked_positive
from frlp_desktop.ui.features.inspect.fields import Field, Kind, stand_in_name
from frlp_desktop.ui.toolkit.numbers import decimal_mark


class Cells:
    """Good until the next edit. `numbers` are all that come together: they settle the decimal mark."""

    def __init__(self, document: Document, numbers: Iterable[str] = ()) -> None:
        self._document = document
        self._own_mark = decimal_mark()
        proven = list(values.decimal_marks(numbers))
        self._mark = proven[0] if len(proven) == 1 else ""
        self._assumed_mark = "" if proven else self._own_mark  # among both marks, 1.500 may be either
        self._plain = re.compile(r"\d+(?:\.\d+)?" if self._mark == "point" else r"\d+", re.ASCII)

    @cached_property
    def _ids(self) -> NodeIds:
        return NodeIds.of(self._document.nodes.values(), Report())

    @cached_property
    def _by_whereabouts(self) -> dict[str, str]:
        """Nameless sites, by what the map calls them."""
        document = self._document
        return {
            name: node.id for key, node in document.nodes.items() if (name := stand_in_name(document, key))
        }

    def text(self, field: Field, value: Any) -> str:
        """In full, so that `read` gives the value back."""
        if field.kind is Kind.NUMBER:
            return self.texts(field, [value])[0]
        if value is not None and field.kind is Kind.NODE:
            return self._reference(value)
        return field.shown(value, self._document)

    def texts(self, field: Field, column: Iterable[Any]) -> list[str]:
        if field.kind is not Kind.NUMBER:
            return list(map(cache(partial(self.text, field)), column))  # names repeat
        mark = self._own_mark
        return ["" if each is None else repr(each).removesuffix(".0").replace(".", mark) for each in column]

    def _reference(self, node_id: str) -> str:
        """The node's name, unless that could mean another."""
        name = self._document.label_of(node_id)
        with suppress(InputError):
            if name and self._node(name.strip(), "") == node_id:
                return name
        return node_id

    def read(self, field: Field, text: str) -> Any:
        if self._plain.fullmatch(text) and field.kind is Kind.NUMBER:  # most of a large paste
            return self._checked(field, float(text))
        text, title = values.tidy_text(text), field.title
        if not text:
            if field.name in ("name", "number", "region", "corridor"):
                return ""
            if field.blank or field.kind is Kind.FLAG:
                return None if field.blank else False
            raise InputError(f"{title} cannot be blank")
        for value, choice in field.choices.items():
            if text.casefold() == choice.casefold():
                return value
        match field.kind:
            case Kind.NUMBER:
                return self._checked(field, self.number(field, text))
            case Kind.NODE:
                return self._node(text, f"“{title}”")
            case Kind.FLAG:
                return values.parse_flag(text, title)
            case Kind.SITE:
                return values.parse_site(text, title)
        return text

    def _node(self, text: str, title: str) -> str:
        if text in self._document.node_key:
            return text
        try:
            return self._ids.find(text, title)
        except InputError:
            if text in self._by_whereabouts:
                return self._by_whereabouts[text]
            raise

    def number(self, field: Field, text: str) -> float:
        if field.name in ("x", "y") and self._document.details["geographic"]:
            return values.parse_angle(text, field.name)
        if field.in_unit:
            text = text.removesuffix(self._document.details["unit"]) or text
        return typed_number(text, field.title, self._assumed_mark, self._mark)

    def _checked(self, field: Field, number: float) -> float:
        if field.name == "range":
            return checked_positive(field.title, number)
        if field.name in ("x", "y"):
            return checked_number(field.title, number)
        return checked_number(field.title, number, 0)
