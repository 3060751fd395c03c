"""A slide is a page of text with a sketch on the map. The wording that all topics share is here."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field
from html import escape
from math import isinf

from frlp_desktop.geography.naming import label_of
from frlp_desktop.model.instance import Demand, Instance
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.wording import percent_text
from frlp_desktop.routing.listing.routes import Walk
from frlp_desktop.ui.features.classroom.sketching.sketch import Line, Sketch, Trail

_MOST_NAMES = 24


@dataclass
class Slide:
    html: str  # a link's address is the position of another slide
    sketch: Sketch = field(default_factory=Sketch)


Slides = Sequence[Callable[[], Slide]]  # each is made when shown


@dataclass(frozen=True)
class Case:
    """All that slides are worked out from. Its methods give markup, with users' text escaped."""

    instance: Instance
    scenario: Scenario
    trip: Demand
    stations: tuple[str, ...] = ()
    routes: Sequence[Walk] = ()  # the explicit ones

    def name(self, node: str) -> str:
        return escape(label_of(self.instance, node))

    def names(self, nodes: Sequence[str], between: str = ", ", form: str = "{}") -> str:
        names = [form.format(self.name(node)) for node in nodes[:_MOST_NAMES]]
        return between.join(names) + (
            f"{between}… ({len(nodes):,} in all)" if len(nodes) > len(names) else ""
        )

    def rank(self, node: str) -> str:
        """Sorts by name, and numbers by their size."""
        label = label_of(self.instance, node)
        return label.zfill(20) if label.isdecimal() else label

    def in_order(self, nodes: Collection[str]) -> list[str]:
        return sorted(nodes, key=self.rank)

    def walk(self, nodes: Sequence[str]) -> str:
        return self.names(nodes, " → ")

    def node_set(self, nodes: Collection[str]) -> str:
        return "{" + self.names(self.in_order(nodes), ",&nbsp;" if len(nodes) < 6 else ", ") + "}"

    def inequality(self, nodes: Collection[str]) -> str:
        return (
            f"{self.names(self.in_order(nodes), ' + ', '<i>x</i><sub>{}</sub>') or '0'}&nbsp;≥&nbsp;<i>y</i>"
        )

    def length(self, value: float) -> str:
        return f"{number(value)}&nbsp;{escape(self.instance.unit)}".removesuffix("&nbsp;")

    def amount(self, value: float) -> str:
        """A bound or an objective value."""
        return f"cost {value:,.6g}" if self.scenario.minimises_cost else percent_text(round(value, 6))

    @property
    def is_large(self) -> bool:
        return len(self.instance.nodes) >= 30

    @property
    def ends(self) -> str:
        return f"{self.name(self.trip.origin)} – {self.name(self.trip.destination)}"

    @property
    def end_notes(self) -> dict[str, list[Line]]:
        return {self.trip.origin: [Line("origin")], self.trip.destination: [Line("destination")]}

    def trails(self, walk: Sequence[str]) -> list[Trail]:
        """A round trip, or its beginning, split where it turns."""
        far_end = self.trip.destination if walk[0] == self.trip.origin else self.trip.origin
        turn = walk.index(far_end) if far_end in walk else len(walk)
        return [Trail(walk[: turn + 1], "Out"), Trail(walk[turn:], "Back", dashed=True)]


def number(value: float) -> str:
    return "∞" if isinf(value) else f"{value:.0f}" if value >= 1000 else f"{value:.4g}"


def title(text: str, style: str = "") -> str:
    return f'<h3 class="{style}">{text}</h3>'


def para(text: str, style: str = "") -> str:
    return f'<p class="{style}">{text}</p>'


def span(text: str, style: str) -> str:
    return f'<span class="{style}">{text}</span>'


def link(text: str, position: int, current: int) -> str:
    return f'<a href="{position}">{span(text, "current" if position == current else "")}</a>'


def formula(text: str) -> str:
    size = "big" if len(re.sub("<.*?>|&.*?;", "", text)) < 60 else "strong"
    cell = f'<td align="center" class="{size}">{text}</td>'
    return f'<table width="100%" cellpadding="8" class="box"><tr>{cell}</tr></table>'


def table(rows: Iterable[Sequence[str]]) -> str:
    cells = ("".join(f'<td class="cell">{cell}</td>' for cell in row) for row in rows)
    return f"<table>{''.join(f'<tr>{row}</tr>' for row in cells)}</table>"
