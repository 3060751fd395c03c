"""The .frlp.json file: an instance with its scenario, and nothing lost."""

import base64
import re
from collections.abc import Callable, Mapping
from dataclasses import MISSING, dataclass, fields
from functools import cached_property
from pathlib import Path
from types import NoneType
from typing import Any

from frlp_desktop.formats.files import located, read_bytes, write_bytes
from frlp_desktop.formats.json_text import json_bytes, parse_json
from frlp_desktop.model.errors import InputError, checked_number
from frlp_desktop.model.instance import Background, Demand, Doubt, Instance, Node, Road
from frlp_desktop.model.network.shapes import packed, points_of
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.settings.sizing import Sizing
from frlp_desktop.model.settings.vehicle import Vehicle

SUFFIX = ".frlp.json"
FORMAT = "frlp"
VERSION = 2
_FIRST_BYTES = 1000

_KINDS: dict[str, tuple[type, ...]] = {
    "text": (str,),
    "a number": (int, float),
    "a number or null": (int, float, NoneType),
    'a number, "max" or null': (int, float, str, NoneType),
    "a number, text or null": (int, float, str, NoneType),
    "true or false": (bool,),
    "a list": (list,),
    "an object or null": (dict, NoneType),
}
_TEXT, _NUMBER, _OPTIONAL, _COVER, _EITHER, _FLAG, _LIST, _OBJECT = _KINDS
_ATTRIBUTES = {"from": "start", "to": "end"}
# Members that JSON holds in another form than the model does.
_TO_JSON: dict[str, Callable[[Any], Any]] = {
    "shape": points_of,
    "vehicle": Vehicle.to_dict,
    "sizing": Sizing.to_dict,
}
_FROM_JSON: dict[str, Callable[[Any], Any]] = {"shape": packed}


def _same(value: Any) -> Any:
    return value


@dataclass(frozen=True)
class _Shape:
    """A JSON object that stands for a dataclass. Members at their default are left out."""

    holds: Any
    members: Mapping[str, str]

    @cached_property
    def _defaults(self) -> dict[str, Any]:
        by_attribute = {field.name: field.default for field in fields(self.holds)}
        return {key: by_attribute[_ATTRIBUTES.get(key, key)] for key in self.members}

    @cached_property
    def _required(self) -> frozenset[str]:
        return frozenset(key for key, default in self._defaults.items() if default is MISSING)

    def dump(self, item: Any) -> dict[str, Any]:
        return {
            key: bool(value) if self.members[key] == _FLAG else _TO_JSON.get(key, _same)(value)
            for key, default in self._defaults.items()
            if (value := getattr(item, _ATTRIBUTES.get(key, key))) != default
        }

    def arguments(self, values: Any) -> dict[str, Any]:
        if not isinstance(values, dict):
            raise InputError(f"expected an object, not {values!r:.40}")
        for key, value in values.items():
            if key not in self.members:
                raise InputError(f"unknown field {key!r:.40}; the fields are {', '.join(self.members)}")
            if type(value) not in _KINDS[self.members[key]]:
                raise InputError(f"{key} must be {self.members[key]}, not {value!r:.40}")
        if not values.keys() >= self._required:
            raise InputError(f"{min(self._required - values.keys())} is missing")
        return {
            _ATTRIBUTES.get(key) or key: _FROM_JSON.get(key, _same)(value) for key, value in values.items()
        }

    def load(self, values: Any) -> Any:
        return self.holds(**self.arguments(values))


