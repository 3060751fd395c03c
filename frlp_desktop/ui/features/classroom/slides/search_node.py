"""A node of the search tree: its solution, and how it ended."""

from collections.abc import Sequence

from frlp_desktop.model.events import PlanFound, Relaxation, SearchNode
from frlp_desktop.ui.features.classroom.sketching.sketch import Ring, Sketch
from frlp_desktop.ui.features.classroom.slides.moments import Moment, latest, shares_of
from frlp_desktop.ui.features.classroom.slides.slide import Case, Slide, para, title


def node_slide(case: Case, node: SearchNode, moments: Sequence[Moment]) -> Slide:
    """`moments` are those until it ended."""
    known = {each.number: each for each in moments if isinstance(each, SearchNode)}
    path = [node]
    while path[-1].parent in known:
        path.append(known[path[-1].parent])
    opened, closed = (
        [each.site for each in path if each.site and each.opened is way] for way in (True, False)
    )
    html = title(f"Search node {node.number:,}" if node.number > 0 else "Never solved")
    decided = [
        f"{case.names(sites[::-1])} {word}" for sites, word in ((opened, "open"), (closed, "closed")) if sites
    ]
    html += para(f"With {'; '.join(decided)}.", "muted") if decided else ""
    own = latest([each for each in moments if getattr(each, "search_node", None) == node.number], Relaxation)
    plan = latest(moments, PlanFound)
    rings = [Ring(opened, "Fixed open", "accent"), Ring(closed, "Fixed closed", "muted", "square")]
    sketch = Sketch(rings=rings, shares=shares_of(own) if own else {}, stations=())
    if node.outcome == "plan":
        html += para("Its solution is a true plan, so nothing below it is better.")
        sketch.stations = plan.stations if plan and not own else ()
    elif node.bound is not None:
        html += para(
            f"Its bound is {case.amount(node.bound)}. The search splits: a site is opened, or closed."
        )
        html += "" if own else para("Its LP solution was not kept.", "muted")
    else:
        inherited = path[1].bound if len(path) > 1 else None
        html += para(_why_pruned(case, own, inherited, plan, is_dropped=node.number < 0))
    return Slide(html, sketch)


def _why_pruned(
    case: Case, own: Relaxation | None, inherited: float | None, plan: PlanFound | None, is_dropped: bool
) -> str:
    if plan is None:
        return "Pruned: no plan is possible below it."
    best, way = (plan.cost, -1) if case.scenario.minimises_cost else (plan.served_percent, 1)
    beaten = f"the best plan, <b>{case.amount(best)}</b>"
    bound, whose = (own.objective, "its bound") if own else (inherited, "its parent's bound")
    if bound is not None and way * (bound - best) <= 1e-6:
        return f"Pruned: {whose}, <b>{case.amount(bound)}</b>, does not beat {beaten}."
    if bound is not None and is_dropped and case.scenario.textbook and not case.scenario.gap:
        whole = "Stations are built whole" if way < 0 else "Trips are served whole"
        return (
            f"Pruned: {whose} is <b>{case.amount(bound)}</b>. {whole}, so no plan lies between "
            f"that and {beaten}."
        )
    return f"Pruned by {beaten}: the solver has shown that nothing below it is better."
