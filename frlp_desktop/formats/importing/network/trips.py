"""Trips, from a list or from a matrix."""

from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.asides import TOTAL, unit_of
from frlp_desktop.formats.tables.node_ids import NodeIds
from frlp_desktop.formats.tables.records import Reading, Record, number_parser, required
from frlp_desktop.formats.tables.sheet import Table, Unreadable, letters, text_of
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.geometry import unit_factor
from frlp_desktop.model.instance import Demand

_NOTHING = {"", "0", "-", "–", "—"}


def listed_trips(table: Table, ids: NodeIds, file_unit: str, unit: str, reading: Reading) -> list[Demand]:
    """A trip's own range is in `file_unit` unless its header says otherwise."""
    trips: list[Demand] = []
    factor = unit_factor(unit_of(table, "range") or file_unit, unit)

    def take(record: Record, row: int) -> None:
        origin = ids.find(required(record, "origin"), "origin")
        destination = ids.find(required(record, "destination"), "destination")
        own_range = record["range"] * factor if "range" in record else None
        trips.append(Demand(origin, destination, required(record, "volume"), range=own_range))

    reading.each_record(table, take)
    return trips


def matrix_trips(table: Table, ids: NodeIds, reading: Reading) -> list[Demand]:
    """Origins are down the first column and destinations along the first row, in any order."""
    sheet, area = table.sheet, table.area
    destinations = _destinations(table, ids, reading)
    unlabelled = [column for column in range(area.left + 1, area.right) if not table.heading(column)]
    number = number_parser(table, reading.decimal_marks(table, {"volume": list(destinations)})["volume"])
    trips: list[Demand] = []
    origins: set[str] = set()
    for row in reading.data_rows(table):
        reading.watch.step(f"Checking {table.label}", (row - area.top) / (area.bottom - area.top))
        try:
            reading.check_width(table, row)
            origin = ids.find(reading.text(table, sheet.cell(row, area.left)), "origin")
            if origin in origins:
                raise InputError(f"origin {origin} has a second row")
            if stray := [column for column in unlabelled if text_of(sheet.cell(row, column))]:
                raise InputError(f"column {letters(stray[0])} has a value but no destination above it")
            found = []
            for column, cell in enumerate(sheet.rows[row][: area.right]):
                if column not in destinations or text_of(cell) in _NOTHING:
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


def _destinations(table: Table, ids: NodeIds, reading: Reading) -> dict[int, str]:
    columns: dict[str, int] = {}
    for column in range(table.area.left + 1, table.area.right):
        place = f"{table.sheet.place(table.area.top)}, column {letters(column)}"
        if TOTAL.fullmatch(table.heading(column)):
            reading.report.tally(Kind.SKIPPED, "Columns of totals", place)
        elif table.heading(column):
            try:
                node = ids.find(reading.text(table, table.sheet.cell(table.area.top, column)), "destination")
                if columns.setdefault(node, column) != column:
                    raise InputError(f"destination {node} has a second column")
            except InputError as error:
                reading.refuse(place, error)
    return {column: node for node, column in columns.items()}
