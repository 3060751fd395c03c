"""How a plan that fails a trip becomes an inequality."""

from functools import partial

from frlp_desktop.model.instance import Site
from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.listing.routes import checked_graph
from frlp_desktop.routing.listing.shrinking import Trial, shrink
from frlp_desktop.ui.features.classroom.sketching.sketch import Line, Ring, Sketch
from frlp_desktop.ui.features.classroom.slides.slide import Case, Slide, Slides, formula, para, title

_IN_SET = "In the set S"


def cut_slides(case: Case, stop: Stop) -> Slides:
    graph = checked_graph(case.instance, case.scenario)
    sites = [node.id for node in case.instance.nodes if node.site is Site.CANDIDATE]
    first, *trials = shrink(graph, case.scenario, case.trip, sites, case.stations, stop)
    if first.route:
        return [partial(_served, case, first.route)]
    return [
        partial(_candidate, case),
        partial(_start, case, first),
        *(partial(_trial, case, trial) for trial in trials),
        partial(_cut, case, (trials or [first])[-1].remaining),
    ]


def _served(case: Case, route: tuple[str, ...]) -> Slide:
    html = title("This trip is served", "good") + formula(case.walk(route))
    html += para("A served trip gives no cut. Close a station, or choose a trip that the plan misses.")
    return Slide(html, Sketch(case.trails(route)))


def _candidate(case: Case) -> Slide:
    plan = f"stations at {case.node_set(case.stations)}" if case.stations else "no new station"
    html = title("A candidate plan") + para(f"It has {plan}, and claims to serve the trip {case.ends}.")
    html += para("✗ The labeling finds no route, so the claim is false.", "bad")
    return Slide(html, Sketch(notes=case.end_notes))


def _start(case: Case, first: Trial) -> Slide:
    html = title("Start with every closed site") + _set(case, first)
    html += para("The trip needs a station somewhere in S. That is true but weak: a smaller set says more.")
    html += para("So open each site of S on trial, and run the labeling again.")
    return Slide(html, Sketch(rings=[Ring(first.remaining, _IN_SET)]))


def _trial(case: Case, trial: Trial) -> Slide:
    is_one = len(trial.opened) == 1
    name = case.name(trial.opened[0]) if is_one else f"{len(trial.opened):,} far sites"
    html = title(f"Open {name} on trial") + _set(case, trial)
    if trial.route:
        html += para(f"The trip would be served, by {case.walk(trial.route)}.")
        html += para(f"So {name} stays in S, and is closed again.", "good")
    elif is_one:
        html += para("The trip is still not served.") + para(f"So {name} leaves S, and stays open.", "bad")
    else:
        html += para("No route within the detour passes them.") + para("So they all leave S.", "bad")
    in_set = set(trial.remaining)
    left = [node.id for node in case.instance.nodes if node.site is Site.CANDIDATE and node.id not in in_set]
    rings = [Ring(trial.remaining, _IN_SET)]
    if len(left) < 30:
        rings.append(Ring(set(left).difference(case.stations), "Open on trial", "station", "square"))
    verdict = Line("stays", "good", bold=True) if trial.route else Line("leaves", "warning", bold=True)
    trails = case.trails(trial.route) if trial.route else []
    return Slide(html, Sketch(trails, rings, {trial.opened[0]: [verdict]} if is_one else {}))


def _cut(case: Case, sites: tuple[str, ...]) -> Slide:
    html = title("The cut") + formula(case.inequality(sites))
    if sites:
        where = case.names(case.in_order(sites), " or ")
        html += para(
            f"The trip {case.ends} counts as served (<i>y</i>&nbsp;=&nbsp;1) only with a station at {where}."
        )
        html += para("The candidate has none there, so it is cut off. No site can be dropped: S is minimal.")
    else:
        html += para(f"Even with every site open, the trip {case.ends} is not served.")
    return Slide(html, Sketch(rings=[Ring(sites, _IN_SET)], notes=case.end_notes))


def _set(case: Case, trial: Trial) -> str:
    count = len(trial.remaining)
    return formula(f"S = {case.node_set(trial.remaining)}" if count <= 12 else f"S has {count:,} sites")
