"""The SOURCE argument that commands share, and the flags for the choices of an import."""

from argparse import SUPPRESS, Namespace
from collections.abc import Callable
from functools import partial

from frlp_desktop.api.loading import CHOICES, OPTIONS, read_with
from frlp_desktop.cli.flags.values import number
from frlp_desktop.cli.parser import IN_UNIT, Parser
from frlp_desktop.cli.terminal import note
from frlp_desktop.formats.options import (
    COLUMN_OPTIONS,
    DELIMITERS,
    ROAD_CLASSES,
    TABLE_OPTIONS,
    ImportOptions,
    Role,
)
from frlp_desktop.formats.report import Imported, Kind
from frlp_desktop.model.instance import Instance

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
    add("--decimal", choices=CHOICES["decimal"], help="the decimal mark")
    add(
        "--length-unit",
        choices=CHOICES["length_unit"],
        help="what the lengths are in, whatever the file says",
    )
    add("--to-unit", choices=CHOICES["to_unit"], help="convert the lengths")
    add(
        "--time-unit",
        choices=CHOICES["time_unit"],
        help="what the roads' times are in, whatever the file says",
    )
    add("--positions", choices=CHOICES["positions"], help="what x and y are")
    add("--crs", metavar="CODE", help="the coordinate system where a file names none, like EPSG:27700")
    add("--direction", choices=CHOICES["direction"], help="of roads that do not say")
    add(
        "--join-tolerance",
        type=number,
        metavar="METRES",
        help="join line ends this close, in metres, or on a plane in its coordinates' unit "
        "(default 5, or more to suit a GIS layer)",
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
    add("--volumes-per", choices=CHOICES["volumes_per"], help="the period that the trips' volumes are for")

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
    add("--smallest-road", choices=CHOICES["smallest_road"], metavar="CLASS", help=classes)
    add(
        "--site-spacing",
        type=number,
        metavar="DISTANCE",
        help=f"a site about this often along main roads, {IN_UNIT}",
    )
    add("--ferries", action="store_true", help="keep car ferries, which use no range")
    add("--chargers", choices=CHOICES["chargers"], help="take these chargers as existing stations")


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
    given = {name: value for name, value in vars(arguments).items() if name in OPTIONS}
    return read_with(arguments.source, given)
