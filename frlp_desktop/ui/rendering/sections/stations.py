"""The stations, one by one."""

from typing import TYPE_CHECKING

from frlp_desktop.formats.exporting.results import station_table
from frlp_desktop.geography.naming import label_of
from frlp_desktop.model.wording import (
    measure_text,
    one_line,
    percent_text,
    short_number,
)
from frlp_desktop.ui.rendering.pages import Column, Pages
from frlp_desktop.ui.rendering.sections.subject import Subject
from frlp_desktop.ui.toolkit.theme import LIGHT

if TYPE_CHECKING:
    pass


def stations(pages: Pages, subject: Subject) -> None:
    evaluation, driving = subject.evaluation, subject.driving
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
    pages.lead(f"{explanation} A trip may stop at several stations.")
    pages.table([*columns, Column("Cost", 0.13, True), Column("Used by", 0.11, True)], rows)
    pages.heading("Station load")
    pages.text("In the period that the trips' volumes are for.", 11, color=LIGHT.muted)
    recharged = f"Distance recharged, {evaluation.instance.unit}".strip(", ")
    pages.table([Column("Site", 0.5), Column("Visits", 0.2, True), Column(recharged, 0.3, True)], loads)
