"""The stations, one by one."""

from collections.abc import Callable

from frlp_desktop.formats.exporting.stations import Station
from frlp_desktop.model.wording import counted, measure_text, one_line, share_text, short_number
from frlp_desktop.sizing.fullness import fullness_text
from frlp_desktop.sizing.sizes import Size
from frlp_desktop.sizing.wording import Figure, charger_noun, figures, total
from frlp_desktop.ui.rendering.pages import Column, Pages
from frlp_desktop.ui.rendering.sections.subject import Subject

_Cells = dict[str, Callable[[Station], str]]  # by title
_LONG_LIST = 20
_ALIKE = {
    ("Lost without", "0.00 %"): "Here nothing is lost without any single one.",
    ("For spacing", "Needed"): "The spacing rule needs every one.",
}


def stations(pages: Pages, subject: Subject) -> None:
    instance, scenario = subject.evaluation.instance, subject.evaluation.scenario
    sized, explanation = figures(instance, scenario), _explanation(subject)
    for kind, is_new in (("New", True), ("Existing", False)):
        if not (listed := subject.ranked(is_new)):
            continue
        pages.heading(f"{kind} stations")
        cells = _cells(subject, listed, sized)
        pages.lead(" ".join([explanation, *_taken_out(cells, listed), _idle_text(subject, listed)]))
        explanation = "In the same order."
        rows = [[_name(subject, each), *(cell(each) for cell in cells.values())] for each in listed]
        if sized and len(listed) > 1:
            whole = total(each.size for each in listed if each.size)
            sums = {figure.title: figure.text(whole) for figure in sized if figure.of(whole) is not None}
            if "Site's cost" in cells:
                sums["Site's cost"] = f"{subject.evaluation.cost:,.10g}"
            rows.append(["Together", *(sums.get(title, "") for title in cells)])
        pages.table([Column("Station"), *(Column(title, numeric=True) for title in cells)], rows)


def _taken_out(cells: _Cells, listed: list[Station]) -> list[str]:
    """A column that would say one thing page after page becomes a sentence, and leaves room for names."""
    sentences = []
    for (title, text), sentence in _ALIKE.items():
        if title in cells and len(listed) > _LONG_LIST and set(map(cells[title], listed)) == {text}:
            del cells[title]
            sentences.append(sentence)
    return sentences


def _idle_text(subject: Subject, listed: list[Station]) -> str:
    idle = sum(bool(each.size and each.size.chargers and not each.size.stops) for each in listed)
    if not idle:
        return ""
    return (
        f"No stop is counted at {counted(idle, 'station')}, which the spacing rule gives one "
        f"{charger_noun(subject.evaluation.scenario)} each: of stations that suit a trip equally, one is "
        "given all its stops."
    )


def _explanation(subject: Subject) -> str:
    instance, scenario = subject.evaluation.instance, subject.evaluation.scenario
    text = (
        f"In order of “Lost without”: the share of all {measure_text(scenario)} that is no longer served if "
        "only that station closes. It is small where another station could step in. Equal ones go by use. "
    )
    if not figures(instance, scenario):
        text += (
            "“Used by” is the share that stops there. Visits, and the distance that they recharge, are for "
            "the period of the volumes. "
        )
    elif instance.trips_estimated:
        text += "All sizes are estimates, as the traffic is. "
    return text.strip()


def _cells(subject: Subject, listed: list[Station], sized: list[Figure]) -> _Cells:
    cells: _Cells = {"Lost without": lambda each: share_text(each.percent_lost).replace("under", "<")}
    if subject.evaluation.scenario.max_gap is not None:
        cells["For spacing"] = lambda each: "Needed" if each.keeps_spacing else "–"
    if subject.evaluation.assignment:
        cells["Of capacity"] = lambda each: fullness_text(each.fullness.percent if each.fullness else None)
    if not sized:
        cells["Used by"] = lambda each: share_text(each.load.percent)
        recharged = f"Recharged, {subject.evaluation.instance.unit}".strip(", ")
        cells["Visits"] = lambda each: short_number(each.load.visits)
        cells[recharged] = lambda each: short_number(each.load.recharged)
    cells |= {figure.title: _of_size(figure) for figure in sized}
    if any(each.is_new and each.node.cost != 1 for each in listed):
        cells["Site's cost"] = lambda each: f"{each.node.cost:,.10g}"
    return cells


def _of_size(figure: Figure) -> Callable[[Station], str]:
    return lambda station: figure.text(station.size or Size(0))


def _name(subject: Subject, station: Station) -> str:
    node, name = station.node, subject.name_of(station.node.id)
    details = [] if name == node.id else [f"id {one_line(node.id, 20)}"]
    if node.x is not None and node.y is not None and subject.evaluation.instance.geographic:
        details.append(f"{abs(node.y):.3f}° {'NS'[node.y < 0]}, {abs(node.x):.3f}° {'EW'[node.x < 0]}")
    elif node.x is not None:
        details.append(f"{node.x:.8g}, {node.y:.8g}")
    return f"{name}\t{' · '.join(details)}"
