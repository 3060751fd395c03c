"""Roads that are closed to motor vehicles, or are bridges or ferries, however their table says so."""

from functools import lru_cache

from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.headers import heading, words_in
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.formats.tables.sheet import Table, text_of
from frlp_desktop.formats.tables.values import flag_named, is_blank

_HEADERS = {"alloweduses": "uses", "allowedus": "uses", "motorvehicle": "access", "motorcar": "access"}
_MOTOR = {"all", "auto", "car", "truck", "bus", "sov", "hov", "hov2", "hov3", "taxi", "motor", "vehicle"}
_PATHS = {
    "footway",
    "footpath",
    "cycleway",
    "bikeway",
    "path",
    "steps",
    "pedestrian",
    "bridleway",
    "sidewalk",
}


def telling_columns(table: Table) -> dict[int, str]:
    found = {c: _HEADERS.get(heading(table.heading(c)).joined, "") for c in table.free_columns}
    found |= {table.columns["kind"]: "class"} if "kind" in table.columns else {}
    return {column: what for column, what in found.items() if what}


def flagged_rows(table: Table, *headers: str) -> set[int]:
    """Those that say anything but no under one of these headers."""
    span = range(table.area.left, table.area.right)
    columns = [at for at in span if heading(table.heading(at)).joined.removeprefix("is") in headers]
    return {
        row
        for column in columns
        for row in table.data_rows
        if not is_blank(cell := table.sheet.cell(row, column))
        and flag_named(cell) is not False
        and cell != "F"
    }


def is_left_out(table: Table, row: int, columns: dict[int, str], reading: Reading) -> bool:
    """Reports a closed road, whether it is left out or not."""
    for column, what in columns.items():
        if _closes(what, text := text_of(table.sheet.cell(row, column))):
            closed, example = "Roads closed to motor vehicles", f"{table.sheet.place(row)}: {text[:40]}"
            if reading.options.motor_roads_only:
                reading.report.tally(Kind.SKIPPED, closed, example)
            else:
                kept = f"{closed}, which were kept"
                reading.report.tally(Kind.WARNING, kept, example, "motor_roads_only", doubt="closed-roads")
            return reading.options.motor_roads_only
    return False


@lru_cache(maxsize=1024)
def _closes(what: str, text: str) -> bool:
    if what == "uses":
        return not is_blank(text) and _MOTOR.isdisjoint(words_in(text))
    return text.lower() in (_PATHS if what == "class" else ("no",))
