"""What the tags of a way or a node mean to a driver. docs/geodata.md states these rules."""

import re
from collections.abc import Mapping
from enum import Enum, auto
from functools import lru_cache

from frlp_desktop.formats.options import ROAD_CLASSES
from frlp_desktop.model.network.geometry import unit_factor

Tags = Mapping[str, str]

SERVICE, FERRY = "service", "ferry"
# In km/h, where no limit is tagged.
SPEEDS = {
    "motorway": 110,
    "motorway_link": 60,
    "trunk": 90,
    "trunk_link": 50,
    "primary": 70,
    "primary_link": 45,
    "secondary": 60,
    "secondary_link": 40,
    "tertiary": 50,
    "tertiary_link": 35,
    "unclassified": 40,
    "residential": 30,
    "living_street": 10,
    SERVICE: 20,
    FERRY: 20,
}
KINDS = tuple(SPEEDS)
PEOPLE = {"city": 100_000, "town": 10_000, "village": 500}  # where no population is tagged
FAST_KW = 50

_ACCESS = ("motorcar", "motor_vehicle", "vehicle", "access")
_CLOSED = {"no", "private", "agricultural", "forestry", "emergency", "psv", "bus"}
_DIRECTIONS = {"yes": 1, "true": 1, "1": 1, "-1": -1, "reverse": -1}
_DIRECTIONS |= dict.fromkeys(("no", "false", "0", "alternating"), 0)
_FAST_SOCKETS = ("type2_combo", "type1_combo", "chademo", "tesla_supercharger", "nacs", "gb_dc", "mcs")
_SPEED = re.compile(r"(\d{1,3}(?:\.\d+)?) ?(mph|km/h|kmh|kph)?", re.ASCII)
_POWER = re.compile(r"(\d+(?:[.,]\d+)?) ?(kW|MW)", re.IGNORECASE | re.ASCII)
_DURATION = re.compile(r"(?:(\d{1,3}):)?(\d{1,4})(?::\d\d)?", re.ASCII)


class Use(Enum):
    SERVICE_AREA = auto()
    FUEL = auto()
    CHARGER = auto()
    FAST_CHARGER = auto()


def class_of(kind: str) -> int:
    """Its place among ROAD_CLASSES, where a ramp has its road's. Service roads and ferries come after all."""
    name = "residential" if kind == "living_street" else kind.removesuffix("_link")
    return ROAD_CLASSES.index(name) if name in ROAD_CLASSES else len(ROAD_CLASSES)


def kind_of(tags: Tags) -> str:
    """One of KINDS, or blank if the way is of no use to us."""
    kind = tags.get("highway", "")
    if tags.get("route") == FERRY:
        for_walkers = "yes" in (tags.get("foot"), tags.get("bicycle")) and not any(map(tags.get, _ACCESS))
        return "" if for_walkers else FERRY
    # Driveways and parking aisles count: the lane through a service area is often tagged as one.
    is_barred = tags.get("area") == "yes" or (kind, tags.get(SERVICE)) == (SERVICE, "emergency_access")
    return kind if kind in SPEEDS and kind != FERRY and not is_barred else ""


def is_closed(tags: Tags) -> bool:
    for key in _ACCESS:
        if key in tags:
            return tags[key] in _CLOSED
    return False


def direction_of(tags: Tags, kind: str) -> int | None:
    """1 along the way, -1 against it, 0 both, and None if it changes with the time of day."""
    oneway = tags.get("oneway", "")
    if oneway == "reversible":
        return None
    implied = kind == "motorway" or tags.get("junction") in ("roundabout", "circular")
    return _DIRECTIONS.get(oneway, int(implied))


@lru_cache(maxsize=4096)
def speed_of(maxspeed: str, kind: str) -> float:
    found = _SPEED.fullmatch(maxspeed.partition(";")[0].strip())
    if not found or float(found[1]) < 1:
        return SPEEDS[kind]
    return float(found[1]) * (unit_factor("mi", "km") if found[2] == "mph" else 1)


def minutes_of(tags: Tags) -> float:
    """Of a ferry's crossing, or 0 if unknown."""
    found = _DURATION.fullmatch(tags.get("duration", ""))
    return 60 * int(found[1] or 0) + int(found[2]) if found else 0


def use_of(tags: Tags) -> Use | None:
    amenity = tags.get("amenity")
    if tags.get("highway") == "services":
        return Use.SERVICE_AREA
    if amenity not in ("fuel", "charging_station") or is_closed(tags):
        return None
    if amenity == "fuel":
        return Use.FUEL
    if tags.get("bicycle") in ("yes", "designated") and not any(map(tags.get, _ACCESS[:2])):
        return None
    return Use.FAST_CHARGER if _is_fast(tags) else Use.CHARGER


def _is_fast(tags: Tags) -> bool:
    outputs = " ".join(value for key, value in tags.items() if key.endswith("output"))
    if powers := _POWER.findall(outputs):
        return any(unit.lower() == "mw" or float(n.replace(",", ".")) >= FAST_KW for n, unit in powers)
    return any(tags.get(f"socket:{socket}", "no") not in ("no", "0") for socket in _FAST_SOCKETS)


def population_of(tags: Tags) -> int:
    digits = re.sub(r"[ ,.]", "", tags.get("population", ""))
    return int(digits) if re.fullmatch("[1-9][0-9]{0,7}", digits) else PEOPLE[tags["place"]]
