"""The PDF report for a committee. It needs no window."""

import os
from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from heapq import nlargest
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QBuffer, QLocale, QMarginsF, QRectF
from PySide6.QtGui import QColor, QPageSize, QPainter, QPdfWriter

from frlp_desktop import __version__
from frlp_desktop.formats.exporting.driving import Driving, driving_of
from frlp_desktop.formats.exporting.results import station_table
from frlp_desktop.formats.exporting.summary import assumptions, caveats, proof_text
from frlp_desktop.formats.files import write_bytes
from frlp_desktop.formats.watch import UNWATCHED, Watch
from frlp_desktop.model.result import Result
from frlp_desktop.model.trip import Reason, TripOutcome
from frlp_desktop.model.wording import counted, measure_text, one_line, percent_text, plan_text, short_number
from frlp_desktop.ui.canvas.drawing import MapDrawing
from frlp_desktop.ui.rendering.pages import Column, Pages
from frlp_desktop.ui.rendering.pictures import start_qt
from frlp_desktop.ui.toolkit.theme import LIGHT

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation

_UNSERVED_LISTED = 10
_WHY_NOT: dict[Reason | None, str] = {
    Reason.NO_STATION: "No station on the way",
    Reason.OUT_OF_RANGE: "Too far between stations",
    Reason.UNSERVABLE: "Out of reach for any plan",
    Reason.DISCONNECTED: "No road there and back",
}
_MODEL = (
    "Each trip is a round trip, driven again and again. It counts as served when a route within the allowed "
    "detour passes at least one station and never runs farther than the range between two. Vehicles fill up "
    "at every station they pass. Station capacity, queues and charging time are not modelled."
)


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
    drawing = MapDrawing.of(instance, evaluation.stations, evaluation.road_traffic(watch.stop))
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
        for paragraph in (_MODEL, *(result.notes if result else ()), *instance.notes.splitlines()):
            if paragraph.strip():
                pages.text(one_line(paragraph, 4000), 12, color=LIGHT.muted)
    watch.step("Writing the report")
    write_bytes(Path(target), bytes(content.data().data()))


def _front(
    pages: Pages, title: str, evaluation: "Evaluation", result: Result | None, drawing: MapDrawing
) -> None:
    percent = evaluation.served_percent

    def bar(painter: QPainter, width: float, height: float) -> None:
        painter.fillRect(QRectF(0, 0, width, height), QColor(LIGHT.tint))
        painter.fillRect(QRectF(0, 0, width * percent / 100, height), QColor(LIGHT.accent))

    def the_map(painter: QPainter, width: float, height: float) -> None:
        drawing.paint(painter, width, height, scale=0.9)

    pages.text("Where to build stations", 13, color=LIGHT.muted, after=0)
    pages.text(title, 28, bold=True, after=10)
    pages.text(
        plan_text(evaluation.scenario, percent, len(evaluation.stations), evaluation.cost), 18, bold=True
    )
    pages.figure(9, bar)
    warnings = caveats(evaluation, result)
    pages.text(proof_text(result), after=6 if warnings else 12)
    for warning in warnings:
        pages.text(one_line(warning, 1000), bold=True, color=LIGHT.warning)
    across, up = np.ptp(drawing.geometry.points, axis=0) + 1e-9
    fitting = 90 + (pages.width - 110) * up / across
    pages.figure(max(240, min(fitting, pages.room - 270)), the_map, after=0)
    pages.heading("Assumptions")
    pages.table([Column("", 0.22), Column("", 0.78)], assumptions(evaluation, result))


def _stations(pages: Pages, evaluation: "Evaluation", driving: Driving) -> None:
    pages.heading("Stations")
    rows, loads = [], []
    for station in station_table(evaluation, driving).records():
        node = evaluation.instance.node_by_id[station["id"]]
        name = one_line(node.label, 60) + ("" if node.label == node.id else f" ({one_line(node.id, 20)})")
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
    columns = [Column("Site", 0.33), Column("Status", 0.12), Column("Position", 0.27)]
    explanation = f"Used by: the share of all {measure_text(evaluation.scenario)} whose route stops there."
    pages.text(f"{explanation} A trip may stop at several stations.", 11, color=LIGHT.muted)
    pages.table([*columns, Column("Cost", 0.15, True), Column("Used by", 0.13, True)], rows)
    pages.heading("Station load")
    pages.text("In the period that the trips' volumes are for.", 11, color=LIGHT.muted)
    recharged = f"Distance recharged, {evaluation.instance.unit}".strip(", ")
    pages.table([Column("Site", 0.5), Column("Visits", 0.2, True), Column(recharged, 0.3, True)], loads)


def _coverage(pages: Pages, evaluation: "Evaluation", outcomes: Sequence[TripOutcome]) -> None:
    pages.heading("Coverage")
    rows = []
    for reason in (None, *_WHY_NOT):
        fate = f"Not served: {_WHY_NOT[reason].lower()}" if reason else "Served"
        if chosen := [index for index, outcome in enumerate(outcomes) if outcome.reason is reason]:
            volume = sum(outcomes[index].demand.volume for index in chosen)
            share = sum(evaluation.shares[index] for index in chosen) if reason else evaluation.served_percent
            rows.append((fate, f"{len(chosen):,}", short_number(volume), percent_text(share)))
    numbers = [Column("Trips listed", 0.15, True), Column("Volume", 0.21, True), Column("Share", 0.13, True)]
    pages.table([Column("Outcome", 0.51), *numbers], rows)
    if same := sum(outcome.reason is Reason.SAME_PLACE for outcome in outcomes):
        pages.text(f"Left out: {counted(same, 'trip')} from a place to itself.", 11, color=LIGHT.muted)


def _unserved(pages: Pages, evaluation: "Evaluation", outcomes: Sequence[TripOutcome]) -> None:
    pages.heading("Largest trips not served")
    rows_of: defaultdict[tuple[frozenset[str], float], list[int]] = defaultdict(list)
    for index, outcome in enumerate(outcomes):
        if not outcome.served and outcome.reason is not Reason.SAME_PLACE and outcome.demand.volume:
            between = frozenset((outcome.demand.origin, outcome.demand.destination))
            rows_of[between, outcome.range].append(index)
    if not rows_of:
        pages.text("None: every trip is served.")
        return

    def share(indices: list[int]) -> float:
        return sum(evaluation.shares[index] for index in indices)

    rows = []
    for indices in nlargest(_UNSERVED_LISTED, rows_of.values(), key=share):
        first = outcomes[indices[0]]
        ends = (
            evaluation.instance.node_by_id[end] for end in (first.demand.origin, first.demand.destination)
        )
        volume = short_number(sum(outcomes[index].demand.volume for index in indices))
        names = " – ".join(one_line(node.label, 60) for node in ends)
        length = f"{short_number(first.shortest)} {evaluation.instance.unit}" if first.shortest < inf else "–"
        rows.append((names, length, volume, percent_text(share(indices)), _WHY_NOT[first.reason]))
    numbers = [Column("Round trip", 0.14, True), Column("Volume", 0.16, True), Column("Share", 0.11, True)]
    pages.table([Column("Between", 0.31), *numbers, Column("Why not", 0.28)], rows)
