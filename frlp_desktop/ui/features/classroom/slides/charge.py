"""Which trips need a station at all, and the charge along one of them. It holds for every journey."""

from functools import partial
from heapq import nlargest
from html import escape
from typing import TYPE_CHECKING

from frlp_desktop.geography.naming import label_of
from frlp_desktop.model.itinerary import itinerary
from frlp_desktop.model.stopping import Stop
from frlp_desktop.model.wording import gain_text, length_text, plan_text, short_number
from frlp_desktop.ui.features.classroom.sketching.sketch import Ring, Sketch
from frlp_desktop.ui.features.classroom.sketching.trip_arcs import FEW_TRIPS, Arc
from frlp_desktop.ui.features.classroom.slides.slide import Case, Slide, Slides, para, span, table, title
from frlp_desktop.ui.panels.halts import halt_lines

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation


def charge_slides(case: Case, stop: Stop) -> Slides:
    from frlp_desktop.routing.explaining.evaluation import Evaluator

    evaluation = Evaluator(case.instance, case.scenario, stop).evaluate(case.stations, stop)
    overview, trip = _overview(case, evaluation), _trip(case, evaluation)
    return [lambda: overview, lambda: trip]


def _overview(case: Case, evaluation: "Evaluation") -> Slide:
    rows, arcs, served = [], [], evaluation.served_percent
    for row in nlargest(FEW_TRIPS, range(len(evaluation.served)), key=evaluation.shares.__getitem__):
        trip = case.instance.demands[row]
        fate, arc = span("✗ not served", "bad"), Arc(trip, "Not served", "warning", "✗")
        if evaluation.served_anyway[row]:
            fate, arc = span("needs none", "muted"), Arc(trip, "Needs no station")
        elif evaluation.served[row]:
            fate, arc = span("✓ won", "good"), Arc(trip, "Won", "good", "✓")
        rows.append((case.walk((trip.origin, trip.destination)), f"{short_number(trip.volume)} &nbsp;{fate}"))
        arcs.append(arc)
    html = title("Who needs a station?") + table(
        [[span(text, "muted") for text in ("Trip", "Volume")], *rows]
    )
    html += para(f"{plan_text(case.scenario, served, len(evaluation.stations), evaluation.cost)}.", "strong")
    return Slide(html + para(gain_text(evaluation.served_anyway_percent, served)), Sketch(trips=arcs))


def _trip(case: Case, evaluation: "Evaluation") -> Slide:
    instance, outcome = case.instance, evaluation.trip(case.instance.demands.index(case.trip))
    html = title(case.walk((case.trip.origin, case.trip.destination)))
    if (route := outcome.route) is None:
        return Slide(html + para(escape(outcome.explanation), "bad"), Sketch(notes=case.end_notes))
    halts = itinerary(route, case.scenario, outcome.range)
    lines = halt_lines(route, halts, outcome.range, instance.unit, partial(label_of, instance))
    html += para(f"A full vehicle drives {escape(length_text(outcome.range, instance.unit))}.", "muted")
    trails = [trail for trail in case.trails(route.nodes) if len(trail.nodes) > 1]
    stops = [Ring(route.stop_nodes, "Stop")] if route.stops else []
    return Slide(html + "".join(para(escape(line)) for line in lines), Sketch(trails, stops, trips=()))
