"""TNTP, the format of the Transportation Networks for Research collection."""

import re
from pathlib import Path
from typing import Any

from frlp_desktop.formats import limits
from frlp_desktop.formats.files import located
from frlp_desktop.formats.options import ImportOptions, Role
from frlp_desktop.formats.readers.decoding import read_text
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.tables.headers import match_columns, speed_unit_in, time_unit_in, unit_named
from frlp_desktop.formats.tables.sheet import NO_TEXT, Sheet
from frlp_desktop.formats.tables.values import looks_numeric, parse_number
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError, checked_count

_PART = re.compile(r"[_\-. ]?(net|trips|nodes?)$", re.IGNORECASE)
_STANDARD_COLUMNS = ["init_node", "term_node", "capacity", "length", "free_flow_time"]
_ORIGIN = re.compile(r"origin\s+(\S+)", re.IGNORECASE)

Lines = list[tuple[int, str]]


def _file_set(path: Path, beside: list[Path]) -> list[Path]:
    """The net, trips and node files that share this one's name."""
    stem = _PART.sub("", path.stem).lower()
    kin = (
        other
        for other in beside
        if other.suffix.lower() in (".tntp", ".geojson") and _PART.search(other.stem)
    )
    return [path, *(other for other in kin if _PART.sub("", other.stem).lower() == stem and other != path)]


def _network_name(path: Path) -> str:
    return _PART.sub("", path.stem) or path.stem


def read_tntp(path: Path, options: ImportOptions, watch: Watch) -> list[Sheet]:
    report = Report()
    text = read_text(path, options.encoding, report)
    limits.check(max(text.count("\n"), text.count("\r"), text.count(";")), limits.ROWS, path.name, "rows")
    metadata: dict[str, str] = {}
    comments: list[str] = []
    lines: Lines = []
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        line = line.strip()
        if line.startswith("<") and ">" in line:
            key, _, value = line[1:].partition(">")
            metadata[" ".join(key.upper().split())] = value.strip()
        elif line.startswith("~"):
            comments += [] if lines else [line[1:]]
        elif line.strip(";"):
            lines.append((number, line.partition("~")[0]))
    if "TOTAL OD FLOW" in metadata or (lines and _ORIGIN.match(lines[0][1])):
        sheets = [_trips(path, lines, metadata, report, watch)]
    elif "NUMBER OF LINKS" in metadata or path.stem.lower().endswith("net"):
        sheets = _network(path, lines, metadata, comments)
    elif path.stem.lower().endswith(("node", "nodes")):
        sheets = [_positions(path, lines)]
    else:
        report.tally(Kind.SKIPPED, "TNTP files that hold no links, trips or nodes", path.name)
        sheets = [Sheet(path, [])]
    sheets[0].report = report
    return sheets


def _sheet(
    path: Path, role: Role, header: list[str], rows: list[tuple[int, list[str]]], **known: Any
) -> Sheet:
    cells: list[Any] = [header, *(row for _, row in rows)]
    numbers = [0, *(number for number, _ in rows)]
    return Sheet(path, cells, role=role, row_word="line", row_numbers=numbers, decimal="point", **known)


def _split(lines: Lines) -> list[tuple[int, list[str]]]:
    return [(number, line.replace(";", " ").split()) for number, line in lines]


def _stated(metadata: dict[str, str], key: str, path: Path) -> int | None:
    with located(path.name):
        return checked_count(f"<{key}>", metadata[key], 0) if key in metadata else None


def _in_brackets(after: str, text: str) -> str:
    found = re.search(rf"(?:{after})\s{{0,3}}\(([^)]{{1,20}})\)", text, re.IGNORECASE)
    return found[1] if found else ""


