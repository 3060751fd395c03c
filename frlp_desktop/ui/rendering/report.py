"""The PDF report for a committee. It needs no window."""

import os
from collections import defaultdict
from collections.abc import Hashable, Sequence
from datetime import date
from heapq import nlargest
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QBuffer, QLocale, QMarginsF, QRectF
from PySide6.QtGui import QPageSize, QPainter, QPdfWriter

from frlp_desktop import __version__
from frlp_desktop.formats.exporting.driving import Driving, driving_of
from frlp_desktop.formats.exporting.results import station_table
from frlp_desktop.formats.exporting.summary import assumptions, caveats, proof_text
from frlp_desktop.formats.files import write_bytes
from frlp_desktop.formats.watch import UNWATCHED, Watch
from frlp_desktop.geography.naming import label_of
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import Journey, Scenario
from frlp_desktop.model.scenario_wording import no_road_text
from frlp_desktop.model.trip import Reason, TripOutcome
from frlp_desktop.model.wording import (
    capitalised,
    counted,
    measure_text,
    one_line,
    percent_text,
    plan_text,
    share_won,
    short_number,
)
from frlp_desktop.ui.canvas.drawing import MapDrawing
from frlp_desktop.ui.rendering.pages import Column, Pages
from frlp_desktop.ui.rendering.pictures import plan_drawing, start_qt
from frlp_desktop.ui.toolkit.gain_bar import paint_gain
from frlp_desktop.ui.toolkit.theme import LIGHT

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation

_UNSERVED_LISTED = 10
_WHY_NOT: dict[Reason | None, str] = {
    Reason.NO_STATION: "No station on the way",
    Reason.OUT_OF_RANGE: "Too far between stations",
    Reason.UNSERVABLE: "Out of reach for any plan",
    Reason.DISCONNECTED: "No road",
}
_SERVED_WHEN = {
    Journey.REPEATED: "Each trip is a round trip, driven again and again. It counts as served when a route "
    "within the allowed detour passes at least one station and never runs farther than the range between "
    "two.",
    Journey.ROUND_TRIP: "Each trip is a round trip from home or a depot. It counts as served when the charge "
    "lasts on a route within the allowed detour, with stops at stations where they are needed.",
    Journey.ONE_WAY: "Each trip is driven one way. It counts as served when the charge lasts on a route "
    "within the allowed detour, with stops at stations where they are needed.",
}


def _model_text(scenario: Scenario) -> str:
    filling = "Vehicles stop only where they need to, and take only what they need."
    if scenario.follows_the_paper:
        filling = "Vehicles fill up at every station they pass."
    left_out = "Station capacity, queues and charging time are not modelled."
    if scenario.is_timed:
        left_out = (
            "Stopping and charging count as delay, beyond the breaks that drivers take anyway. Charging is "
            "equally fast at any charge. Station capacity and queues are not modelled."
        )
    return f"{_SERVED_WHEN[scenario.journey]} {filling} {left_out}"


def _why_not(reason: Reason | None, scenario: Scenario) -> str:
    if reason is Reason.OUT_OF_RANGE and scenario.is_timed:
        return "Too far or too slow with these stations"
    return capitalised(no_road_text(scenario)) if reason is Reason.DISCONNECTED else _WHY_NOT[reason]


def write_report(
    evaluation: "Evaluation",
    target: str | os.PathLike[str],
    result: Result | None = None,
    watch: Watch = UNWATCHED,
) -> None:
    """`result` is the solve that found these stations, if one did. Any thread may call this."""
    start_qt()
    instance = evaluation.instance
    driving = driving_of(evaluation, watch)
    watch.step("Drawing the map")
    drawing = plan_drawing(evaluation, watch.stop)
    title = one_line(instance.name, 120) or "Station plan"
    content = QBuffer()
    content.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(content)
    letter = QLocale.system().territory() in (QLocale.Country.UnitedStates, QLocale.Country.Canada)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.Letter if letter else QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF())
    writer.setResolution(96)
    writer.setTitle(title)
    writer.setCreator(f"FRLP Desktop {__version__}")
    with QPainter(writer) as painter:
        pages = Pages(writer, painter, f"{title} · {date.today().isoformat()} · FRLP Desktop {__version__}")
        _front(pages, title, evaluation, result, drawing)
        _stations(pages, evaluation, driving)
        _coverage(pages, evaluation, driving.outcomes)
        _unserved(pages, evaluation, driving.outcomes)
        pages.heading("About these figures")
        for paragraph in (
            _model_text(evaluation.scenario),
            *(result.notes if result else ()),
            *instance.notes.splitlines(),
        ):
            if paragraph.strip():
                pages.text(one_line(paragraph, 4000), 12, color=LIGHT.muted)
    watch.step("Writing the report")
    write_bytes(Path(target), bytes(content.data().data()))


def _front(
    pages: Pages, title: str, evaluation: "Evaluation", result: Result | None, drawing: MapDrawing
) -> None:
    percent = evaluation.served_percent

    def bar(painter: QPainter, width: float, height: float) -> None:
        paint_gain(painter, QRectF(0, 0, width, height), evaluation.served_anyway_percent, percent, LIGHT)

    def the_map(painter: QPainter, width: float, height: float) -> None:
        drawing.paint(painter, width, height, scale=0.9)

    pages.text("Where to build stations", 13, color=LIGHT.muted, after=0)
    pages.text(title, 28, bold=True, after=10)
    pages.text(
        plan_text(evaluation.scenario, percent, len(evaluation.stations), evaluation.cost), 18, bold=True
    )
    pages.figure(9, bar)
    if evaluation.served_anyway_percent:
        pages.text(_winnings(evaluation), bold=True)
    warnings = caveats(evaluation, result)
    pages.text(proof_text(result), after=6 if warnings else 12)
    for warning in warnings:
        pages.text(one_line(warning, 1000), bold=True, color=LIGHT.warning)
    across, up = np.ptp(drawing.geometry.points, axis=0) + 1e-9
    fitting = 90 + (pages.width - 110) * up / across
    assumed = assumptions(evaluation, result)
    pages.figure(max(240, min(fitting, pages.room - 70 - 25 * len(assumed))), the_map, after=0)
    pages.heading("Assumptions")
    pages.table([Column("", 0.22), Column("", 0.78)], assumed)


