"""Which coordinate system each table's positions are in, and bringing them to longitude and latitude."""

import math
from contextlib import suppress
from dataclasses import replace
from statistics import median
from typing import Any

from frlp_desktop.formats.coordinates import WGS84, System, as_array, plain_code, system_named
from frlp_desktop.formats.files import located
from frlp_desktop.formats.importing.survey import Survey
from frlp_desktop.formats.options import Question, Role
from frlp_desktop.formats.readers.features import are_degrees, lines_of
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables import values
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.formats.tables.sheet import Sheet, Table
from frlp_desktop.formats.tables.vocabulary import AXES, ONE_CELL
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.doubts import POSITION
from frlp_desktop.model.network.geometry import Point

_SAMPLE = 200
_STRAIGHT_METRES = 5000  # a longer straight line in a projection is a curve on our map


def on_the_globe(survey: Survey, reading: Reading, base: Instance | None) -> tuple[Survey, str]:
    """Also gives the system of the roads, or else of the nodes, unless that is plain degrees."""
    given = system_named(reading.options.crs) if reading.options.crs else None
    named = any(table.sheet.crs or table.sheet.is_layer for table in survey.tables if table.role)
    inherited = base.crs if base and base.geographic else ""
    if reading.options.positions == "plane" or not (given or named or inherited):
        return _on_a_plane(survey) if reading.options.positions == "plane" else survey, ""
    samples = {table: points for table in survey.tables if table.role and (points := _sample(table))}
    tables, crs = list(survey.tables), {}
    for table, points in samples.items():
        with located(table.label):
            system = _system(table, samples, given, inherited, reading)
        sheet = table.sheet
        if system:
            reading.watch.step(f"Converting the positions of {table.label}")
            _check(table, points, system, reading)
            sheet, crs[table.role] = converted(sheet, system), system.text
        elif are_degrees(points) and (given or sheet.crs):
            sheet = replace(sheet, geographic=True)
        tables[tables.index(table)] = replace(table, sheet=sheet)
    return replace(survey, tables=tuple(tables)), crs.get(Role.ROADS) or crs.get(Role.NODES) or ""


def _on_a_plane(survey: Survey) -> Survey:
    tables = (
        replace(t, sheet=replace(t.sheet, geographic=False)) if t.sheet.geographic else t
        for t in survey.tables
    )
    return replace(survey, tables=tuple(tables))


