"""Road lengths held against the positions: their unit, missing ones, and implausible ones."""

from collections.abc import Mapping
from dataclasses import replace
from statistics import median

from frlp_desktop.formats.coordinates import line_lengths
from frlp_desktop.formats.importing.network.positions import misplaced_nodes, seem_swapped
from frlp_desktop.formats.importing.network.roads import Arc
from frlp_desktop.formats.importing.network.times import timer
from frlp_desktop.formats.options import Question
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.tables.asides import unit_of
from frlp_desktop.formats.tables.headers import heading
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance, Node, Road
from frlp_desktop.model.network.doubts import POSITION, PROJECTED_UNIT, UNIT
from frlp_desktop.model.network.fit import CREDIBLE_WINDING, LONGEST_TYPICAL_KM
from frlp_desktop.model.network.geometry import (
    METRES_IN,
    UNIT_NAMES,
    position,
    straight_distance,
    unit_factor,
)
from frlp_desktop.model.wording import length_text

_USUAL_WINDING = (0.95, 1.5)  # a network's typical road against the straight line
_GROSS = 50  # times too long or too short, for a single road


def _direct(arc: Arc, nodes: Mapping[str, Node], geographic: bool) -> float | None:
    if arc.drawn is not None:
        return arc.drawn
    a, b = position(nodes[arc.start]), position(nodes[arc.end])
    return straight_distance(a, b, geographic) if a and b else None


