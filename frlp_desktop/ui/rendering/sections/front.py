"""The first page, which must stand alone."""

from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from frlp_desktop.formats.exporting.stations import sizes_of
from frlp_desktop.formats.exporting.summary import caveats, goal_text, headline_text, proof_text, rules_text
from frlp_desktop.model.scenario import Journey
from frlp_desktop.model.wording import (
    counted,
    length_text,
    measure_text,
    one_line,
    percent_text,
    share_won,
)
from frlp_desktop.routing.rules.verdict import verdict_on
from frlp_desktop.sizing.fullness import capacity_text
from frlp_desktop.sizing.wording import assumed, charger_noun, question, total_texts
from frlp_desktop.studies.rule_findings import cost_text, with_the_rules
from frlp_desktop.ui.rendering.pages import Pages
from frlp_desktop.ui.rendering.sections.subject import Subject
from frlp_desktop.ui.toolkit.gain_bar import paint_gain
from frlp_desktop.ui.toolkit.theme import LIGHT

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation


_NAMED = 6
_WARNINGS = 3
_LEAST_MAP = 260


def front_page(pages: Pages, subject: Subject) -> None:
    evaluation, drawing = subject.evaluation, subject.drawing
    percent = evaluation.served_percent

    def bar(painter: QPainter, width: float, height: float) -> None:
        paint_gain(painter, QRectF(0, 0, width, height), evaluation.served_anyway_percent, percent, LIGHT)

    def the_map(painter: QPainter, width: float, height: float) -> None:
        drawing.paint(painter, width, height, scale=0.9)

    pages.text("Where to build stations", 13, color=LIGHT.muted, after=0)
    pages.text(subject.title, 28 if len(subject.title) < 40 else 18, bold=True, after=8)
    pages.text(headline_text(evaluation), 18, bold=True)
    if evaluation.instance.demands:
        pages.figure(9, bar, after=12)
    pages.point("The decision", _decision(subject))
    if evaluation.instance.demands:
        pages.point("What it wins", _winnings(evaluation))
    if full := capacity_text(evaluation):
        pages.point("Capacity", full)
    if rules := rules_text(evaluation):
        rules = f"{rules} {_cost_of_rules(subject)}".strip()
        pages.point("The rules", rules, LIGHT.text if verdict_on(evaluation).is_met else LIGHT.warning)
    pages.point("What it costs", _means(subject))
    pages.point("How sure it is", proof_text(subject.result))
    if warnings := caveats(evaluation, subject.result):
        lines = [one_line(each, 260) for each in warnings[:_WARNINGS]]
        if lines != warnings:
            lines.append(f"“About these figures” has all {len(warnings)} in full.")
        pages.point("Take care", "\n".join(lines), LIGHT.warning)
    across, up = np.ptp(drawing.geometry.points, axis=0) + 1e-9
    fitting = 130 + (pages.width - 110) * up / across
    pages.figure(6, lambda *_: None, after=0)
    pages.figure(max(_LEAST_MAP, min(fitting, pages.room)), the_map, after=0)
    pages.end_page()


def _decision(subject: Subject) -> str:
    ranked = subject.ranked(new=True)
    names = [one_line(subject.name_of(station.node.id), 40) for station in ranked]
    build = f"Build {counted(len(names), 'new station')}" if names else "Build no new station"
    if existing := len(subject.stations) - len(names):
        build += f", beside the {existing:,} that exist{'s' * (existing == 1)}"
    if len(names) > _NAMED:
        if needed := sum(station.keeps_spacing for station in ranked):
            build += f". The spacing rule needs {'all' if needed == len(names) else f'{needed:,}'} of them"
        first = "Those that matter most" if ranked[0].percent_lost else "The most used"
        build += f". {first}: {'; '.join(names[:_NAMED])}" if subject.evaluation.served_percent else ""
    elif names:
        build += f": {'; '.join(names)}"
    return f"{build}." + (
        f" The goal: {goal_text(subject.result.scenario).lower()}." if subject.result else ""
    )


def _cost_of_rules(subject: Subject) -> str:
    """Blank unless the study on show set this very question against the same without rules."""
    study, result = subject.study, subject.result
    if study is None or result is None or not with_the_rules(study):
        return ""
    free, ruled = (point.result for point in study.points)
    is_this = ruled and ruled.scenario.changed(sizing=None) == result.scenario.changed(sizing=None)
    if free and ruled and is_this:
        return cost_text(free, ruled)
    return ""


def _winnings(evaluation: "Evaluation") -> str:
    anyway, served = evaluation.served_anyway_percent, evaluation.served_percent
    measure = measure_text(evaluation.scenario)
    reach = f"with a range of {length_text(evaluation.scenario.range, evaluation.instance.unit)}"
    if anyway >= 100:
        return f"Everything is served without a new station, {reach}."
    if not anyway:
        text = f"{percent_text(served)} of {measure} is served {reach}. Without new stations, none is"
        if evaluation.scenario.journey is Journey.REPEATED:
            return f"{text}, since no vehicle is taken to charge at home or a depot."
        return f"{text}."
    return (
        f"{percent_text(anyway)} needs no new station, {reach}. The stations win "
        f"{percent_text(share_won(anyway, served))} of the remaining {measure}, "
        f"which adds {served - anyway:.2f} points."
    )


def _means(subject: Subject) -> str:
    evaluation = subject.evaluation
    instance, scenario, count = evaluation.instance, evaluation.scenario, len(evaluation.stations)
    sites = counted(count, "site") + (
        "" if evaluation.cost == count else f", costing {evaluation.cost:,.10g}"
    )
    sizes = sizes_of(subject.stations)
    fleet, assumptions, noun = [], assumed(instance, scenario), charger_noun(scenario)
    if price := assumptions.get(f"A {noun} costs"):
        fleet = [f"That is if {assumptions['Fleet']}, and a {noun} costs {price}."]
    elif sizes:
        fleet = [f"That is if {assumptions['Fleet']}. No price is given for a {noun}."]
    return " ".join(
        [f"{sites}.", *total_texts(instance, scenario, sizes), *fleet, question(instance, scenario)]
    )