def _network(path: Path, lines: Lines, metadata: dict[str, str], comments: list[str]) -> list[Sheet]:
    links = _split(lines)
    titles = comments[-1] if comments else ""
    if links and links[0][1] and not any(map(looks_numeric, links[0][1])):
        titles, links = lines[0][1], links[1:]
    header = [title.strip() for title in titles.strip("; \t").split("\t" if "\t" in titles.strip() else None)]
    if not match_columns(Role.ROADS, header)[0].keys() >= {"from", "to", "length"} or (
        links and len(header) != len(links[0][1])
    ):
        header = _STANDARD_COLUMNS
    stated = _stated(metadata, "NUMBER OF LINKS", path)
    if stated not in (None, len(links)):
        raise InputError(
            f"{path.name} has {len(links):,} links, but its <NUMBER OF LINKS> is {stated:,}. "
            "If the file is complete, correct that line."
        )
    captions = f"{metadata.get('ORIGINAL HEADER')} {titles}"
    units = {
        "unit": unit_named(_in_brackets("length", captions)),
        "time_unit": time_unit_in(_in_brackets("time|fftt", captions)),
        "speed_unit": speed_unit_in(_in_brackets("speed|limit", captions)),
    }
    roads = _sheet(path, Role.ROADS, header, links, name="links", oneway=True, **units)

    first_through = _stated(metadata, "FIRST THRU NODE", path) or 1
    columns = match_columns(Role.ROADS, header)[0]
    ends = {cells[at] for _, cells in links for at in (columns["from"], columns["to"]) if at < len(cells)}
    numbers = {int(end) for end in ends if re.fullmatch(r"[0-9]{1,15}", end)}
    zone_count = _stated(metadata, "NUMBER OF ZONES", path) or 0
    limits.check(zone_count, limits.ROWS // 10, path.name, "zones")
    if (
        2 * sum(0 < number <= zone_count for number in numbers) >= zone_count
    ):  # or else zones are numbered otherwise
        numbers.update(range(1, zone_count + 1))
    nodes = [(1, [str(number), "zone" if 0 < number < first_through else ""]) for number in sorted(numbers)]
    return [roads, _sheet(path, Role.NODES, ["id", "site"], nodes, name="nodes and zones")]


def _positions(path: Path, lines: Lines) -> Sheet:
    rows = _split(lines)
    headed = rows and not any(map(looks_numeric, rows[0][1]))
    return _sheet(path, Role.NODES, rows.pop(0)[1] if headed else ["node", "x", "y"], rows)


def _trips(path: Path, lines: Lines, metadata: dict[str, str], report: Report, watch: Watch) -> Sheet:
    rows: list[tuple[int, list[str]]] = []
    faults: list[tuple[str, str]] = []
    origin, total, empty = "", 0.0, 0
    for number, line in watch.over(lines, f"Reading {path.name}", len(lines)):
        if found := _ORIGIN.match(line):
            origin, line = found[1], line[found.end() :]
        for entry in filter(str.strip, line.split(";")):
            destination, colon, volume = map(str.strip, entry.partition(":"))
            try:
                if not (origin and colon):
                    raise InputError(
                        f"expected Origin, then 'destination : volume;', not {entry.strip()!r:.40}"
                    )
                amount = 0 if volume in NO_TEXT else parse_number(volume, "volume", "point")
            except InputError as error:
                faults.append((f"{path.name}, line {number}", error.args[0]))
                continue
            total += amount
            if not amount:
                empty += 1
            elif destination == origin:
                report.tally(Kind.SKIPPED, "Trips from a place to itself", origin)
            else:
                rows.append((number, [origin, destination, volume]))
    if empty:
        report.add(Kind.SKIPPED, f"{path.name}: {empty:,} entries with a volume of 0")
    stated = metadata.get("TOTAL OD FLOW", "")
    if re.fullmatch(r"[0-9]++\.?[0-9]*", stated) and abs(float(stated) - total) > 1 + total / 1000:
        text = f"{path.name}: its volumes add up to {total:,.1f}, but its <TOTAL OD FLOW> is {stated}"
        report.warn(text, doubt="total")
    return _sheet(path, Role.TRIPS, ["origin", "destination", "volume"], rows, faults=faults)


FORMAT = Format((".tntp",), read_tntp, file_set=_file_set, network_name=_network_name)
