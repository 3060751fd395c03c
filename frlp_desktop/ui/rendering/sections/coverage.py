"""What is served, and what is not."""

from collections import defaultdict
from collections.abc import Hashable
from heapq import nlargest
from math import fsum, inf
from typing import TYPE_CHECKING

from frlp_desktop.geography.naming import label_of
from frlp_desktop.model.scenario import Journey, Scenario
from frlp_desktop.model.trip import Reason
from frlp_desktop.model.wording import (
    capitalised,
    counted,
    one_line,
    share_text,
    short_number,
)
from frlp_desktop.model.wording.scenario import no_road_text
from frlp_desktop.ui.rendering.pages import Column, Pages
from frlp_desktop.ui.rendering.sections.subject import Subject

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.flows import Fate

_UNSERVED_LISTED = 10
_WHY_NOT: dict[Reason | None, str] = {
    Reason.NO_STATION: "No station on the way",
    Reason.OUT_OF_RANGE: "Too far between stations",
    Reason.FULL: "Stations are full",
    Reason.UNSERVABLE: "Out of reach for any plan",
    Reason.DISCONNECTED: "No road",
}


def _why_not(reason: Reason | None, scenario: Scenario) -> str:
    if reason is Reason.OUT_OF_RANGE and scenario.is_timed:
        return "Too far or too slow with these stations"
    return capitalised(no_road_text(scenario)) if reason is Reason.DISCONNECTED else _WHY_NOT[reason]


def _lost(fate: "Fate") -> tuple[Reason | None, float]:
    """Why some of a trip is not served, and how much of it."""
    return Reason.FULL if 0 < fate.share < 1 else fate.outcome.reason, 1 - fate.share


def coverage(pages: Pages, subject: Subject) -> None:
    evaluation, fates = subject.evaluation, subject.driving.fates
    if not fates:
        return
    pages.heading("Coverage")
    twice = " A trip that is served in part is counted in two rows." * any(0 < it.share < 1 for it in fates)
    pages.lead(f"A trip is a pair of places, and its traffic is the vehicles that make it.{twice}")
    # With capacities, the vehicles at existing stations cannot be told from those that the plan wins.
    has_existing = len(subject.stations) > len(evaluation.stations)
    tells_apart = evaluation.served_anyway_percent and not (evaluation.assignment and has_existing)
    served = ["Served with no new station", "Won by the new stations"] if tells_apart else ["Served"] * 2
    unserved = {each: f"Not served: {_why_not(each, evaluation.scenario).lower()}" for each in _WHY_NOT}
    parts: dict[str, list[tuple[int, float]]] = {each: [] for each in (*served, *unserved.values())}
    for row, fate in enumerate(fates):
        reason, lost = _lost(fate)
        if fate.share:
            parts[served[not evaluation.served_anyway[row]]].append((row, fate.share))
        if reason in unserved:
            parts[unserved[reason]].append((row, lost))
    rows = []
    for outcome, chosen in parts.items():
        volume = fsum(fates[row].outcome.demand.volume * part for row, part in chosen)
        share = round(fsum(evaluation.shares[row] * part for row, part in chosen), 10)
        rows += [(outcome, f"{len(chosen):,}", short_number(volume), share_text(share))] * bool(chosen)
    traffic = f"Traffic a {evaluation.instance.period}" if evaluation.instance.period else "Their traffic"
    numbers = [Column("Trips", 0.15, True), Column(traffic, 0.21, True), Column("Share", 0.13, True)]
    if same := sum(fate.outcome.reason is Reason.SAME_PLACE for fate in fates):
        pages.lead(f"Left out: {counted(same, 'trip')} from a place to itself.")
    pages.table([Column("Outcome", 0.51), *numbers], rows)


def unserved(pages: Pages, subject: Subject) -> None:
    evaluation, fates = subject.evaluation, subject.driving.fates
    scenario = evaluation.scenario
    is_directed = scenario.journey is not Journey.REPEATED
    rows_of: defaultdict[tuple[Hashable, float], list[int]] = defaultdict(list)
    for index, (outcome, served, _) in enumerate(fates):
        if served < 1 and outcome.reason is not Reason.SAME_PLACE and outcome.demand.volume:
            between = outcome.demand.origin, outcome.demand.destination
            rows_of[between if is_directed else frozenset(between), outcome.range].append(index)
    if not rows_of:
        return
    pages.heading("Largest trips not served")

    def share(indices: list[int]) -> float:
        return sum(evaluation.shares[index] * (1 - fates[index].share) for index in indices)

    rows = []
    for indices in nlargest(_UNSERVED_LISTED, rows_of.values(), key=share):
        first, why = fates[indices[0]].outcome, _why_not(_lost(fates[indices[0]])[0], scenario)
        ends = (label_of(evaluation.instance, end) for end in (first.demand.origin, first.demand.destination))
        volume = short_number(sum(fates[at].outcome.demand.volume * (1 - fates[at].share) for at in indices))
        names = (" → " if is_directed else " – ").join(one_line(end, 60) for end in ends)
        length = f"{short_number(first.shortest)} {evaluation.instance.unit}" if first.shortest < inf else "–"
        rows.append((names, length, volume, share_text(share(indices)), why))
    journey = "One way" if scenario.journey is Journey.ONE_WAY else "Round trip"
    numbers = [Column(journey, 0.13, True), Column("Traffic", 0.14, True), Column("Share", 0.1, True)]
    pages.table([Column("Trip" if is_directed else "Between", 0.36), *numbers, Column("Why not", 0.27)], rows)
