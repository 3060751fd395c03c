"""The fields of nodes, roads and trips, as the properties and the tables show them."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from frlp_desktop.editing.document import Document
from frlp_desktop.model.instance import Site
from frlp_desktop.ui.canvas.describe import SITE_NAMES
from frlp_desktop.ui.state.editing_session import Table
from frlp_desktop.ui.toolkit.numbers import with_own_marks

NOUNS: dict[Table, str] = {"nodes": "node", "roads": "road", "demands": "trip"}
# The fields that tell one row from another, without which none can be added.
IDENTITY: dict[Table, tuple[str, ...]] = {
    "nodes": ("id",),
    "roads": ("start", "end"),
    "demands": ("origin", "destination"),
}


class Kind(Enum):
    TEXT = auto()
    NODE = auto()  # a node's id, shown as its name
    NUMBER = auto()
    FLAG = auto()
    SITE = auto()


_CHOICES: dict[Kind, dict[Any, str]] = {
    Kind.FLAG: {False: "no", True: "yes"},
    Kind.SITE: SITE_NAMES | {Site.ZONE: "Zone"},
}


@dataclass(frozen=True)
class Field:
    name: str  # the row's attribute
    title: str
    kind: Kind
    width: int  # in characters
    tip: str = ""
    blank: str = ""  # what no value means, where none is allowed
    in_unit: bool = False
    # For a column that is worked out, not stored: its values, given the rows' keys.
    computed: Callable[[list[int]], list[Any]] | None = None

    @property
    def choices(self) -> dict[Any, str]:
        return _CHOICES.get(self.kind, {})

    def heading(self, document: Document) -> str:
        unit = document.details["unit"]
        return f"{self.title} ({unit})" if self.in_unit and unit else self.title

    def shown(self, value: Any, document: Document) -> str:
        if value is None:
            return ""
        if self.kind is Kind.NODE:
            return document.label_of(value)
        if self.kind is Kind.NUMBER:
            return with_own_marks(f"{value:,.0f}" if abs(value) >= 1e6 else f"{value:,.7g}")
        return self.choices.get(value, value)


def stand_in_name(document: Document, key: int) -> str:
    """What a nameless site is called, and blank for any other node."""
    node = document.nodes[key]
    label = document.label_of(node.id)
    return "" if label == node.label else label


def _capacity_tip(document: Document) -> str:
    period = (
        f"a {document.details['period']}" if document.details["period"] else "in the period of the volumes"
    )
    return f"The most stops {period} at a station here. It counts only where the scenario has a capacity."


def fields_of(table: Table, document: Document) -> list[Field]:
    if table == "nodes":
        x, y = ("Longitude", "Latitude") if document.details["geographic"] else ("x", "y")
        return [
            Field("id", "Id", Kind.TEXT, 9, "Roads and trips follow a new id."),
            Field("name", "Name", Kind.TEXT, 19),
            Field("weight", "Weight", Kind.NUMBER, 10, "Population or the like, for gravity trips."),
            Field("cost", "Cost", Kind.NUMBER, 7, "Of building a station here."),
            Field("site", "Site rule", Kind.SITE, 15, "A zone has no station, and nothing drives through."),
            Field("x", x, Kind.NUMBER, 10, blank="none"),
            Field("y", y, Kind.NUMBER, 10, blank="none"),
            Field("region", "Region", Kind.TEXT, 12, "A trip belongs to the region of its origin."),
            Field("capacity", "Capacity", Kind.NUMBER, 10, _capacity_tip(document), "as usual"),
        ]
    first, last = (
        Field(name, title, Kind.NODE, 14 if table == "roads" else 19, "A node's name or id.")
        for name, title in zip(IDENTITY[table], ("From", "To"), strict=True)
    )
    if table == "roads":
        return [
            first,
            last,
            Field("length", "Length", Kind.NUMBER, 11, "Blank follows the drawing.", "as drawn", True),
            Field("oneway", "One-way", Kind.FLAG, 8),
            Field("auto_length", "As drawn", Kind.FLAG, 8, "The length follows the positions of the ends."),
            Field(
                "time",
                "Minutes",
                Kind.NUMBER,
                7,
                "To drive it. Blank goes by the scenario's speed.",
                "by speed",
            ),
            Field("number", "Number", Kind.TEXT, 7, "As on the signs, such as A7."),
            Field("name", "Name", Kind.TEXT, 9),
            Field("corridor", "Corridor", Kind.TEXT, 9, "Its name in a spacing rule."),
        ]
    return [
        first,
        last,
        Field("volume", "Volume", Kind.NUMBER, 12, "How many vehicles make this trip."),
        Field(
            "range", "Range", Kind.NUMBER, 12, "This trip's own. Blank is the scenario's.", "as usual", True
        ),
    ]
