"""Branch-and-cut, event by event."""

from collections.abc import Sequence
from dataclasses import replace

from frlp_desktop.model.events import CutsAdded, PlanFound, Relaxation, SearchNode
from frlp_desktop.model.wording import counted, plan_text
from frlp_desktop.ui.features.classroom.sketching.sketch import Ring, Sketch
from frlp_desktop.ui.features.classroom.sketching.trip_arcs import FEW_TRIPS, Arc
from frlp_desktop.ui.features.classroom.slides.moments import Moment, latest, shares_of
from frlp_desktop.ui.features.classroom.slides.search_node import node_slide
from frlp_desktop.ui.features.classroom.slides.slide import Case, Slide, para, span, title

_CUTS_SHOWN = 5


def moment_slide(case: Case, moments: Sequence[Moment]) -> Slide:
    """Of the last of these."""
    now, relaxation, plan = moments[-1], latest(moments, Relaxation), latest(moments, PlanFound)
    if isinstance(now, SearchNode):
        return node_slide(case, now, moments)
    sketch = Sketch(stations=plan.stations if plan else ())
    if relaxation and now is not plan:
        sketch = Sketch(shares=shares_of(relaxation), stations=())
    if isinstance(now, Relaxation):
        is_whole = all(share >= 1 for share in sketch.shares.values())
        html = title(f"The LP promises {case.amount(now.objective)}")
        whole = "Its stations are whole, so the labeling checks each trip that it claims."
        if not sketch.shares:
            whole = (
                "It builds no station, and no cut objects yet. The labeling checks each trip that it claims."
            )
        html += para(whole if is_whole else "It builds parts of stations, which no plan can.")
    elif isinstance(now, CutsAdded):
        html = title(f"A round of cuts, {now.total:,} in all") + _cuts(case, now)
        sketch.rings = [Ring(cut.nodes, "The first cut") for cut in now.cuts[:1]]
        cut_for = dict.fromkeys(cut.demand for cut in now.cuts[:_CUTS_SHOWN])
        trips = case.instance.demands
        others = [row for row in range(len(trips)) if row not in cut_for] if len(trips) <= FEW_TRIPS else []
        sketch.trips = [Arc(trips[row]) for row in others]
        sketch.trips += [Arc(trips[row], "Trip with a new cut", "highlight", "✗") for row in cut_for]
    else:
        text = plan_text(case.scenario, now.served_percent, len(now.stations), now.cost)
        html = title("A better plan", "good") + para(f"{text}.")
    return Slide(html, sketch)


def _cuts(case: Case, added: CutsAdded) -> str:
    rows = [
        span(replace(case, trip=case.instance.demands[cut.demand]).ends + ": ", "muted")
        + case.inequality(cut.nodes)
        for cut in added.cuts[:_CUTS_SHOWN]
    ]
    more = len(added.cuts) - len(rows)
    return "".join(map(para, rows)) + (para(f"and {counted(more, 'other')}", "muted") if more else "")
