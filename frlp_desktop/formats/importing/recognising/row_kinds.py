"""Columns that say what a row is: a gas pump, a charger that is only planned, the end of a trip."""

import re
from collections.abc import Iterator
from dataclasses import replace

from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables import values
from frlp_desktop.formats.tables.filters import Filter, value_key
from frlp_desktop.formats.tables.headers import heading, words_in
from frlp_desktop.formats.tables.sheet import Table, text_of
from frlp_desktop.model.instance import Site

_NOT_OPEN, _NOT_PUBLIC, _OTHER_FUEL = "not in service", "not open to the public", "another fuel"
_CLOSED = re.compile(
    r"\b(planned|proposed|future|coming soon|construction|pending|removed|decommissioned|deleted|retired|"
    r"closed|inactive|inoperative|offline|unavailable|broken|defective|faulty|disused|abandoned|"
    r"out ?of ?(service|order)|no[nt] ?(yet )?(operational|in service|in use|available|open|active|working)|"
    r"geplant|planung|im bau|wartung|(ausser|nicht in) betrieb|stillgelegt|hors service|en projet)\b"
)
_OPEN = re.compile(r"\b(open|existing|active|operational|available|in service|in betrieb|en service|built)\b")
_PRIVATE = re.compile(
    r"^(private(?!ly)|privately owned notice|privat\b|prive|"
    r"not? public|non ?public|nicht offentlich|staff|no$)"
)
# In order of preference. A plan is for one fuel, so of several only the first is kept.
_FUELS = (
    re.compile(r"\b(elec|electric\w*|ev|charging station|strom|elektro)\b"),
    re.compile(r"\b(hy|h2|hydrogen\w?|wasserstoff)\b"),
)
_FOSSIL = re.compile(
    r"\b(cng|lng|lpg|e ?85|bd|rd|(bio)?diesel|petrol|gas|gasoline|propane|ethanol|benzin|fuel)\b"
)

_OF_STATUS = {"status", "statut", "etat", "zustand", "betriebsstatus", "stage"}
_OF_ACCESS = {"access", "usage", "zugang", "acces"}
_OF_A_LIMIT = {"restricted", "restriction"}  # under Restricted Access, no means open to all
# Such a column is about something other than the station as a whole.
_OF_A_PART = re.compile(r"^(connector|connection|socket|plug|stecker|publish|submission|owner|operator|data)")
_OF_TEXT = {
    "name",
    "comments",
    "comment",
    "details",
    "description",
    "notes",
    "address",
    "street",
    "time",
    "hours",
}
_OF_KIND = {"type", "kind", "class", "category", "role", "status", "typ", "art", "function"}
# Registers that write codes, by header. Open Charge Map's are numbers, and the AFDC's status is a letter.
_CODES = {
    "statustypeid": (_NOT_OPEN, {"30", "100", "150", "200", "210"}),
    "usagetypeid": (_NOT_PUBLIC, {"2", "3", "6"}),
    "statuscode": (_NOT_OPEN, {"p", "t"}),
}
# Columns of yes and no, by header: the answer that rules a station out.
_FLAGS = {
    **dict.fromkeys(("operational", "active", "inservice"), (_NOT_OPEN, False)),
    **dict.fromkeys(("planned", "closed", "deleted", "removed"), (_NOT_OPEN, True)),
    "public": (_NOT_PUBLIC, False),
    "private": (_NOT_PUBLIC, True),
    "stationdeuxroues": ("for two-wheelers only", True),
}
_MOST_KINDS = 12


def with_row_kinds(table: Table) -> Table:
    if not table.headed:
        return table
    if table.role is Role.NODES:
        return _with_site_rules(table)
    if table.examined:
        return table
    return replace(table, filters=dict(_station_filters(table)) | dict(table.filters), examined=True)


