"""The labeling search. Each step has two slides: a label is chosen, and it is extended."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import islice

from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.routing.labeling.plain import Extension, Label, Labeling, Step, Verdict
from frlp_desktop.routing.listing.routes import checked_graph
from frlp_desktop.ui.features.classroom.sketching.sketch import Line, Ring, Sketch, Trail
from frlp_desktop.ui.features.classroom.slides.slide import (
    Case,
    Slide,
    Slides,
    formula,
    number,
    para,
    span,
    table,
    title,
)

MOST_STEPS = 1_000
_LINES_AT_A_NODE = 4
_LABELS_DRAWN = 60
_PARTS = (
    "has passed a station (1 is yes)",
    "has reached the destination",
    "distance from the origin",
    "distance since the last station",
    "distance to the first station",
)


def label_slides(case: Case, stop: Stop, pruning: bool, dominance: bool) -> Slides:
    graph = checked_graph(case.instance, case.scenario)
    search = Labeling(graph, case.scenario, case.trip, case.stations, pruning=pruning, dominance=dominance)
    slides: list[Callable[[], Slide]] = []
    before = search.waiting()
    for count, step in enumerate(islice(search.steps(), MOST_STEPS), 1):
        check(stop)
        after = search.waiting()[:_LABELS_DRAWN]
        slides.append(partial(_choice, case, count, step, before))
        slides.append(partial(_found if step.route else _extensions, case, search, count, step, after))
        if step.route:
            return slides
        before = after
    if before:
        text = para("Labels are still waiting. Switch pruning and dominance on, or choose a shorter trip.")
        html = title(f"Stopped at the limit of {MOST_STEPS:,} steps") + text
    else:
        text = para("Every walk was refused before it got home. These stations do not serve the trip.")
        html = title("No label is left", "bad") + text
    return [
        *slides,
        lambda: Slide(html, _sketch(case, [], [], before) if before else Sketch(notes=case.end_notes)),
    ]


def _choice(case: Case, count: int, step: Step, waiting: list[Label]) -> Slide:
    label = step.chosen
    html = title(f"Step {count}: choose a label at {case.name(label.node)}")
    html += formula(_text(label))
    html += table(
        (f"<b>{number(part)}</b>", meaning) for part, meaning in zip(label.parts, _PARTS, strict=True)
    )
    html += para(
        f"Its <b>score, {case.length(step.score)}</b>, is the shortest way to finish. "
        "No waiting label has less."
    )
    line = Line(f"▸ {_text(label)}", "accent", bold=True)
    return Slide(html, _sketch(case, case.trails(label.walk()), [(label, line)], waiting, label))


def _extensions(case: Case, search: Labeling, count: int, step: Step, waiting: list[Label]) -> Slide:
    chosen = step.chosen
    html = title(f"Step {count}: extend it along each road")
    if chosen.reached and chosen.node == (search.origin if search.rules.turns else search.destination):
        why = (
            f"{_last_stretch(search, chosen)} is past the range"
            if chosen.charged
            else "it has met no station"
        )
        html += para(f"It cannot end here: {why}.", "muted")
    lines, trails = [], []
    for each in step.extensions:
        label, is_kept = each.label, each.verdict is Verdict.KEPT
        verdict = span(_verdict(case, search, chosen, each), "good" if is_kept else "bad")
        html += para(f"<b>To {case.name(label.node)}:</b> {_text(label)}<br>{verdict}")
        if is_kept:
            lines.append((label, Line(f"✓ {_text(label)}", "good", bold=True)))
            trails.append(Trail((chosen.node, label.node), "Kept", "good"))
        else:
            lines.append((label, Line(f"✗ {_text(label)}", "warning")))
            trails.append(Trail((chosen.node, label.node), "Refused", "warning", dashed=True))
        lines += [(beaten, Line(f"✗ {_text(beaten)}", "muted")) for beaten in each.beats]
    if not step.extensions:
        html += para("No road leads on from here.")
    return Slide(html, _sketch(case, trails, lines, waiting, chosen))


def _found(case: Case, search: Labeling, count: int, step: Step, waiting: list[Label]) -> Slide:
    label, route = step.chosen, step.route or ()
    html = title("A cycle is found" if search.rules.turns else "A route is found", "good") + formula(
        case.walk(route)
    )
    html += para(f"The label {_text(label)} enters the sink: it has met a station and the destination.")
    html += para(
        f"From the last station on to the next is {_last_stretch(search, label)}, within the range of "
        f"{case.length(search.range)}. So the trip can be repeated for ever."
    )
    line = Line(f"sink: {_text(label)}", "good", bold=True)
    return Slide(html, _sketch(case, case.trails(route), [(label, line)], waiting))


def _last_stretch(search: Labeling, label: Label) -> str:
    onward = label.first_charge if search.rules.turns else label.since_charge
    return f"{number(label.since_charge)}&nbsp;+&nbsp;{number(onward)}"


def _verdict(case: Case, search: Labeling, chosen: Label, extension: Extension) -> str:
    label, limit = extension.label, case.length(search.limit)
    match extension.verdict:
        case Verdict.RANGE:
            driven = number(chosen.since_charge + label.length - chosen.length)
            tank = "the range" if search.rules.turns or chosen.charged else "half the range"
            return f"✗ Range: {driven} without a station is past {tank} of {case.length(search.range)}"
        case Verdict.LENGTH:
            return f"✗ Length: {number(label.length)} is past the limit of {limit}"
        case Verdict.PRUNED:
            ahead = number(search.score(label))
            return f"✗ Pruned: {number(label.length)} + {ahead} to finish is past the limit of {limit}"
        case Verdict.ZONE:
            return "✗ Zone: no driving through"
    if extension.beaten_by:
        return f"✗ Dominated by {_text(extension.beaten_by)}"
    beaten = ", ".join(map(_text, extension.beats))
    return f"✓ Kept, and dominates {beaten}" if beaten else "✓ Kept"


def _text(label: Label) -> str:
    return "(" + ",\N{NO-BREAK SPACE}".join(map(number, label.parts)) + ")"


def _sketch(
    case: Case,
    trails: list[Trail],
    special: Sequence[tuple[Label, Line]],
    waiting: list[Label],
    chosen: Label | None = None,
) -> Sketch:
    """A large map has room for the labels of this step only, and marks where the others wait."""
    rings = [Ring([chosen.node], "Chosen", "accent")] if chosen else []
    if case.is_large:
        rings.insert(0, Ring({label.node for label in waiting}, "Labels wait here", "muted", "square"))
    return Sketch(trails, rings, _notes(special, [] if case.is_large else waiting))


def _notes(special: Sequence[tuple[Label, Line]], waiting: Iterable[Label]) -> dict[str, list[Line]]:
    lines = dict(special)
    for label in waiting:
        lines.setdefault(label, Line(_text(label)))
    notes: dict[str, list[Line]] = {}
    for label, line in lines.items():
        notes.setdefault(label.node, []).append(line)
    for each in notes.values():
        if len(each) > _LINES_AT_A_NODE:
            each[_LINES_AT_A_NODE - 1 :] = [Line("and more", "muted")]
    return notes
