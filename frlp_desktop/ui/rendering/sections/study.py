"""A sweep or a roll-out of the same network."""

from functools import partial

from frlp_desktop.model.study import Kind
from frlp_desktop.model.wording import capitalised, one_line
from frlp_desktop.studies.findings import Table
from frlp_desktop.studies.reading import findings_of
from frlp_desktop.ui.rendering.charts import chart_height, paint_chart
from frlp_desktop.ui.rendering.pages import Column, Pages
from frlp_desktop.ui.rendering.sections.subject import Subject

REPORTED = (Kind.SWEEP, Kind.ROLLOUT)


def sweep_or_rollout(pages: Pages, subject: Subject) -> None:
    study = subject.study
    if study is None or study.kind not in REPORTED or len(study.unsolved) == len(study.points):
        return
    findings = findings_of(study)
    pages.heading(one_line(capitalised(study.title), 120))
    pages.lead(" ".join(findings.notes))
    for chart in findings.charts.values():
        if any(chart.curves.values()):
            pages.figure(chart_height(chart), partial(paint_chart, chart))
    _table(pages, findings.tables[0])
    if study.kind is Kind.ROLLOUT:
        phases: dict[int, list[str]] = {}
        for phase, station, *_ in findings.tables[1].rows:
            phases.setdefault(phase, []).append(subject.name_of(station))
        rows = [
            (str(phase), "; ".join(names[at : at + 30]))
            for phase, names in phases.items()
            for at in range(0, len(names), 30)
        ]
        pages.table([Column("Phase", 0.1), Column("Builds")], rows)


def _table(pages: Pages, table: Table) -> None:
    shown = [(at, column) for at, column in table.shown if column.key != "builds"]
    rows = [[one_line(column.text(row[at]), 80) for at, column in shown] for row in table.rows]
    pages.table([Column(column.title, 1 / len(shown), column.key != "status") for _, column in shown], rows)
