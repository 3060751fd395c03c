"""An instance's name, unit, notes and scenario, as text settings that any format can carry."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from frlp_desktop.formats.files import located
from frlp_desktop.formats.native import DOUBT, SCENARIO
from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables.sheet import Sheet, sheet_of_records, text_of
from frlp_desktop.formats.tables.values import parse_flag, unguarded
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance

NAME = "about"
HEADER = ("setting", "value")
_CONTINUED = " (continued)"
_LONGEST = 4000


def settings_of(instance: Instance, exact: bool) -> dict[str, str]:
    settings = {"name": instance.name, "unit": instance.unit, "notes": instance.notes}
    settings["geographic"] = "yes" if instance.geographic else "no"
    if instance.scenario:
        settings["scenario"] = json.dumps(SCENARIO.dump(instance.scenario))
    settings |= {key: text for key in ("crs", "credit", "period") if (text := getattr(instance, key))}
    if instance.trips_estimated:
        settings["trips_estimated"] = "yes"
    if instance.doubts:
        settings["doubts"] = json.dumps([DOUBT.dump(doubt) for doubt in instance.doubts], ensure_ascii=False)
    return settings | ({"exact": "yes"} if exact else {})


def setting_rows(settings: dict[str, str]) -> list[tuple[str, str]]:
    """A text that is too long for a spreadsheet's cell goes on in further rows."""
    return [
        (key + _CONTINUED if start else key, text[start : start + _LONGEST])
        for key, text in settings.items()
        for start in range(0, len(text) or 1, _LONGEST)
    ]


def adopt_settings(sheet: Sheet) -> None:
    """Turns a sheet of settings into details, so that it is not taken for a table."""
    if sheet.rows and tuple(text_of(cell).lower() for cell in sheet.rows[0][:2]) == HEADER:
        cells: dict[str, str] = {}
        for row in range(1, len(sheet.rows)):
            key, text = text_of(sheet.cell(row, 0)).lower(), str(sheet.cell(row, 1))
            text = unguarded(text) if sheet.delimiter else text
            first = key.removesuffix(_CONTINUED)
            cells[first] = text if first == key else cells.get(first, "") + text
        sheet.details = cells
        sheet.rows = []


def instance_details(sheets: Iterable[Sheet]) -> dict[str, Any]:
    """Arguments for `Instance`, and `exact`. The first sheet to give one decides."""
    details: dict[str, Any] = {}
    for sheet in sheets:
        with located(sheet.label):
            for key, text in sheet.details.items():
                if key in ("name", "unit", "notes", "crs", "credit", "period"):
                    details.setdefault(key, str(text))
                elif key in ("geographic", "exact", "trips_estimated"):
                    details.setdefault(key, parse_flag(str(text), key))
                elif key == "scenario":
                    details.setdefault(key, SCENARIO.load(_parsed(str(text), key)))
                elif key == "doubts":
                    listed = _parsed(str(text), key)
                    details.setdefault(
                        key, tuple(map(DOUBT.load, listed if isinstance(listed, list) else [listed]))
                    )
    return details


def _parsed(text: str, key: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        raise InputError(f"{key} is not valid JSON") from None


def trips_sheet(path: Path, rows: Any) -> list[Sheet]:
    """The trips that our own exports carry in formats without a place for them."""
    if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        raise InputError(f"{path.name}: frlp_demands must be a list of objects")
    return [sheet_of_records(path, rows, (), name="trips", role=Role.TRIPS, row_word="trip")] if rows else []
