"""The minutes that each road takes, from a column of times or else of speeds."""

from collections.abc import Callable
from statistics import median

from frlp_desktop.formats.importing.network.roads import Arc
from frlp_desktop.formats.options import TIME_UNITS
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.asides import captions
from frlp_desktop.formats.tables.headers import heading, speed_unit_in, time_unit_in
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.model.errors import LARGEST_NUMBER
from frlp_desktop.model.network.geometry import METRES_IN, unit_factor

_MINUTES_IN = {"min": 1.0, "h": 60.0, "s": 1 / 60}
_USUAL_SPEED = (15, 150)  # of a network's typical road, in km/h
_LONGEST_HOURS = 2  # of a typical road


def timer(table: Table, arcs: list[Arc], unit: str, reading: Reading) -> Callable[[Arc, float], float | None]:
    """Gives an arc's minutes from the arc and its length in `unit`."""
    timed = any(arc.record["time"][0] for arc in arcs if "time" in arc.record) or reading.exact
    time_unit = _time_unit(table, arcs, unit, reading) if timed else ""  # a column of zeros is only a filler
    usual = ("mi" if unit in ("mi", "ft") else "km" if unit else "", "h")
    speed_unit = speed_unit_in(" ".join(captions(table, "speed"))) or table.sheet.speed_unit or usual

    def minutes(arc: Arc, length: float) -> float | None:
        if timed and "time" in arc.record:
            amount, own = arc.record["time"]
            found = amount * _MINUTES_IN[own or time_unit] * arc.share
        else:
            speed, own = arc.record.get("speed", (0, None))
            if not speed:
                return None
            far, long = own or speed_unit
            found = length * unit_factor(unit, far) * _MINUTES_IN[long] / speed
        return float(found) if found <= LARGEST_NUMBER else None

    return minutes


def _time_unit(table: Table, arcs: list[Arc], unit: str, reading: Reading) -> str:
    header, below = captions(table, "time")
    if stated := reading.options.time_unit or time_unit_in(f"{header} {below}") or table.sheet.time_unit:
        return stated
    sample = [(arc.length, *arc.record.get("time", (0, ""))) for arc in arcs[:: len(arcs) // 5000 + 1]]
    pairs = [(length, time) for length, time, own in sample if length and time and not own]
    if not pairs or reading.exact:
        return "min"
    pace = median(length / time for length, time in pairs) * unit_factor(unit, "km")
    low, high = _USUAL_SPEED
    fitting = next((name for name, each in _MINUTES_IN.items() if low <= 60 * pace / each <= high), "min")
    if fitting == "min" or (unit not in METRES_IN and fitting == "s"):
        return "min"
    # Metres a second can look like kilometres an hour, but then the times are large.
    sure = unit in METRES_IN or median(time for _, time in pairs) < _LONGEST_HOURS
    if sure and heading(header).joined != "time":  # which is our own name for minutes
        text = f"{table.label}: times are in {TIME_UNITS[fitting]}, going by the lengths"
        reading.report.add(Kind.READ, text, "time_unit")
        return fitting
    text = f"{table.label}: times were taken as minutes, which gives unusual speeds"
    reading.report.add(Kind.WARNING if sure else Kind.READ, text, "time_unit")
    return "min"