def _scale(arcs: list[Arc], nodes: Mapping[str, Node], geographic: bool) -> float | None:
    """The typical length for each kilometre, or coordinate unit, between a road's ends."""
    sample = arcs[:: len(arcs) // 5000 + 1]
    ratios = [
        arc.length / direct for arc in sample if arc.length and (direct := _direct(arc, nodes, geographic))
    ]
    return median(ratios) if ratios else None


def _unit_fitting(scale: float) -> str:
    low, high = _USUAL_WINDING
    return next((unit for unit in METRES_IN if low <= scale * unit_factor(unit, "km") <= high), "")


def seem_geographic(arcs: list[Arc], nodes: Mapping[str, Node]) -> bool:
    """Whether positions called x and y are really longitude and latitude."""
    points = [point for node in nodes.values() if (point := position(node))]
    if not points or any(abs(x) > 180 or abs(y) > 85 for x, y in points):
        return False
    xs, ys = zip(*points, strict=True)
    if all(value == round(value, 2) for value in xs + ys):
        return False
    scale = _scale(arcs, nodes, geographic=True)
    compact = max(max(xs) - min(xs), max(ys) - min(ys)) < 3 and max(abs(xs[0]), abs(ys[0])) > 20
    return compact or bool(scale and _unit_fitting(scale))


def measured_roads(
    table: Table,
    arcs: list[Arc],
    nodes: Mapping[str, Node],
    geographic: bool,
    projected: bool,
    stated: str | None,
    reading: Reading,
) -> tuple[list[Road], str]:
    """The roads, each with a length, and the unit of those. `stated` is the source's own word on it."""
    report = reading.report
    unit = reading.options.length_unit or unit_of(table, "length") or table.sheet.unit or stated or ""
    if (
        not unit
        and "length" in table.columns
        and (remark := heading(table.heading(table.columns["length"])).remark)
    ):
        report.warn(f"{table.label}: lengths are in {remark!r}, which is not a known unit", "length_unit")
    measured = [Road(arc.start, arc.end, arc.length) for arc in arcs if arc.length and arc.drawn is None]
    draft = Instance(tuple(nodes.values()), tuple(measured), unit=unit, geographic=geographic)
    if misplaced := misplaced_nodes(draft, report):
        nodes = {**nodes, **{node: replace(nodes[node], x=None, y=None) for node in misplaced}}
    scale = _scale(arcs, nodes, geographic)
    per_direct = scale or 1.0
    if geographic and scale is None:
        unit = unit or ("km" if stated is None else "")
        per_direct = unit_factor("km", unit)
    elif scale and seem_swapped(draft, misplaced):
        text = (
            "Longitude and latitude seem to be swapped: the lengths in "
            f"{table.label} fit only the other way round"
        )
        other = _unit_fitting(scale) if unit else ""
        text += f", or else in {UNIT_NAMES[other]}" if other not in ("", unit) else ""
        report.warn(text, "node_columns", doubt=POSITION)
    elif geographic and scale:
        unit, per_direct = _unit_on_globe(table, unit, stated, scale, report)
    elif unit in METRES_IN:
        _check_unit_on_plane(table, arcs, unit, scale if projected else None, report)
    roads, minutes = [], timer(table, arcs, unit, reading)
    for arc in reading.watch.over(arcs, "Checking lengths", len(arcs)):
        direct = _direct(arc, nodes, geographic) if geographic or arc.length is None else None
        if projected and geographic and direct and arc.length is None and arc.drawn is None:
            ends = [position(nodes[end]) or (0, 0) for end in (arc.start, arc.end)]
            direct = line_lengths([ends], geographic)[0]  # as exact as the projection was
        try:
            length = (
                arc.length if arc.length is not None else _filled(table, arc, direct, per_direct, reading)
            )
            texts = {
                name: arc.record[name]
                for name in ("name", "number", "kind", "corridor")
                if name in arc.record
            }
            time = minutes(arc, length)
            roads.append(
                Road(
                    arc.start,
                    arc.end,
                    length,
                    oneway=arc.oneway,
                    auto_length=arc.auto_length,
                    time=time,
                    shape=arc.shape,
                    **texts,
                )
            )
        except InputError as error:
            reading.refuse(table.sheet.place(arc.row), error)
        if (
            arc.length
            and direct
            and direct > 1
            and scale
            and not 1 / _GROSS < arc.length / direct / scale < _GROSS
        ):
            example = f"{table.sheet.place(arc.row)}: {arc.length:g}, with ends {direct:,.1f} km apart"
            report.tally(
                Kind.WARNING,
                "Roads whose length is far from what their positions suggest",
                example,
                doubt="length",
            )
    return roads, unit


def _unit_on_globe(
    table: Table, unit: str, stated: str | None, scale: float, report: Report
) -> tuple[str, float]:
    """The unit, and the length that a kilometre between a road's ends stands for."""
    fitting = _unit_fitting(scale)
    if not unit and fitting and stated is None:
        unit = fitting
        report.add(Kind.READ, f"Lengths are in {UNIT_NAMES[unit]}, going by the positions", "length_unit")
    elif not unit and stated is None:
        report.warn(f"{table.label}: going by the positions, the lengths are in no usual unit", "length_unit")
    winding = scale * unit_factor(unit, "km")
    credible = CREDIBLE_WINDING[0] <= winding <= CREDIBLE_WINDING[1]
    if unit in METRES_IN and not credible:
        _doubt_unit(
            table,
            unit,
            f"{float(f'{winding:.3g}'):,g} times the distance between its ends",
            [fitting],
            report,
        )
    actual = unit if unit in METRES_IN and credible else fitting
    return unit, unit_factor("km", actual) if actual else scale


def _check_unit_on_plane(
    table: Table, arcs: list[Arc], unit: str, scale: float | None, report: Report
) -> None:
    """`scale` is given only if the positions are true to scale, which makes them metres or feet."""
    low, high = CREDIBLE_WINDING
    typical = median([arc.length for arc in arcs if arc.length] or [0])
    if scale and not any(low <= scale * unit_factor(unit, each) <= high for each in ("m", "ft")):
        fitting = [each for each in ("ft", "m") if low <= scale <= high]
        text = f"{length_text(typical, unit)} long, which the positions rule out"
        _doubt_unit(table, unit, text, fitting, report, PROJECTED_UNIT)
    elif typical * unit_factor(unit, "km") > LONGEST_TYPICAL_KM:
        _doubt_unit(table, unit, f"{length_text(typical, unit)} long", ["ft", "m"], report)


def _doubt_unit(
    table: Table, unit: str, typical: str, fitting: list[str], report: Report, kind: str = UNIT
) -> None:
    text = (
        f"{table.label}: lengths are said to be in {UNIT_NAMES[unit]}, but the typical road is then {typical}"
    )
    others = " or ".join(UNIT_NAMES[each] for each in fitting if each not in ("", unit))
    report.warn(f"{text}. They look like {others}" if others else text, "length_unit", doubt=kind)


def _filled(table: Table, arc: Arc, direct: float | None, per_direct: float, reading: Reading) -> float:
    if direct is None:
        raise Question(f"length is empty, and {arc.start} or {arc.end} has no position to measure from")
    if arc.drawn is None:
        what = "Roads without a length, given the straight distance between their ends"
        reading.report.tally(Kind.WARNING, what, table.sheet.place(arc.row), doubt="straight-length")
    else:
        reading.report.add(
            Kind.READ, f"{table.label}: lengths that it does not state are measured along the lines"
        )
    return direct * per_direct
