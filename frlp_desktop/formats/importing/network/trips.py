"""Trips, from a list or from a matrix."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cache

from frlp_desktop.formats import limits
from frlp_desktop.formats.importing.mapping.places import Place
from frlp_desktop.formats.importing.mapping.trip_ends import TripEnds
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.asides import TOTAL, unit_of
from frlp_desktop.formats.tables.headers import words_in
from frlp_desktop.formats.tables.node_ids import NodeIds, TooFar, loose_key
from frlp_desktop.formats.tables.records import Reading, Record, number_parser, required
from frlp_desktop.formats.tables.rows import check_width
from frlp_desktop.formats.tables.sheet import Table, Unreadable, letters, text_of
from frlp_desktop.formats.tables.values import is_blank
from frlp_desktop.formats.tables.vocabulary import TRIP_POSITIONS
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Demand
from frlp_desktop.model.network.geometry import unit_factor

Finder = Callable[[str, str], str]  # takes a cell's text and its field, and gives the node
_NOTHING = {"", "0", "-", "–", "—"}


def listed_trips(
    table: Table, ids: NodeIds, zones: Mapping[str, str], ends: TripEnds, file_unit: str, reading: Reading
) -> list[Demand]:
    """A trip's own range is in `file_unit` unless its header says otherwise."""
    trips: list[Demand] = []
    factor = unit_factor(unit_of(table, "range") or file_unit, ends.instance.unit)
    columns = [table.columns[name] for name in ("origin", "destination") if name in table.columns]
    texts = (text for column in columns for text in table.counts(column))
    find, _ = _finder(table, " ".join(map(table.heading, columns)), texts, ids, zones, ends, reading)
    by_position = len(columns) < 2
    places: dict[str, Place] = {}
    counted = "volume" in table.columns

    def take(record: Record, row: int) -> None:
        if by_position:  # until all are known and can be tied, each goes by a key
            x, y, other_x, other_y = (required(record, name) for name in TRIP_POSITIONS)
            origin, destination = f"{x} {y}", f"{other_x} {other_y}"
            places.update({origin: Place((x, y)), destination: Place((other_x, other_y))})
        else:
            origin = find(required(record, "origin"), "origin")
            destination = find(required(record, "destination"), "destination")
        own_range = record["range"] * factor if "range" in record else None
        trips.append(
            Demand(origin, destination, required(record, "volume") if counted else 1.0, range=own_range)
        )

    if reading.each_record(table, take) and not counted:
        text = f"{table.label} has no column of volumes, so each of its trips was given a volume of 1"
        reading.report.warn(text, "trip_columns", doubt="" if "volume" in table.settled else "volume")
    if not places:
        return trips
    tied = ends.tie(places, "position", table)
    moved = (replace(trip, origin=tied[trip.origin], destination=tied[trip.destination]) for trip in trips)
    return [trip for trip in moved if trip.origin and trip.destination]


def _finder(
    table: Table,
    header: str,
    texts: Iterable[str],
    ids: NodeIds,
    zones: Mapping[str, str],
    ends: TripEnds,
    reading: Reading,
) -> tuple[Finder, bool]:
    """Also whether the ends are places, of which several may share a node."""
    named = list(dict.fromkeys(text for text in texts if text))
    in_two = "origin2" in table.columns
    tied = {} if zones or in_two else ends.named(table, header, named, ids)
    if not tied:
        return _node_finder(table, header, named, ids, zones, reading), False
    of_zones = ends.zones_of.get(table)

    @cache
    def find(text: str, field: str) -> str:
        if (node := tied.get(loose_key(text))) == "":
            raise TooFar(text)
        if node is None and of_zones:
            raise InputError(f"{field} names a zone that {of_zones.label} lacks, {text!r:.40}")
        if node is None and not ids.knows(text):
            raise InputError(f"{field} names no node, and no town near the roads: {text!r:.60}")
        return node or ids.find(text, field)

    return find, True