def _sample(table: Table) -> list[Point]:
    sheet, points = table.sheet, list[Point]()
    for row in table.data_rows[:: len(table.data_rows) // _SAMPLE + 1]:
        points += [sheet.lines[row][0][0]] if row in sheet.lines else []
        points += [sheet.areas[row].bounds[:2]] if row in sheet.areas else []
        with suppress(InputError):
            for names in (*AXES, *zip(ONE_CELL)):
                if table.columns.keys() >= set(names):
                    cells = [sheet.cell(row, table.columns[name]) for name in names]
                    halves = cells if cells[1:] else values.split_position(cells[0]) or ("", "")
                    x, y = map(_number, halves)
                    points.append((y, x) if names == ("latlon",) else (x, y))
    return points


def _number(cell: Any) -> float:
    """Near enough to tell degrees from metres, whatever the decimal mark."""
    with suppress(InputError):
        return values.parse_number(cell, "", "", likely_point=True)
    return values.parse_angle(cell, "")


def _system(
    table: Table, samples: dict[Table, list[Point]], given: System | None, inherited: str, reading: Reading
) -> System | None:
    """None leaves the positions as they are. The file's own word counts first, if it can be true."""
    sheet, in_degrees = table.sheet, are_degrees(samples[table])
    if sheet.crs:
        try:
            return _stated(table, in_degrees)
        except Question as question:
            if not given and sheet.row_word == "feature":
                raise
            if not given and sheet.crs_is_binding:
                raise Question(f"{question.args[0]}, or take positions as a plane", "crs") from None
            if not given:
                reading.report.warn(f"{table.label}: {question.args[0]}", "crs")
                return None
    if in_degrees:
        if sheet.is_layer and not given:
            text = "Layers that name no coordinate system, and were taken as longitude and latitude"
            reading.report.tally(Kind.READ, text, table.label)
        return given if given and given.in_degrees and given.text != WGS84 else None
    if given and given.in_degrees:
        raise Question(f"its positions are not degrees, as those of {given.name} are", "crs")
    if given:
        return given
    beside = (
        t.sheet.crs for t, points in samples.items() if t.sheet.crs and _overlap(points, samples[table])
    )
    for text in filter(None, (*beside, inherited)):
        with suppress(Question):
            if not (system := system_named(text)).in_degrees:
                text = f"{table.label} names no coordinate system, and was taken to be in {system.name} too"
                reading.report.warn(text, "crs")
                return system
    if sheet.is_layer:
        x, y = samples[table][0]
        text = f"it names no coordinate system, and a position like {x:.0f}, {y:.0f} is not in degrees"
        raise Question(
            f"{text}. Give the system's code, like EPSG:27700, or take positions as a plane", "crs"
        )
    return None


def _stated(table: Table, in_degrees: bool) -> System | None:
    system = None if plain_code(table.sheet.crs) == WGS84 else system_named(table.sheet.crs)
    if (system is None or system.in_degrees) != in_degrees:
        name, unit = (
            system.name if system else WGS84,
            "look like degrees" if in_degrees else "are not degrees",
        )
        raise Question(f"it is said to be in {name}, but its positions {unit}. Give the right system", "crs")
    return system


def _overlap(first: list[Point], second: list[Point]) -> bool:
    axes = zip(zip(*first, strict=True), zip(*second, strict=True), strict=True)
    spans = [(min(a), max(a), min(b), max(b)) for a, b in axes]
    slack = max(max(b - a, d - c) for a, b, c, d in spans) / 2
    return all(c <= b + slack and a <= d + slack for a, b, c, d in spans)


def _check(table: Table, points: list[Point], system: System, reading: Reading) -> None:
    lon, lat = system.to_globe(*map(median, zip(*points, strict=True)))
    if not math.isfinite(lon + lat):
        raise Question(f"{table.label}: in {system.name}, its positions are not on the globe", "crs")
    reading.report.tally(Kind.READ, f"Positions converted from {system.name}", table.label)
    if not system.is_made_for(lon, lat):
        text = (
            f"{table.label} lies at longitude {lon:.1f}, latitude {lat:.1f}, where {system.name} is not used"
        )
        reading.report.warn(text, "crs", doubt=POSITION)


def converted(sheet: Sheet, system: System) -> Sheet:
    """Its lines and areas at once. Positions in its cells are converted as they are read."""
    lines, areas = sheet.lines, sheet.areas
    if lines or areas:
        import numpy as np
        import shapely

        def convert(points: Any) -> Any:
            found = np.column_stack(system.to_globe(*points.T))
            if not (np.abs(found) <= (360, 90)).all():
                raise Question(f"{sheet.label}: in {system.name}, some positions are not on the globe", "crs")
            return found

        areas = dict(zip(areas, shapely.transform(np.array([*areas.values()], object), convert), strict=True))
    if lines:
        points, ends = as_array([line for parts in lines.values() for line in parts])
        convert(points)
        drawn = shapely.linestrings(points, indices=np.repeat(np.arange(len(ends)), np.diff(ends, prepend=0)))
        if not system.in_degrees:
            long = shapely.length(drawn) > (step := _STRAIGHT_METRES / system.metres)
            drawn[long] = shapely.segmentize(drawn[long], step)
        found = iter(lines_of(shapely.transform(drawn, convert)))
        lines = {row: [line for _ in parts for line in next(found)] for row, parts in lines.items()}
    return replace(sheet, lines=lines, areas=areas, geographic=True, projected=True, to_globe=system.to_globe)