def _station_filters(table: Table) -> Iterator[tuple[int, Filter]]:
    for column in table.free_columns:
        named = heading(table.heading(column))
        if _OF_A_PART.match(named.joined) or _OF_TEXT.intersection(named.words):
            continue
        telling = not (_OF_STATUS | _OF_ACCESS | {"fuel"}).isdisjoint(named.words) or named.joined in _CODES
        if telling or len(set(table.sample(column))) <= _MOST_KINDS:
            found = {value_key(text) for text in table.counts(column)} - {""}
            reason, unwanted = _unwanted(named.joined, set(named.words), found)
            if unwanted:
                yield column, Filter("!=", frozenset(unwanted), reason=reason)


def _unwanted(header: str, words: set[str], found: set[str]) -> tuple[str, set[str]]:
    """Why some of a column's values rule a station out, and which."""
    if header in _CODES and (coded := _CODES[header][1] & found):
        return _CODES[header][0], coded
    if (flag := _FLAGS.get(header.removeprefix("is"))) is not None:
        return flag[0], {value for value in found if values.flag_named(value) is flag[1]}
    plain = {value: " ".join(words_in(value)) for value in found}

    def matching(pattern: re.Pattern[str]) -> set[str]:
        return {value for value, text in plain.items() if pattern.search(text)}

    # A header alone will do, or else nearly all values must be of the kind.
    closed, private = matching(_CLOSED), matching(_PRIVATE)
    if words & _OF_A_LIMIT:
        private = {value for value in private if values.flag_named(value) is None}
    if words & _OF_ACCESS or ("public" in found and found <= {"public", "private"}):
        return _NOT_PUBLIC, private | closed
    if words & _OF_STATUS or len(closed | matching(_OPEN)) >= max(2, 0.7 * len(found)):
        return _NOT_OPEN, closed
    ours = [matching(fuel) for fuel in _FUELS]
    fuels = matching(_FOSSIL).union(*ours)
    if any(ours) and ("fuel" in words or len(fuels) >= 0.7 * len(found)):
        return _OTHER_FUEL, fuels - next(filter(None, ours))
    return _OTHER_FUEL, fuels if "fuel" in words and fuels < found else set()


def kind_columns(table: Table) -> dict[int, set[str]]:
    """The unused columns that sort a table's nodes into a few kinds, with those."""
    found = {}
    for column in table.free_columns:
        if _OF_KIND.intersection(heading(table.heading(column)).words):
            kinds = {value_key(text) for text in table.counts(column)}
            if 1 < len(kinds) <= _MOST_KINDS:
                found[column] = kinds
    return found


def _with_site_rules(table: Table) -> Table:
    if "site" in table.columns:
        offered = {table.columns["site"]: {value_key(text) for text in table.counts(table.columns["site"])}}
    elif table.examined or "site" in table.settled:
        return table
    else:
        offered = kind_columns(table)
    for column, kinds in offered.items():
        if (
            column not in table.meanings
            and (meanings := _site_meanings(table, column, kinds - {""})) is not None
        ):
            columns = {**table.columns, "site": column}
            return replace(
                table, columns=columns, meanings={**table.meanings, column: meanings}, examined=True
            )
    return replace(table, examined=True)


def _site_meanings(table: Table, column: int, kinds: set[str]) -> dict[str, str] | None:
    if heading(table.heading(column)).joined == "nodetype" and "centroid" in kinds:  # as GMNS has it
        return {kind: "" for kind in kinds if not values.site_named(kind)}
    if kinds == {"site", "station"} and free_kinds(table, column) in (None, {"site"}):  # as CHALET has it
        return {"site": Site.ZONE.value, "station": Site.CANDIDATE.value}
    ours = kinds & {Site.CANDIDATE, Site.EXISTING, Site.FORBIDDEN}
    return {} if ours and all(map(values.site_named, kinds)) else None


def free_kinds(table: Table, column: int) -> set[str] | None:
    """The values of the column whose nodes never have a cost. None without costs."""
    if "cost" not in table.columns:
        return None
    paying: dict[str, bool] = {}
    for row in table.data_rows:
        if kind := value_key(text_of(table.sheet.cell(row, column))):
            cost = text_of(table.sheet.cell(row, table.columns["cost"]))
            paying[kind] = paying.get(kind, False) or bool(re.search("[1-9]", cost))
    return {kind for kind, pays in paying.items() if not pays}
