"""The SOURCE argument that commands share, and the flags for the choices of an import."""

import os
from argparse import SUPPRESS, Namespace
from collections.abc import Callable
from dataclasses import fields
from functools import partial
from itertools import zip_longest
from pathlib import Path

from frlp_desktop.cli.options import number
from frlp_desktop.cli.parser import IN_UNIT, Parser
from frlp_desktop.cli.terminal import note
from frlp_desktop.formats.options import (
    CHARGERS,
    COLUMN_OPTIONS,
    DELIMITERS,
    ROAD_CLASSES,
    TABLE_OPTIONS,
    TIME_UNITS,
    ImportOptions,
    Role,
    TableChoice,
)
from frlp_desktop.formats.report import Imported, Kind
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.geometry import METRES_IN
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.sizing import DAYS_IN
from frlp_desktop.sources import read

IMPORT_FLAGS = "trips existing length-unit skip-bad-rows gravity"  # for the first page of help
_TABLES = (
    "TABLE is FILE, FILE@SHEET or FILE@SHEET@A1:C90; without FILE it is in SOURCE. COLUMNS is like "
    "from=Tail,length=D (by header, letter or number) or, in order, -,length,from,to; A+B joins two "
    "columns into an id. A FILTER or MAP may start with nodes:, roads:, trips: or existing:."
)


def add_source_arguments(parser: Parser) -> None:
    parser.add_argument(
        "source", metavar="SOURCE", help="the network: a file or folder, example:NAME or library:NAME"
    )

    def group(title: str, remark: str | None = None) -> Callable[..., object]:
        return partial(parser.group(title, remark), default=SUPPRESS)

    add = group("tables, where the guess is wrong", _TABLES)
    for role, name in TABLE_OPTIONS.items():
        add(f"--{name}", action="append", metavar="TABLE", help=f"a file or sheet of the {role}")
        matrix = ", or the word matrix" if role is Role.TRIPS else ""
        flag = f"--{COLUMN_OPTIONS[role].replace('_', '-')}"
        add(flag, action="append", metavar="COLUMNS", help=f"the columns of the {role}{matrix}")
    add("--add-trips", action="append", metavar="TABLE", help="trips to add to the source's own")
    add("--where", action="append", metavar="FILTER", help="use only such rows: Status=open,built or kW>=50")
    add(
        "--map-values",
        action="append",
        metavar="MAP",
        help="what values mean: Type:SITE=zone,STATION=candidate",
    )

    add = group("reading")
    add("--encoding", metavar="NAME", help="of text files, such as cp1250")
    add("--delimiter", metavar="MARK", help=f"one character, or {', '.join(DELIMITERS)}")
    add("--decimal", choices=("point", "comma"), help="the decimal mark")
    add("--length-unit", choices=METRES_IN, help="what the lengths are in, whatever the file says")
    add("--to-unit", choices=METRES_IN, help="convert the lengths")
    add("--time-unit", choices=TIME_UNITS, help="what the roads' times are in, whatever the file says")
    add("--positions", choices=("lonlat", "plane"), help="what x and y are")
    add("--crs", metavar="CODE", help="the coordinate system where a file names none, like EPSG:27700")
    add("--direction", choices=("two-way", "one-way"), help="of roads that do not say")
    add(
        "--join-tolerance",
        type=number,
        metavar="METRES",
        help="join line ends this close, in metres, or on a plane in its coordinates' unit (default 5)",
    )
    add(
        "--snap-limit",
        type=number,
        metavar="DISTANCE",
        help=f"use the existing stations this near a node, in place of those near a road: {IN_UNIT}, "
        "or on a plane in its coordinates' unit",
    )
    add("--fill-lengths", action="store_true", help="take missing lengths from the positions")
    add("--add-missing-nodes", action="store_true", help="accept road ends that the node table lacks")
    add("--motor-roads-only", action="store_true", help="leave out footpaths and cycle tracks")
    add("--main-part-only", action="store_true", help="leave out what is cut off from the largest part")
    add("--skip-bad-rows", action="store_true", help="report faulty rows and go on without them")
    add(
        "--simplify",
        type=number,
        metavar="SPACING",
        help=f"merge chains of plain nodes down to this site spacing, {IN_UNIT}",
    )
    add("--gravity", type=number, metavar="EXPONENT", help="estimate the trips from weights, or else towns")
    add(
        "--gravity-min-distance",
        type=number,
        metavar="DISTANCE",
        help=f"no gravity trips shorter than this, {IN_UNIT}",
    )
    add("--gravity-total", type=number, metavar="VOLUME", help="scale the gravity trips to add up to this")
    add("--volumes-per", choices=DAYS_IN, help="the period that the trips' volumes are for")

    add = group("corridors and regions, where no column has them")
    add(
        "--corridor",
        action="append",
        metavar="[NAME=]ROADS",
        help="by road numbers or classes: core=A1,A7,trunk; without NAME each is its own",
    )
    add("--regions", metavar="FILE[@FIELD]", help="a layer of polygons, and the field that names them")

    add = group("OpenStreetMap extracts")
    classes = f"keep roads down to this: {', '.join(ROAD_CLASSES)} (default {ImportOptions.smallest_road})"
    add("--smallest-road", choices=ROAD_CLASSES, metavar="CLASS", help=classes)
    add(
        "--site-spacing",
        type=number,
        metavar="DISTANCE",
        help=f"a site about this often along main roads, {IN_UNIT}",
    )
    add("--ferries", action="store_true", help="keep car ferries, which use no range")
    add("--chargers", choices=CHARGERS, help="take these chargers as existing stations")