_TABLES = {
    "nodes": _Shape(
        Node,
        {"id": _TEXT, "name": _TEXT, "x": _OPTIONAL, "y": _OPTIONAL}
        | {"weight": _NUMBER, "cost": _NUMBER, "site": _TEXT, "capacity": _OPTIONAL, "region": _TEXT},
    ),
    "roads": _Shape(
        Road,
        {"from": _TEXT, "to": _TEXT, "length": _NUMBER, "oneway": _FLAG, "auto_length": _FLAG}
        | {"time": _OPTIONAL, "name": _TEXT, "number": _TEXT, "kind": _TEXT, "shape": _LIST}
        | {"corridor": _TEXT},
    ),
    "demands": _Shape(Demand, {"origin": _TEXT, "destination": _TEXT, "volume": _NUMBER, "range": _OPTIONAL}),
    "doubts": _Shape(Doubt, {"kind": _TEXT, "text": _TEXT, "nodes": _LIST, "accepted": _FLAG}),
}
DOUBT = _TABLES["doubts"]
SCENARIO = _Shape(
    Scenario,
    {"range": _NUMBER, "deviation": _NUMBER, "routing": _TEXT, "stations": _OPTIONAL, "budget": _OPTIONAL}
    | {"cover": _COVER, "time_limit": _OPTIONAL, "gap": _NUMBER, "objective": _TEXT, "allowance": _NUMBER}
    | {"pattern_trips": _NUMBER, "textbook": _FLAG, "journey": _TEXT, "detour_by": _TEXT}
    | {
        "destination_charge": _FLAG,
        "speed": _OPTIONAL,
        "breaks": _TEXT,
        "vehicle": _OBJECT,
        "sizing": _OBJECT,
    }
    | dict.fromkeys(("start_charge", "end_charge", "stop_time", "charge_time"), _NUMBER)
    | {"capacity": _EITHER, "max_gap": _EITHER, "off_corridor": _NUMBER, "region_floor": _OPTIONAL},
)
_BACKGROUND = _Shape(
    Background, dict.fromkeys(("left", "bottom", "right", "top", "opacity"), _NUMBER) | {"image": _TEXT}
)
_INSTANCE = _Shape(
    Instance,
    {"name": _TEXT, "unit": _TEXT, "geographic": _FLAG, "notes": _TEXT, "scenario": _OBJECT}
    | {"crs": _TEXT, "credit": _TEXT, "trips_estimated": _FLAG, "period": _TEXT}
    | dict.fromkeys(_TABLES, _LIST)
    | {"background": _OBJECT},
)


def write_native(instance: Instance, target: Path) -> None:
    write_bytes(target, native_bytes(instance))


def native_bytes(instance: Instance) -> bytes:
    members = _INSTANCE.dump(instance)
    for table, shape in _TABLES.items():
        members[table] = [shape.dump(row) for row in getattr(instance, table)]
    if not instance.doubts:
        del members["doubts"]
    if instance.scenario:
        members["scenario"] = SCENARIO.dump(instance.scenario)
    if instance.background:
        image = base64.b64encode(instance.background.image).decode()
        members["background"] = _BACKGROUND.dump(instance.background) | {"image": image}
    return json_bytes({"format": FORMAT, "version": VERSION} | members)


def looks_native(content: bytes) -> bool:
    return bool(re.search(rb'"format"\s*:\s*"frlp"', content[:_FIRST_BYTES]))


def starts_as_native(path: Path) -> bool:
    """Recognises our file under another name, such as "plan.frlp (1).json"."""
    try:
        with path.open("rb") as stream:
            return looks_native(stream.read(_FIRST_BYTES))
    except OSError:
        return False


def read_native(path: Path) -> Instance:
    return parse_native(read_bytes(path), path.name)


def parse_native(text: bytes, file_name: str) -> Instance:
    content = parse_json(text, file_name)
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError(f'{file_name} is not an FRLP Desktop file: it lacks "format": "{FORMAT}"')
    version = content.get("version")
    if type(version) is not int or version < 1:
        raise InputError(f"{file_name}: version must be a whole number from 1, not {version!r:.40}")
    if version > VERSION:
        raise InputError(
            f"{file_name} was written by a newer FRLP Desktop (file version {version}; this program reads "
            f"up to {VERSION}). Update FRLP Desktop to open it."
        )
    with located(file_name):
        parts = _INSTANCE.arguments({k: v for k, v in content.items() if k not in ("format", "version")})
    for table, shape in _TABLES.items():
        parts[table] = _rows(parts.get(table, []), shape.load, f"{file_name}, {table}")
    for key, load in (("scenario", SCENARIO.load), ("background", _background)):
        if parts.get(key) is not None:
            with located(f"{file_name}, {key}"):
                parts[key] = load(parts[key])
    with located(file_name):
        return Instance(**parts)


def _rows(entries: list[Any], load: Callable[[Any], Any], place: str) -> list[Any]:
    rows: list[Any] = []
    try:
        rows.extend(map(load, entries))
    except InputError as error:
        raise InputError(f"{place}, entry {len(rows) + 1}: {error}") from None
    return rows


def _background(values: Any) -> Background:
    arguments = _BACKGROUND.arguments(values)
    try:
        image = base64.b64decode(arguments.pop("image"), validate=True)
    except ValueError:
        raise InputError("image is not valid base64") from None
    return Background(image, **{key: checked_number(key, value) for key, value in arguments.items()})
