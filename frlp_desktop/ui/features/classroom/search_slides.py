"""Branch-and-cut, event by event."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import groupby
from typing import TypeVar

from frlp_desktop.model.events import CutsAdded, PlanFound, Relaxation, SearchNode
from frlp_desktop.model.result import Result
from frlp_desktop.model.wording import counted, plan_text
from frlp_desktop.ui.features.classroom.sketch import Ring, Sketch
from frlp_desktop.ui.features.classroom.slides import Case, Slide, para, span, title

Moment = Relaxation | CutsAdded | PlanFound | SearchNode
Kind = TypeVar("Kind", bound=Moment)
_CUTS_SHOWN = 5


def stored_moments(result: Result) -> list[Moment]:
    """A run is stored without its relaxations."""
    moments: list[Moment] = [*result.plans, *result.tree]
    total = 0
    for seconds, group in groupby(result.cut_log, key=lambda cut: cut.seconds):
        cuts = tuple(group)
        total += len(cuts)
        moments.append(CutsAdded(seconds, cuts, total))
    return moments


def solved_nodes(moments: Sequence[Moment], value_of: Callable[[PlanFound], float]) -> list[SearchNode]:
    """A node that ended in a plan gets that plan's value as its bound."""
    nodes, best = [], None
    for each in moments:
        if isinstance(each, PlanFound):
            best = value_of(each)
        elif isinstance(each, SearchNode):
            nodes.append(replace(each, bound=best) if each.outcome == "plan" else each)
    return nodes


def moment_slide(case: Case, moments: Sequence[Moment]) -> Slide:
    """Of the last of these."""
    now, relaxation, plan = moments[-1], _latest(moments, Relaxation), _latest(moments, PlanFound)
    sketch = Sketch(stations=plan.stations if plan else ())
    if (
        relaxation
        and now is not plan
        and (not isinstance(now, SearchNode) or _ended_with(moments, relaxation))
    ):
        shares = {site: round(share, 6) for site, share in relaxation.values.items() if share >= 0.005}
        sketch = Sketch(shares=shares, stations=())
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
    elif isinstance(now, PlanFound):
        text = plan_text(case.scenario, now.served_percent, len(now.stations), now.cost)
        html = title("A better plan", "good") + para(f"{text}.")
    else:
        html = title(f"Search node {now.number:,}") + para(_ending(case, now))
    return Slide(html, sketch)


def _latest(moments: Sequence[Moment], kind: type[Kind]) -> Kind | None:
    return next((each for each in reversed(moments) if isinstance(each, kind)), None)


def _ended_with(moments: Sequence[Moment], relaxation: Relaxation) -> bool:
    """Whether it is the last solution of the search node that has just ended, and was not cut off."""
    return moments[-2] is relaxation and relaxation.search_node == getattr(moments[-1], "number", None)


def _cuts(case: Case, added: CutsAdded) -> str:
    rows = [
        span(replace(case, trip=case.instance.demands[cut.demand]).ends + ": ", "muted")
        + case.inequality(cut.nodes)
        for cut in added.cuts[:_CUTS_SHOWN]
    ]
    more = len(added.cuts) - len(rows)
    return "".join(map(para, rows)) + (para(f"and {counted(more, 'other')}", "muted") if more else "")


def _ending(case: Case, node: SearchNode) -> str:
    if node.bound is not None:
        return f"Its bound is {case.amount(node.bound)}. The search splits: a site is opened, or closed."
    if node.outcome == "plan":
        return "Its solution is a true plan, so nothing below it is better."
    return "Pruned: nothing below it can beat the best plan."