def load_source(arguments: Namespace) -> Instance:
    """Says on stderr what needs checking and what was left out."""
    imported = read_source(arguments)
    kinds = [Kind.WARNING, Kind.SKIPPED]
    if hasattr(arguments, "existing"):  # where each was put is part of the answer
        kinds.append(Kind.MERGED)
    for each in imported.report.notes(*kinds):
        note(f"{each.kind}: {each}")
    return imported.instance


def read_source(arguments: Namespace) -> Imported:
    flags = vars(arguments)
    given = {field.name: flags[field.name] for field in fields(ImportOptions) if field.name in flags}
    if "delimiter" in given:
        given["delimiter"] = (DELIMITERS | {"\\t": "\t"}).get(given["delimiter"], given["delimiter"])
    given |= {name: tuple(given[name]) for name in ("where", "map_values") if name in given}
    if given.keys() & {"gravity_min_distance", "gravity_total"}:
        given.setdefault("gravity", 1.0)
    choices = []
    for role, name in TABLE_OPTIONS.items():
        tables = [(text, False) for text in flags.get(name, [])]
        tables += [(text, True) for text in flags.get("add_trips", []) if role is Role.TRIPS]
        for table, columns in zip_longest(tables, flags.get(COLUMN_OPTIONS[role], [])):
            text, adds = table or ("", True)
            choices.append(TableChoice(role, *_place(text, arguments.source), columns or "", adds))
    return _for_rules(read(arguments.source, ImportOptions(**given), choices), arguments)


def _for_rules(imported: Imported, arguments: Namespace) -> Imported:
    instance = imported.instance
    if "corridor" in arguments:
        from frlp_desktop.editing.corridors import with_corridors

        instance = with_corridors(instance, arguments.corridor)
    if "regions" in arguments:
        from frlp_desktop.formats.importing.regions import read_areas, regions_text, with_regions

        file, field, _ = _place(arguments.regions, arguments.source)
        if file is None:
            raise InputError("--regions needs a file of polygons")
        regions = read_areas(file, field).regions(instance, field)
        imported.report.add(
            Kind.READ if all(regions) else Kind.WARNING, f"{file.name}: {regions_text(regions)}"
        )
        instance = with_regions(instance, regions)
    return Imported(instance, imported.report)


def _is_file(path: Path) -> bool:
    """A File Geodatabase is a folder."""
    return os.path.isfile(path) or (path.suffix.lower() == ".gdb" and os.path.isdir(path))  # noqa: PTH112, PTH113


def _place(text: str, source: str) -> tuple[Path | None, str, str]:
    """File, sheet and cells. A file is looked for here, then in the SOURCE folder."""
    from frlp_desktop.formats.tables.sheet import is_range

    parts = text.split("@")
    file = None
    for count in range(len(parts), 0, -1):
        name = "@".join(parts[:count])
        if file := next((path for path in (Path(name), Path(source, name)) if _is_file(path)), None):
            break
    if file is None and parts[0]:
        raise InputError(f"there is no file {parts[0]}")
    rest = parts[count:]
    cells = rest.pop() if rest and is_range(rest[-1]) else ""
    return file, "@".join(rest), cells
