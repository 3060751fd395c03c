"""The PDF report for a committee. It needs no window."""

import os
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QBuffer, QLocale, QMarginsF
from PySide6.QtGui import QPageSize, QPainter, QPdfWriter

from frlp_desktop import __version__
from frlp_desktop.formats.exporting.driving import driving_of
from frlp_desktop.formats.exporting.stations import stations_of
from frlp_desktop.formats.files import write_bytes
from frlp_desktop.formats.watch import UNWATCHED, Watch
from frlp_desktop.geography.naming import has_nameless_sites
from frlp_desktop.model.result import Result
from frlp_desktop.model.study import Study
from frlp_desktop.ui.rendering.pages import Pages
from frlp_desktop.ui.rendering.pictures import plan_drawing, start_qt
from frlp_desktop.ui.rendering.sections.coverage import coverage, unserved
from frlp_desktop.ui.rendering.sections.front import front_page
from frlp_desktop.ui.rendering.sections.method import assumed
from frlp_desktop.ui.rendering.sections.rules import regions, rules
from frlp_desktop.ui.rendering.sections.stations import stations
from frlp_desktop.ui.rendering.sections.study import sweep_or_rollout
from frlp_desktop.ui.rendering.sections.subject import Subject

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation

_MOST_NAMED = 30  # beyond that, names like "near Kassel, 5 km S" hide the map, and towns say more
# In the order of the report. A section that has nothing to say adds nothing.
SECTIONS = (
    front_page,
    stations,
    rules,
    regions,
    coverage,
    unserved,
    sweep_or_rollout,
    assumed,
)


def write_report(
    evaluation: "Evaluation",
    target: str | os.PathLike[str],
    result: Result | None = None,
    watch: Watch = UNWATCHED,
    study: Study | None = None,
) -> None:
    """`result` is the solve that found these stations, if one did. Any thread may call this."""
    start_qt()
    driving = driving_of(evaluation, watch)
    studied = stations_of(evaluation, driving, watch)
    watch.step("Drawing the map")
    drawing = plan_drawing(evaluation, watch.stop)
    drawing.stations.named = len(studied) <= _MOST_NAMED or not has_nameless_sites(evaluation.instance)
    subject = Subject(evaluation, result, driving, studied, drawing, study, watch)
    content = QBuffer()
    content.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(content)
    writer.setPageSize(QPageSize(_local_paper()))
    writer.setPageMargins(QMarginsF())
    writer.setResolution(96)
    writer.setTitle(subject.title)
    writer.setCreator(f"FRLP Desktop {__version__}")
    footer = f"{subject.title} · {date.today().isoformat()} · FRLP Desktop {__version__}"
    with QPainter(writer) as painter:
        pages = Pages(writer, painter, footer)
        for section in SECTIONS:
            section(pages, subject)
    watch.step("Writing the report")
    write_bytes(Path(target), bytes(content.data().data()))


def _local_paper() -> QPageSize.PageSizeId:
    uses_letter = QLocale.system().territory() in (QLocale.Country.UnitedStates, QLocale.Country.Canada)
    return QPageSize.PageSizeId.Letter if uses_letter else QPageSize.PageSizeId.A4
