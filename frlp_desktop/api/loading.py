"""Reads a source, with the choices of an import under the names of their flags."""

import os
from collections.abc import Collection, Mapping
from dataclasses import fields
from difflib import get_close_matches
from itertools import zip_longest
from pathlib import Path
from typing import Any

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
from frlp_desktop.model.errors import InputError, checked_number
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.geometry import METRES_IN
from frlp_desktop.model.settings.sizing import DAYS_IN
from frlp_desktop.sources import Source, log_doubts, read

CHOICES: dict[str, Collection[str]] = {
    "decimal": ("point", "comma"),
    "length_unit": METRES_IN,
    "to_unit": METRES_IN,
    "time_unit": TIME_UNITS,
    "positions": ("lonlat", "plane"),
    "direction": ("two-way", "one-way"),
    "volumes_per": DAYS_IN,
    "smallest_road": ROAD_CLASSES,
    "chargers": CHARGERS,
}
_FIELDS = {field.name: field.default for field in fields(ImportOptions)}
_REPEATED = (*TABLE_OPTIONS.values(), *COLUMN_OPTIONS.values(), "add_trips", "corridor")
# Each with a value of its kind.
OPTIONS: dict[str, Any] = _FIELDS | dict.fromkeys(_REPEATED, ()) | {"regions": ""}


def load(source: Source, **options: Any) -> Instance:
    """The instance in a file or folder of any known format, `example:NAME` or `library:NAME`.

    The options are the flags of `frlp convert`, such as `trips="od.csv"` or `length_unit="km"`.
    Doubts about the data are logged as warnings. Bad or ambiguous data raises InputError.
    """
    if unknown := next((name for name in options if name not in OPTIONS), None):
        hint = "".join(f". Did you mean {name}?" for name in get_close_matches(unknown, OPTIONS, 1))
        raise InputError(f"there is no import option {unknown!r}{hint}")
    given = {name: _checked(name, value) for name, value in options.items() if value is not None}
    imported = read_with(source, given)
    log_doubts(source, imported)
    return imported.instance


def _checked(name: str, value: Any) -> Any:
    usual = OPTIONS[name]
    if isinstance(usual, tuple):
        return tuple(_text(name, each) for each in (value if isinstance(value, list | tuple) else [value]))
    if isinstance(usual, bool):
        if value not in (True, False):
            raise InputError(f"{name} must be True or False, not {value!r}")
        return bool(value)
    if not isinstance(usual, str):
        return checked_number(name, value)
    if name in CHOICES and _text(name, value) not in CHOICES[name]:
        raise InputError(f"{name} must be one of {', '.join(CHOICES[name])}, not {value!r}")
    return _text(name, value)


def _text(name: str, value: Any) -> str:
    if not isinstance(value, str | os.PathLike):
        raise InputError(f"{name} must be text, not {type(value).__name__}")
    return os.fspath(value)


def read_with(source: Source, options: Mapping[str, Any]) -> Imported:
    """`options` holds those of OPTIONS that were given."""
    given = {name: value for name, value in options.items() if name in _FIELDS}
    if "delimiter" in given:
        given["delimiter"] = (DELIMITERS | {"\\t": "\t"}).get(given["delimiter"], given["delimiter"])
    given |= {name: tuple(value) for name, value in given.items() if isinstance(value, list)}
    if given.keys() & {"gravity_min_distance", "gravity_total"}:
        given.setdefault("gravity", 1.0)
    choices = []
    for role, name in TABLE_OPTIONS.items():
        tables = [(text, False) for text in options.get(name, [])]
        tables += [(text, True) for text in options.get("add_trips", []) if role is Role.TRIPS]
        for table, columns in zip_longest(tables, options.get(COLUMN_OPTIONS[role], [])):
            text, adds = table or ("", True)
            choices.append(TableChoice(role, *_place(text, source), columns or "", adds))
    return _for_rules(read(source, ImportOptions(**given), choices), source, options)


def _for_rules(imported: Imported, source: Source, options: Mapping[str, Any]) -> Imported:
    instance = imported.instance
    if "corridor" in options:
        from frlp_desktop.editing.corridors import with_corridors

        instance = with_corridors(instance, options["corridor"])
    if "regions" in options:
        from frlp_desktop.formats.importing.regions import read_areas, regions_text, with_regions

        file, field, _ = _place(options["regions"], source)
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


def _place(text: str, source: Source) -> tuple[Path | None, str, str]:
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