def _node_finder(
    table: Table, header: str, texts: Iterable[str], ids: NodeIds, zones: Mapping[str, str], reading: Reading
) -> Finder:
    """Ends are zones if the nodes have zones, and the header says so or only the zones fit."""
    if not zones:
        if reading.adding and "zone id" in " ".join(words_in(header)):  # a network does not keep its zones
            reading.report.warn(f"{table.label}: its zone ids were taken as node ids", doubt="zones")
        return ids.find
    ends = {text for text in texts if text}
    as_zones, as_nodes = sum(loose_key(end) in zones for end in ends), sum(map(ids.knows, ends))
    says_zone = not {"zone", "taz"}.isdisjoint(words_in(header))
    if as_zones < as_nodes or (as_zones == as_nodes and not says_zone):
        if says_zone:
            text = (
                f"{table.label}: its zones were taken as node ids, since "
                "the nodes' own zones lack some of them"
            )
            reading.report.warn(text, doubt="zones")
        return ids.find
    reading.report.add(Kind.READ, "Trips between zones start at each zone's centroid, or first node")

    def find(text: str, field: str) -> str:
        if loose_key(text) not in zones:
            raise InputError(f"{field} names a zone that no node has as its zone_id, {text!r:.40}")
        return zones[loose_key(text)]

    return find


def matrix_trips(
    table: Table, ids: NodeIds, zones: Mapping[str, str], ends: TripEnds, reading: Reading
) -> list[Demand]:
    """Origins are down the first column and destinations along the first row, in any order."""
    sheet, area = table.sheet, table.area
    texts = [*table.counts(area.left), *sheet.texts(area.top, area)[1:]]
    texts = [text for text in texts if not TOTAL.fullmatch(text)]
    find, shared = _finder(table, table.heading(area.left), texts, ids, zones, ends, reading)
    destinations = _destinations(table, find, shared, reading)
    unlabelled = [column for column in range(area.left + 1, area.right) if not table.heading(column)]
    number = number_parser(table, reading.decimal_marks(table, {"volume": list(destinations)})["volume"])
    trips: list[Demand] = []
    origins: set[str] = set()
    for row in reading.data_rows(table):
        reading.watch.step(f"Checking {table.label}", (row - area.top) / (area.bottom - area.top))
        try:
            check_width(table, row, reading.report)
            origin = find(label := reading.text(table, sheet.cell(row, area.left)), "origin")
            if (key := loose_key(label) if shared else origin) in origins:
                raise InputError(f"origin {key} has a second row")
            if stray := [column for column in unlabelled if text_of(sheet.cell(row, column))]:
                raise InputError(f"column {letters(stray[0])} has a value but no destination above it")
            found = []
            for column, cell in enumerate(sheet.rows[row][: area.right]):
                if cell == "" or column not in destinations or text_of(cell) in _NOTHING or is_blank(cell):
                    continue
                field = f"the volume to {destinations[column]}"
                if type(cell) is Unreadable:
                    raise InputError(f"{field} is {cell}")
                if destinations[column] == origin and not shared:  # between places, the sum is told
                    reading.report.tally(Kind.SKIPPED, "Trips from a place to itself", origin)
                elif volume := number(cell, field):
                    found.append(Demand(origin, destinations[column], volume))
            origins.add(key)
            trips += found
            limits.check(len(trips), limits.ROWS, "the matrix", "trips")
        except InputError as error:
            reading.refuse(sheet.place(row), error)
    return trips


def _destinations(table: Table, find: Finder, shared: bool, reading: Reading) -> dict[int, str]:
    columns: dict[str, tuple[int, str]] = {}
    for column in range(table.area.left + 1, table.area.right):
        place = f"{table.sheet.place(table.area.top)}, column {letters(column)}"
        if TOTAL.fullmatch(table.heading(column)):
            reading.report.tally(Kind.SKIPPED, "Columns of totals", place)
        elif table.heading(column):
            try:
                node = find(reading.text(table, table.sheet.cell(table.area.top, column)), "destination")
                key = loose_key(table.heading(column)) if shared else node
                if columns.setdefault(key, (column, node))[0] != column:
                    raise InputError(f"destination {key} has a second column")
            except InputError as error:
                reading.refuse(place, error)
    return dict(columns.values())
