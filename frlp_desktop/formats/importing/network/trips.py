"""Trips, from a list or from a matrix."""

from collections.abc import Callable, Iterable, Mapping

from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.asides import TOTAL, unit_of
from frlp_desktop.formats.tables.headers import words_in
from frlp_desktop.formats.tables.node_ids import NodeIds, loose_key
from frlp_desktop.formats.tables.records import Reading, Record, number_parser, required
from frlp_desktop.formats.tables.rows import check_width
from frlp_desktop.formats.tables.sheet import Table, Unreadable, letters, text_of
from frlp_desktop.formats.tables.values import is_blank
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.geometry import unit_factor
from frlp_desktop.model.instance import Demand

Finder = Callable[[str, str], str]  # takes a cell's text and its field, and gives the node
_NOTHING = {"", "0", "-", "–", "—"}


def listed_trips(
    table: Table, ids: NodeIds, zones: Mapping[str, str], file_unit: str, unit: str, reading: Reading
) -> list[Demand]:
    """A trip's own range is in `file_unit` unless its header says otherwise."""
    trips: list[Demand] = []
    factor = unit_factor(unit_of(table, "range") or file_unit, unit)
    columns = [table.columns[name] for name in ("origin", "destination") if name in table.columns]
    texts = (text for column in columns for text in table.counts(column))
    find = _finder(table, " ".join(map(table.heading, columns)), texts, ids, zones, reading)
    counted = "volume" in table.columns

    def take(record: Record, row: int) -> None:
        origin = find(required(record, "origin"), "origin")
        destination = find(required(record, "destination"), "destination")
        own_range = record["range"] * factor if "range" in record else None
        trips.append(
            Demand(origin, destination, required(record, "volume") if counted else 1.0, range=own_range)
        )

    if reading.each_record(table, take) and not counted:
        text = f"{table.label} has no column of volumes, so each of its trips was given a volume of 1"
        reading.report.warn(text, "trip_columns", doubt="" if "volume" in table.settled else "volume")
    return trips


def _finder(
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


def matrix_trips(table: Table, ids: NodeIds, zones: Mapping[str, str], reading: Reading) -> list[Demand]:
    """Origins are down the first column and destinations along the first row, in any order."""
    sheet, area = table.sheet, table.area
    find = _finder(table, table.heading(area.left), table.counts(area.left), ids, zones, reading)
    destinations = _destinations(table, find, reading)
    unlabelled = [column for column in range(area.left + 1, area.right) if not table.heading(column)]
    number = number_parser(table, reading.decimal_marks(table, {"volume": list(destinations)})["volume"])
    trips: list[Demand] = []
    origins: set[str] = set()
    for row in reading.data_rows(table):
        reading.watch.step(f"Checking {table.label}", (row - area.top) / (area.bottom - area.top))
        try:
            check_width(table, row, reading.report)
            origin = find(reading.text(table, sheet.cell(row, area.left)), "origin")
            if origin in origins:
                raise InputError(f"origin {origin} has a second row")
            if stray := [column for column in unlabelled if text_of(sheet.cell(row, column))]:
                raise InputError(f"column {letters(stray[0])} has a value but no destination above it")
            found = []
            for column, cell in enumerate(sheet.rows[row][: area.right]):
                if column not in destinations or text_of(cell) in _NOTHING or is_blank(cell):
                    continue
                field = f"the volume to {destinations[column]}"
                if type(cell) is Unreadable:
                    raise InputError(f"{field} is {cell}")
                if destinations[column] == origin:
                    reading.report.tally(Kind.SKIPPED, "Trips from a place to itself", origin)
                elif volume := number(cell, field):
                    found.append(Demand(origin, destinations[column], volume))
            origins.add(origin)
            trips += found
        except InputError as error:
            reading.refuse(sheet.place(row), error)
    return trips


def _destinations(table: Table, find: Finder, reading: Reading) -> dict[int, str]:
    columns: dict[str, int] = {}
    for column in range(table.area.left + 1, table.area.right):
        place = f"{table.sheet.place(table.area.top)}, column {letters(column)}"
        if TOTAL.fullmatch(table.heading(column)):
            reading.report.tally(Kind.SKIPPED, "Columns of totals", place)
        elif table.heading(column):
            try:
                node = find(reading.text(table, table.sheet.cell(table.area.top, column)), "destination")
                if columns.setdefault(node, column) != column:
                    raise InputError(f"destination {node} has a second column")
            except InputError as error:
                reading.refuse(place, error)
    return {column: node for node, column in columns.items()}
