"""The first page, which must stand alone."""

from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from frlp_desktop.formats.exporting.summary import caveats, proof_text
from frlp_desktop.model.wording import (
    measure_text,
    one_line,
    percent_text,
    plan_text,
    share_won,
)
from frlp_desktop.ui.rendering.pages import Pages
from frlp_desktop.ui.rendering.sections.subject import Subject
from frlp_desktop.ui.toolkit.gain_bar import paint_gain
from frlp_desktop.ui.toolkit.theme import LIGHT

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation


def front_page(pages: Pages, subject: Subject) -> None:
    evaluation, result, drawing, title = subject.evaluation, subject.result, subject.drawing, subject.title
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
    pages.figure(max(240, min(fitting, pages.room)), the_map, after=0)
    pages.end_page()


def _winnings(evaluation: "Evaluation") -> str:
    anyway, served = evaluation.served_anyway_percent, evaluation.served_percent
    if anyway >= 100:
        return "No new station is needed: everything is served without one."
    won, measure = percent_text(share_won(anyway, served)), measure_text(evaluation.scenario)
    return (
        f"{percent_text(anyway)} needs no new station. The stations win {won} of the remaining {measure}, "
        f"which adds {served - anyway:.2f} points."
    )
