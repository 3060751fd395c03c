"""How the plan meets the rules, and what it does for each region."""

from dataclasses import replace

import numpy as np

from frlp_desktop.model.wording import measure_text, one_line
from frlp_desktop.model.wording.rules import floor_text, spacing_text
from frlp_desktop.routing.rules.verdict import Verdict, verdict_on
from frlp_desktop.studies.findings import Table
from frlp_desktop.studies.rule_findings import verdict_tables
from frlp_desktop.ui.canvas.drawing import MapDrawing
from frlp_desktop.ui.canvas.layers.basic import Layer
from frlp_desktop.ui.canvas.layers.rules import RegionLayer, RegionTags, SpacingLayer
from frlp_desktop.ui.rendering.pages import Column, Pages
from frlp_desktop.ui.rendering.sections.subject import Subject

_MOST_STRETCHES = 15
_MAP_HEIGHTS = 260, 560
_WORDY = {"corridor": 2.0, "region": 2.2, "from_label": 2.6, "to_label": 2.6, "can_be_mended": 1.8}
_ONLY_SPACING = "Only the spacing is checked. What a law says of power, dates or access is not."


def rules(pages: Pages, subject: Subject) -> None:
    verdict = verdict_on(subject.evaluation, subject.watch.stop)
    if verdict.spacing is None:
        return
    instance, tables = verdict.instance, _tables(verdict)
    pages.heading("Spacing rule")
    pages.lead(f"{spacing_text(verdict.scenario, instance.unit)}. {verdict.spacing_text()} {_ONLY_SPACING}")
    layer = SpacingLayer()
    layer.set(verdict.spacing, np.arange(len(instance.roads)))
    _map(pages, subject, layer)
    _table(pages, tables["corridors"])
    if (stretches := tables["stretches"]).rows:
        pages.heading("Long stretches")
        if len(stretches.rows) > _MOST_STRETCHES:
            count = f"{len(stretches.rows):,}{'' if verdict.spacing.is_list_whole else ' or more'}"
            order = "the longest" if verdict.spacing.complies else "the longest, with those to mend first"
            pages.lead(f"{_MOST_STRETCHES} of {count}: {order}. The workbook lists the others too.")
        _table(pages, replace(stretches, rows=stretches.rows[:_MOST_STRETCHES]))


def regions(pages: Pages, subject: Subject) -> None:
    verdict = verdict_on(subject.evaluation, subject.watch.stop)
    if not any(region.share for region in verdict.regions):
        return
    pages.heading("Regions")
    floor = f" {floor_text(verdict.scenario)}. {verdict.floor_text()}" if verdict.floor_text() else ""
    pages.lead(
        f"How much is served of the {measure_text(verdict.scenario)} that starts in each region.{floor} "
        "The shading covers the ground nearest to a region's nodes, and does not follow its borders. "
        "“Of the possible” is what is served, of what all sites together could serve."
    )
    layer = RegionLayer()
    layer.set(verdict.regions)
    _map(pages, subject, layer, RegionTags(layer))
    _table(pages, _tables(verdict)["regions"])


def _tables(verdict: Verdict) -> dict[str, Table]:
    return {table.name: table for table in verdict_tables(verdict)}


def _map(pages: Pages, subject: Subject, *layers: Layer) -> None:
    """Without the traffic and the names of the first page's, which would hide what it is about."""
    drawing = MapDrawing(subject.drawing.geometry)
    drawing.stations.stations, drawing.names.visible = (
        subject.evaluation.stations,
        not drawing.geometry.geographic,
    )
    drawing.layers += layers
    across, up = np.ptp(drawing.geometry.points, axis=0) + 1e-9
    height = float(np.clip(130 + (pages.width - 110) * up / across, *_MAP_HEIGHTS))
    pages.figure(height, lambda painter, width, height: drawing.paint(painter, width, height, scale=0.8))


def _table(pages: Pages, table: Table) -> None:
    weights = [_WORDY.get(column.key, 1.2) for _, column in table.shown]
    columns = [
        Column(column.title, weight / sum(weights), column.key not in _WORDY)
        for (_, column), weight in zip(table.shown, weights, strict=True)
    ]
    pages.table(
        columns, [[one_line(column.text(row[at]), 60) for at, column in table.shown] for row in table.rows]
    )
