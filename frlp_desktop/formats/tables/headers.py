"""What the words in a header, title or file name mean."""

import re
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables.vocabulary import (
    EXTRAS,
    LENGTH_UNIT_WORDS,
    LONG_WORDS,
    NOT_AN_ID,
    OF_CHARGERS,
    OF_REGISTERS,
    ONE_CELL,
    REQUIRED,
    SECOND_PARTS,
    SPEED_UNITS,
    SUBJECTS,
    SYNONYMS,
    TIME_UNIT_WORDS,
    by_word,
)
from frlp_desktop.model.wording import searchable

FIELDS = {
    role: (
        *fields,
        *(ONE_CELL if "lon" in fields else ()),
        *EXTRAS.get(role, ()),
        *(second for first, second in SECOND_PARTS.items() if first in fields),
    )
    for role, fields in SYNONYMS.items()
}


@cache
def _ranked(words: str) -> dict[str, int]:
    groups = words.split()
    return {name: groups.index(group) for group in groups for name in group.split("/")}


_RANKS = {
    role: {field: _ranked(words) for field, words in fields.items()} for role, fields in SYNONYMS.items()
}
_ALL_WORDS = {word for fields in _RANKS.values() for words in fields.values() for word in words}
_FILLER = re.compile(
    r"node|id|no|nr|number|code|zone|town|city|place|junction|point|arc|road|link|edge|segment|of|in|per|"
    r"day|daily|year|annual|total|deg|degrees|wgs|dd|dms|\d{2,}"
)
_UNITS, _TIME_UNITS = by_word(LENGTH_UNIT_WORDS), by_word(TIME_UNIT_WORDS)
_ROLES = {word: role for role, words in SUBJECTS.items() for word in words.split()}
DBF_HEADER = 10  # letters, at most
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
    return next((SPEED_UNITS[word] for word in words if word in SPEED_UNITS), next(pairs, None))


@lru_cache(maxsize=4096)
def heading(text: str) -> Heading:
    text = text[:200]
    remark = " ".join(_BRACKETS.findall(text))
    words = words_in(_BRACKETS.sub(" ", text)) or words_in(text)
    cut = len(text) == DBF_HEADER or text.endswith(".")
    words = [_spelt_out(word, cut and word == words[-1]) for word in words]
    unit = unit_named(remark)
    if words and words[-1] in _UNITS and words != ["m"]:
        unit, words = _UNITS[words[-1]], words[:-1] or ["mileage"]
    elif fused := re.fullmatch("(length|distance|dist|range)(km|mi|miles|m|ft)", "".join(words)):
        unit, words = _UNITS[fused[2]], [fused[1]]
    essence = "".join(word for word in words if not _FILLER.fullmatch(word))
    essence = re.sub("(?<=.)node(id)?$", "", essence)
    return Heading(tuple(words), "".join(words), essence, unit, "" if unit else remark)


@lru_cache(maxsize=4096)
def _spelt_out(word: str, may_be_cut: bool) -> str:
    if word in _ALL_WORDS or len(word) < 3:
        return word
    alike = [whole for whole in LONG_WORDS.split() if whole[:2] == word[:2]]
    found = [whole for whole in alike if may_be_cut and whole.startswith(word)]
    found += get_close_matches(word, alike, 1, 0.88) if 7 <= len(word) <= 14 else []
    return found[0] if found else word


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


def speaks_of_chargers(name: str) -> bool:
    """Weaker than a role: charging_study.csv may hold anything."""
    return bool(re.search(OF_CHARGERS, "".join(words_in(name))))


def speaks_of_zones(name: str) -> bool:
    return bool(
        re.search(r"\b(zon(e|es|en|as?|ing)|tazs?|centroids?|bezirke?)\d*\b", " ".join(words_in(name)))
    )


def is_register(header: Sequence[str]) -> bool:
    """Whether it is the header of one of the public lists of stations."""
    return any(len(text) < 50 and re.search(OF_REGISTERS, heading(text).joined) for text in header[:200])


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
            if loosely and field in SECOND_PARTS:
                free = {column: each for column, each in free.items() if may_hold_ids(each)}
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


def may_hold_ids(named: Heading) -> bool:
    return set(NOT_AN_ID.split()).isdisjoint(named.words)


def match_extras(extras: Mapping[str, str], free: Mapping[int, str]) -> dict[str, int]:
    """Among these headers by column. Of two that fit equally well, the first."""
    found: dict[str, int] = {}
    for field, names in extras.items():
        ranks = [
            (rank, column)
            for column, text in free.items()
            if column not in found.values() and (rank := _rank(_without_pace(text), _ranked(names), False))
        ]
        if ranks:
            found[field] = min(ranks)[1]
    return found


def _without_pace(text: str) -> Heading:
    """The heading without its unit of time or speed. Such a unit alone names the column."""
    units = {*_TIME_UNITS, *SPEED_UNITS, "per", *(_UNITS if speed_unit_in(text) else ())}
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
