"""What the words in a header, title or file name mean."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from frlp_desktop.formats.options import Role
from frlp_desktop.model.wording import searchable

# Each list runs from the surest name to the least sure. Names joined by / are equally sure.
_STARTS = "from origin source start tail init orig src begin von de desde o u a i node1 id1"
_ENDS = "to destination target end head term dest dst nach vers hasta ziel d v b j node2 id2"
_POSITION = {
    "lon": "lon longitude lng long langengrad",
    "lat": "lat latitude breitengrad",
    "x": "x xcoord xcoordinate coordx positionx posx xpos easting pointx",
    "y": "y ycoord ycoordinate coordy positiony posy ypos northing pointy",
}
_ID = "id nodeid node osmid nodeno nodenumber vertex code key no nr number knoten zone zoneid"
_NAME = "name label town city place location municipality ort stadt ville nom nombre"
_SYNONYMS = {
    Role.NODES: {"id": _ID, "name": _NAME}
    | _POSITION
    | {
        "weight": "weight population pop inhabitants residents einwohner",
        "cost": "cost costs sitecost stationcost buildcost price capex kosten",
        "site": "site siterule sitetype rule",
        "existing": "existing existingstation hasstation existingcharger hascharger",
        "candidate": "candidate iscandidate candidatesite",
    },
    Role.ROADS: {
        "from": _STARTS,
        "to": _ENDS,
        "length": "length distance dist len lange laenge entfernung longueur distancia mileage weight",
        "oneway": "oneway directed isoneway unidirectional einbahn direction dir",
        "twoway": "twoway bidirectional bothways undirected",
        "auto_length": "autolength",
    },
    Role.TRIPS: {
        "origin": "origin " + _STARTS,
        "destination": "destination " + _ENDS,
        "volume": "volume flow trips demand traffic vehicles cars/trucks count flows journeys vol aadt "
        "gravity fahrten anzahl quantity value weight",
        "range": "range vehiclerange",
    },
    Role.EXISTING: {"id": "nodeid node " + _ID + " station stationid site", "name": _NAME} | _POSITION,
    Role.MATRIX: {},
}
# These only describe a road. They get the columns that are left, and never raise a question or an error.
EXTRAS = {
    "time": "time traveltime drivetime drivingtime freeflowtime fftt vdffftt fft tt duration fahrzeit "
    "reisezeit zeit dauer temps duree tiempo",
    "speed": "speed freespeed freeflowspeed averagespeed avgspeed meanspeed speedlimit maxspeed "
    "geschwindigkeit vitesse velocidad",
    "name": "name streetname street strasse strassenname nom nombre",
    "number": "roadnumber roadno ref routenumber route strassennummer",
    "kind": "kind highway class fclass facilitytype functionalclass type category klasse",
}
FIELDS = {role: (*fields, *(EXTRAS if role is Role.ROADS else ())) for role, fields in _SYNONYMS.items()}
REQUIRED = {Role.ROADS: ("from", "to", "length"), Role.TRIPS: ("origin", "destination", "volume")}

AMOUNTS = ("length", "volume", "range", "weight", "cost")


def _ranked(words: str) -> dict[str, int]:
    groups = words.split()
    return {name: groups.index(group) for group in groups for name in group.split("/")}


_RANKS = {
    role: {field: _ranked(words) for field, words in fields.items()} for role, fields in _SYNONYMS.items()
}
_EXTRA_RANKS = {field: _ranked(words) for field, words in EXTRAS.items()}
_ALL_WORDS = {word for fields in _RANKS.values() for words in fields.values() for word in words}
_FILLER = re.compile(
    r"node|id|no|nr|number|code|zone|town|city|place|junction|point|arc|road|link|edge|segment|of|in|per|"
    r"day|daily|year|annual|total|deg|degrees|wgs|dd|dms|\d{2,}"
)
_UNIT_WORDS = {
    "km": "km kms kilometre kilometres kilometer kilometers",
    "mi": "mi mile miles",
    "m": "m metre metres meter meters",
    "ft": "ft foot feet",
}
_UNITS = {word: unit for unit, words in _UNIT_WORDS.items() for word in words.split()}
_TIME_WORDS = {
    "min": "min mins minute minutes minuten",
    "h": "h hr hrs hour hours std stunden",
    "s": "s sec secs second seconds sekunden",
}
_TIME_UNITS = {word: unit for unit, words in _TIME_WORDS.items() for word in words.split()}
_SPEED_UNITS = dict.fromkeys(("kph", "kmh", "kmph"), ("km", "h")) | {"mph": ("mi", "h"), "mps": ("m", "s")}
_SUBJECTS = {
    Role.NODES: "node nodes town towns city cities places vertices junctions points sites knoten",
    Role.ROADS: "edge edges road roads link links arc arcs segments streets kanten",
    Role.TRIPS: "demand demands trip trips flow flows traffic od volumes",
    Role.EXISTING: "existing station stations charger chargers",
}
_ROLES = {word: role for role, words in _SUBJECTS.items() for word in words.split()}
_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")


class Heading(NamedTuple):
    words: tuple[str, ...]
    joined: str
    essence: str  # without words that could be left out
    unit: str
    remark: str  # in brackets, and not a unit of length


def words_in(text: str) -> list[str]:
    text = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=[a-zA-Z])(?=\d\d)", " ", text[:200])
    return re.findall(r"[^\W_]+", searchable(text))


def unit_named(text: str) -> str:
    return _UNITS.get("".join(word for word in words_in(text) if word != "in"), "")


def time_unit_in(text: str) -> str:
    return next((_TIME_UNITS[word] for word in reversed(words_in(text)) if word in _TIME_UNITS), "")


@lru_cache(maxsize=256)
def speed_unit_in(text: str) -> tuple[str, str] | None:
    """A unit of length and one of time."""
    words = [word for word in words_in(text) if word != "per"]
    pairs = ((_UNITS[a], _TIME_UNITS[b]) for a, b in pairwise(words) if a in _UNITS and b in _TIME_UNITS)
    return next((_SPEED_UNITS[word] for word in words if word in _SPEED_UNITS), next(pairs, None))


@lru_cache(maxsize=4096)
def heading(text: str) -> Heading:
    text = text[:200]
    remark = " ".join(_BRACKETS.findall(text))
    words = words_in(_BRACKETS.sub(" ", text)) or words_in(text)
    unit = unit_named(remark)
    if words and words[-1] in _UNITS and words != ["m"]:
        unit, words = _UNITS[words[-1]], words[:-1] or ["mileage"]
    elif fused := re.fullmatch("(length|distance|dist|range)(km|mi|miles|m|ft)", "".join(words)):
        unit, words = _UNITS[fused[2]], [fused[1]]
    essence = "".join(word for word in words if not _FILLER.fullmatch(word))
    essence = re.sub("(?<=.)node(id)?$", "", essence)
    return Heading(tuple(words), "".join(words), essence, unit, "" if unit else remark)


def known_words(cells: Sequence[str]) -> int:
    named = map(heading, cells[:200])
    return sum(
        len(each.joined) > 1 and (each.joined in _ALL_WORDS or each.essence in _ALL_WORDS) for each in named
    )


def role_named(text: str) -> Role | None:
    """The last word decides: road_nodes are nodes."""
    words = " ".join(words_in(text)).replace("o d", "od")
    words = re.sub(r"\b(charg(e|ing)|existing) ?(points?|sites?)\b", "chargers", words)
    return next((_ROLES[word] for word in reversed(words.split()) if word in _ROLES), None)


def match_columns(
    role: Role, header: Sequence[str], strictly: bool = False
) -> tuple[dict[str, int], dict[str, str]]:
    """Each field's column, and for a field that two columns fit equally well, why it got none."""
    headings = {column: heading(text) for column, text in enumerate(header[:500]) if text}
    columns: dict[str, int] = {}
    doubts: dict[str, str] = {}
    for loosely in (False,) if strictly else (False, True):
        for field, names in _RANKS[role].items():
            needed = field in REQUIRED.get(role, ()) or (field == "id" and "name" not in columns)
            if field in columns or field in doubts or (loosely and not needed):
                continue
            free = {column: each for column, each in headings.items() if column not in columns.values()}
            ranks = {column: _rank(each, names, loosely) for column, each in free.items()}
            best = min(filter(None, ranks.values()), default=None)
            fitting = [column for column, rank in ranks.items() if best and rank == best]
            if len(fitting) == 1:
                columns[field] = fitting[0]
            elif fitting:
                doubts[field] = f"both {header[fitting[0]]!r} and {header[fitting[1]]!r} could be {field}"
    if "lon" in columns and "lat" in columns:
        columns = {field: column for field, column in columns.items() if field not in ("x", "y")}
    return columns, doubts


