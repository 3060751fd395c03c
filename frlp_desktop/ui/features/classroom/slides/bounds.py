"""The formulations' bounds side by side, each with its solution on the map."""

from functools import partial
from html import escape
from typing import TYPE_CHECKING

from frlp_desktop.model.stopping import Stop
from frlp_desktop.ui.features.classroom.sketching.sketch import Sketch
from frlp_desktop.ui.features.classroom.slides.slide import Case, Slide, Slides, link, para, title

if TYPE_CHECKING:
    from frlp_desktop.solver.formulations.bounds import Bounds

_ROWS = {
    "disaggregated": (
        "Disaggregated LP",
        "A variable for each route, held down by that route's covering sets.",
    ),
    "aggregated": ("Aggregated LP", "A variable for each trip, held down by its minimal aggregated sets."),
    "tight": ("Tightest concave", "Each trip gets the best mixture of whole plans that averages to x."),
    "optimum": ("Integer optimum", "With whole stations, "),
}


def bound_slides(case: Case, stop: Stop) -> Slides:
    from frlp_desktop.solver.formulations.bounds import find_bounds

    bounds = find_bounds(case.instance, case.scenario, case.routes, stop)
    if bounds.optimum is None:
        return [lambda: Slide(para(escape(bounds.note), "bad"))]
    return [partial(_slide, case, bounds, position) for position in range(len(_ROWS))]


def _slide(case: Case, bounds: "Bounds", position: int) -> Slide:
    values = bounds.to_dict()
    full = (values["optimum"] or 1.0) if case.scenario.minimises_cost else 100.0
    html = title("Bounds on the least cost" if case.scenario.minimises_cost else "Bounds on the share served")
    for index, (name, value) in enumerate(values.items()):
        amount = "left out" if value is None else case.amount(value)
        html += _bar(link(_ROWS[name][0], index, position), amount, (value or 0) / full, index == position)
    name = list(_ROWS)[position]
    solved, text = getattr(bounds, name), _ROWS[name][1]
    if solved is None:
        return Slide(html + para(escape(bounds.note)), Sketch(stations=()))
    if name == "optimum" and bounds.disaggregated_optimum:
        other = case.amount(bounds.disaggregated_optimum.value)
        text += (
            f"the disaggregated formulation gives {other} and the aggregated one {case.amount(solved.value)}."
        )
    html += para(text) + para(f"{solved.variables:,} variables, {solved.constraints:,} constraints", "muted")
    is_idle = not case.scenario.minimises_cost and solved.value < 1e-9  # then any stations would do
    return Slide(html, Sketch(shares={} if is_idle else solved.stations, stations=()))


def _bar(name: str, amount: str, part: float, is_current: bool) -> str:
    filled = round(100 * min(part, 1))
    cells = ((filled, "lit" if is_current else "bar"), (100 - filled, "track"))
    bar = "".join(f'<td width="{width}%" class="{style}">&nbsp;</td>' for width, style in cells if width)
    return (
        f'<table width="100%" class="name"><tr><td>{name}</td>'
        f'<td align="right"><b>{amount}</b></td></tr></table>'
        f'<table width="100%" cellspacing="0" class="gauge"><tr>{bar}</tr></table>'
    )
