"""What is served, and what is not."""

from collections import defaultdict
from collections.abc import Hashable
from heapq import nlargest
from math import inf
from typing import TYPE_CHECKING

from frlp_desktop.geography.naming import label_of
from frlp_desktop.model.scenario import Journey, Scenario
from frlp_desktop.model.scenario_wording import no_road_text
from frlp_desktop.model.trip import Reason
from frlp_desktop.model.wording import (
    capitalised,
    counted,
    one_line,
    share_text,
    short_number,
)
from frlp_desktop.ui.rendering.pages import Column, Pages
from frlp_desktop.ui.rendering.sections.subject import Subject

if TYPE_CHECKING:
    pass

_UNSERVED_LISTED = 10
_WHY_NOT: dict[Reason | None, str] = {
    Reason.NO_STATION: "No station on the way",
    Reason.OUT_OF_RANGE: "Too far between stations",
    Reason.UNSERVABLE: "Out of reach for any plan",
    Reason.DISCONNECTED: "No road",
}


def _why_not(reason: Reason | None, scenario: Scenario) -> str:
    if reason is Reason.OUT_OF_RANGE and scenario.is_timed:
        return "Too far or too slow with these stations"
    return capitalised(no_road_text(scenario)) if reason is Reason.DISCONNECTED else _WHY_NOT[reason]


def coverage(pages: Pages, subject: Subject) -> None:
    evaluation, outcomes = subject.evaluation, subject.driving.outcomes
    if not outcomes:
        return
    pages.heading("Coverage")
    pages.lead("A trip is a pair of places, and its traffic is the vehicles that make it.")
    anyway, rows = evaluation.served_anyway_percent, []
    served = [index for index, outcome in enumerate(outcomes) if outcome.served]

    def add(fate: str, chosen: list[int], share: float | None = None) -> None:
        if chosen:
            volume = sum(outcomes[index].demand.volume for index in chosen)
            share = sum(evaluation.shares[index] for index in chosen) if share is None else share
            rows.append((fate, f"{len(chosen):,}", short_number(volume), share_text(share)))

    if anyway:
        add(
            "Served with no new station",
            [index for index in served if evaluation.served_anyway[index]],
            anyway,
        )
        add("Won by the new stations", [index for index in served if not evaluation.served_anyway[index]])
    else:
        add("Served", served, evaluation.served_percent)
    for reason in _WHY_NOT:
        chosen = [index for index, outcome in enumerate(outcomes) if outcome.reason is reason]
        add(f"Not served: {_why_not(reason, evaluation.scenario).lower()}", chosen)
    numbers = [Column("Trips", 0.15, True), Column("Their traffic", 0.21, True), Column("Share", 0.13, True)]
    if same := sum(outcome.reason is Reason.SAME_PLACE for outcome in outcomes):
        pages.lead(f"Left out: {counted(same, 'trip')} from a place to itself.")
    pages.table([Column("Outcome", 0.51), *numbers], rows)


def unserved(pages: Pages, subject: Subject) -> None:
    evaluation, outcomes = subject.evaluation, subject.driving.outcomes
    scenario = evaluation.scenario
    is_directed = scenario.journey is not Journey.REPEATED
    rows_of: defaultdict[tuple[Hashable, float], list[int]] = defaultdict(list)
    for index, outcome in enumerate(outcomes):
        if not outcome.served and outcome.reason is not Reason.SAME_PLACE and outcome.demand.volume:
            between = outcome.demand.origin, outcome.demand.destination
            rows_of[between if is_directed else frozenset(between), outcome.range].append(index)
    if not rows_of:
        return
    if not outcomes:
        return
    pages.heading("Largest trips not served")

    def share(indices: list[int]) -> float:
        return sum(evaluation.shares[index] for index in indices)

    rows = []
    for indices in nlargest(_UNSERVED_LISTED, rows_of.values(), key=share):
        first = outcomes[indices[0]]
        ends = (label_of(evaluation.instance, end) for end in (first.demand.origin, first.demand.destination))
        volume = short_number(sum(outcomes[index].demand.volume for index in indices))
        names = (" → " if is_directed else " – ").join(one_line(end, 60) for end in ends)
        length = f"{short_number(first.shortest)} {evaluation.instance.unit}" if first.shortest < inf else "–"
        rows.append((names, length, volume, share_text(share(indices)), _why_not(first.reason, scenario)))
    journey = "One way" if scenario.journey is Journey.ONE_WAY else "Round trip"
    numbers = [Column(journey, 0.13, True), Column("Traffic", 0.14, True), Column("Share", 0.1, True)]
    pages.table([Column("Trip" if is_directed else "Between", 0.36), *numbers, Column("Why not", 0.27)], rows)
