"""A trip's routes with their covering sets, then the aggregated family and its minimal members."""

from collections.abc import Callable
from functools import partial
from itertools import accumulate

from frlp_desktop.model.errors import TooLargeError
from frlp_desktop.model.stopping import Stop
from frlp_desktop.model.wording import counted
from frlp_desktop.routing.listing.covering import Family, NodeSet, minimal_unions, unions
from frlp_desktop.routing.listing.routes import RouteLister
from frlp_desktop.ui.features.classroom.sketching.sketch import Ring, Sketch
from frlp_desktop.ui.features.classroom.slides.slide import Case, Slide, Slides, link, para, span, title

_ROUTES_SHOWN = 5
_SETS_SHOWN = 16
_GAP = " &nbsp;"


def route_slides(case: Case, stop: Stop) -> Slides:
    return _RouteSlides(case, stop).slides()


class _RouteSlides:
    """Each route has a slide, then one for each of its sets. So has the aggregated family, at the end."""

    def __init__(self, case: Case, stop: Stop) -> None:
        self.case = case
        self.routes = RouteLister(case.instance, case.scenario, case.routes, stop).routes(case.trip)
        self.starts = list(accumulate((1 + len(route.sets) for route in self.routes), initial=0))
        self.everything: Family = []
        self.least: Family = []
        self.refusal = ""
        try:
            self.least = self._sorted(minimal_unions((route.sets for route in self.routes), stop))
            self.everything = self._sorted(unions(route.sets for route in self.routes))
        except TooLargeError as error:
            self.refusal = f"Too many to list: {error}."

    def slides(self) -> Slides:
        if not self.routes:
            text = "Even with every site open, no route that the drivers accept can be driven."
            return [lambda: Slide(title("No route", "bad") + para(text), Sketch(notes=self.case.end_notes))]
        slides: list[Callable[[], Slide]] = []
        for index, route in enumerate(self.routes):
            slides += [partial(self._route, index, offset) for offset in range(1 + len(route.sets))]
        return slides + [partial(self._aggregated, offset) for offset in range(1 + len(self.least))]

    def _route(self, index: int, offset: int) -> Slide:
        case, now = self.case, self.starts[index] + offset
        first = max(0, min(index - 1, len(self.routes) - _ROUTES_SHOWN))
        shown = list(enumerate(self.routes))[first : first + _ROUTES_SHOWN]
        is_short = sum(len(route.sets) for _, route in shown) <= _SETS_SHOWN
        html = title(f"Route {index + 1:,} of {len(self.routes):,}")
        for other, route in shown:
            name = case.walk(route.nodes) if is_short or other == index else f"Route {other + 1:,}"
            text = link(f"<b>{name}</b>", self.starts[other], self.starts[index])
            text += span(f"{_GAP}round&nbsp;trip&nbsp;{case.length(route.length)}", "muted")
            if case.stations and all(map(self._is_met, route.sets)):
                text += span(f"{_GAP}✓&nbsp;drivable", "good")
            if is_short or other == index:
                text += "<br>" + self._chips(route.sets, self.starts[other] + 1, now)
            html += para(text)
        html += para("A route can be driven if each of its covering sets holds a station.", "muted")
        html += para(link("All routes together ›", self.starts[-1], now))
        route = self.routes[index]
        rings = [Ring(route.sets[offset - 1], "Covering set")] if offset else []
        return Slide(html, Sketch(case.trails(route.round_trip), rings))

    def _aggregated(self, offset: int) -> Slide:
        start = self.starts[-1]
        html = title("All routes together")
        html += para("Take one set from each route and unite them. The trip needs a station in every union.")
        if self.refusal:
            html += para(self.refusal, "muted")
        else:
            sets = [
                span(self.case.node_set(each), "strong" if each in self.least else "muted")
                for each in self.everything[:_SETS_SHOWN]
            ]
            sets += ["…"] * (len(self.everything) > len(sets))
            html += para(f"<b>{counted(len(self.everything), 'aggregated set')}</b><br>{_GAP.join(sets)}")
        if self.least or not self.refusal:
            heading = f"<b>{counted(len(self.least), 'minimal set')}</b>, which imply the rest"
            html += para(f"{heading}<br>{self._chips(self.least, start + 1, start + offset)}")
        rings = [Ring(self.least[offset - 1], "Minimal set")] if offset else []
        return Slide(html, Sketch(rings=rings, notes=self.case.end_notes))

    def _chips(self, sets: Family, start: int, now: int) -> str:
        first = max(0, now - start - _SETS_SHOWN + 2) if now < start + len(sets) else 0
        chips = [
            link(self.case.node_set(each), start + index, now) + span("✓" * self._is_met(each), "good")
            for index, each in enumerate(sets[first : first + _SETS_SHOWN], first)
        ]
        chips = ["…"] * (first > 0) + chips + ["…"] * (first + len(chips) < len(sets))
        return _GAP.join(chips) or span("The existing stations are enough.", "good")

    def _is_met(self, nodes: NodeSet) -> bool:
        return not nodes.isdisjoint(self.case.stations)

    def _sorted(self, sets: Family) -> Family:
        return sorted(sets, key=lambda each: sorted(map(self.case.rank, each)))