def _winnings(evaluation: "Evaluation") -> str:
    anyway, served = evaluation.served_anyway_percent, evaluation.served_percent
    if anyway >= 100:
        return "No new station is needed: everything is served without one."
    won, measure = percent_text(share_won(anyway, served)), measure_text(evaluation.scenario)
    return (
        f"{percent_text(anyway)} needs no new station. The stations win {won} of the remaining {measure}, "
        f"which adds {served - anyway:.2f} points."
    )


def _stations(pages: Pages, evaluation: "Evaluation", driving: Driving) -> None:
    pages.heading("Stations")
    rows, loads = [], []
    for station in station_table(evaluation, driving).records():
        node = evaluation.instance.node_by_id[station["id"]]
        label = label_of(evaluation.instance, node.id)
        name = one_line(label, 60) + ("" if label == node.id else f" ({one_line(node.id, 20)})")
        place = "–" if node.x is None or node.y is None else f"{node.x:.8g}, {node.y:.8g}"
        if evaluation.instance.geographic and node.x is not None and node.y is not None:
            place = f"{abs(node.y):.3f}° {'NS'[node.y < 0]}, {abs(node.x):.3f}° {'EW'[node.x < 0]}"
        cost = f"{station['cost']:,.10g}" if station["status"] == "new" else "–"
        rows.append(
            (name, station["status"].capitalize(), place, cost, percent_text(station["percent_stopping"]))
        )
        loads.append((name, short_number(station["visits"]), short_number(station["distance_recharged"])))
    if not rows:
        pages.text("The plan has no stations.")
        return
    columns = [Column("Site", 0.42), Column("Status", 0.1), Column("Position", 0.24)]
    explanation = f"Used by: the share of all {measure_text(evaluation.scenario)} whose route stops there."
    pages.text(f"{explanation} A trip may stop at several stations.", 11, color=LIGHT.muted)
    pages.table([*columns, Column("Cost", 0.13, True), Column("Used by", 0.11, True)], rows)
    pages.heading("Station load")
    pages.text("In the period that the trips' volumes are for.", 11, color=LIGHT.muted)
    recharged = f"Distance recharged, {evaluation.instance.unit}".strip(", ")
    pages.table([Column("Site", 0.5), Column("Visits", 0.2, True), Column(recharged, 0.3, True)], loads)


def _coverage(pages: Pages, evaluation: "Evaluation", outcomes: Sequence[TripOutcome]) -> None:
    pages.heading("Coverage")
    anyway, rows = evaluation.served_anyway_percent, []
    served = [index for index, outcome in enumerate(outcomes) if outcome.served]

    def add(fate: str, chosen: list[int], share: float | None = None) -> None:
        if chosen:
            volume = sum(outcomes[index].demand.volume for index in chosen)
            share = sum(evaluation.shares[index] for index in chosen) if share is None else share
            rows.append((fate, f"{len(chosen):,}", short_number(volume), percent_text(share)))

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
    numbers = [Column("Trips listed", 0.15, True), Column("Volume", 0.21, True), Column("Share", 0.13, True)]
    pages.table([Column("Outcome", 0.51), *numbers], rows)
    if same := sum(outcome.reason is Reason.SAME_PLACE for outcome in outcomes):
        pages.text(f"Left out: {counted(same, 'trip')} from a place to itself.", 11, color=LIGHT.muted)


def _unserved(pages: Pages, evaluation: "Evaluation", outcomes: Sequence[TripOutcome]) -> None:
    pages.heading("Largest trips not served")
    scenario = evaluation.scenario
    is_directed = scenario.journey is not Journey.REPEATED
    rows_of: defaultdict[tuple[Hashable, float], list[int]] = defaultdict(list)
    for index, outcome in enumerate(outcomes):
        if not outcome.served and outcome.reason is not Reason.SAME_PLACE and outcome.demand.volume:
            between = outcome.demand.origin, outcome.demand.destination
            rows_of[between if is_directed else frozenset(between), outcome.range].append(index)
    if not rows_of:
        pages.text("None: every trip is served.")
        return

    def share(indices: list[int]) -> float:
        return sum(evaluation.shares[index] for index in indices)

    rows = []
    for indices in nlargest(_UNSERVED_LISTED, rows_of.values(), key=share):
        first = outcomes[indices[0]]
        ends = (label_of(evaluation.instance, end) for end in (first.demand.origin, first.demand.destination))
        volume = short_number(sum(outcomes[index].demand.volume for index in indices))
        names = (" → " if is_directed else " – ").join(one_line(end, 60) for end in ends)
        length = f"{short_number(first.shortest)} {evaluation.instance.unit}" if first.shortest < inf else "–"
        rows.append((names, length, volume, percent_text(share(indices)), _why_not(first.reason, scenario)))
    journey = "One way" if scenario.journey is Journey.ONE_WAY else "Round trip"
    numbers = [Column(journey, 0.13, True), Column("Volume", 0.14, True), Column("Share", 0.1, True)]
    pages.table([Column("Trip" if is_directed else "Between", 0.36), *numbers, Column("Why not", 0.27)], rows)