def match_extras(free: Mapping[int, str]) -> dict[str, int]:
    """Among these headers by column. Of two that fit equally well, the first."""
    found: dict[str, int] = {}
    for field, names in _EXTRA_RANKS.items():
        ranks = [
            (rank, column)
            for column, text in free.items()
            if column not in found.values() and (rank := _rank(_without_pace(text), names, False))
        ]
        if ranks:
            found[field] = min(ranks)[1]
    return found


def _without_pace(text: str) -> Heading:
    """The heading without its unit of time or speed. Such a unit alone names the column."""
    units = {*_TIME_UNITS, *_SPEED_UNITS, "per", *(_UNITS if speed_unit_in(text) else ())}
    words = [word for word in words_in(_BRACKETS.sub(" ", text)) if word not in units]
    if not words and len(text) > 2:
        words = ["speed"] if speed_unit_in(text) else ["duration"] if time_unit_in(text) else []
    return heading(" ".join(words))


def _rank(named: Heading, names: dict[str, int], loosely: bool) -> tuple[int, bool] | None:
    if loosely:
        telling = {name for name in names if len(name) > 2 or name in ("to", "id")} - {"number", "weight"}
        return (0, True) if telling.intersection(named.words) else None
    if named.joined in names:
        return names[named.joined], False
    return (names[named.essence], True) if named.essence in names else None
