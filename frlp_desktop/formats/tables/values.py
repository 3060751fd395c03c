"""What a cell says: a number, an angle, yes or no, a site rule or a text."""

import re
import unicodedata
from collections.abc import Callable, Iterable

from frlp_desktop.formats.options import Question
from frlp_desktop.formats.tables.headers import speed_unit_in, time_unit_in, words_in
from frlp_desktop.formats.tables.sheet import NO_TEXT, Cell, text_of
from frlp_desktop.model.errors import InputError, checked_number
from frlp_desktop.model.instance import Site
from frlp_desktop.model.network.geometry import Point


def _number_pattern(mark: str, separator: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{separator} ']\d{{3}})+|[1-9]\d?(?:{separator}\d\d)+{separator}\d{{3}}"
    return re.compile(rf"[+-]?(?:(?:\d+|{grouped})(?:{mark}\d*)?|{mark}\d+)(?:[eE][+-]?\d+)?", re.ASCII)


_NUMBER = {"point": _number_pattern(r"\.", ","), "comma": _number_pattern(",", r"\.")}
_TO_PLAIN = {"point": str.maketrans("", "", ", '"), "comma": str.maketrans(",", ".", ". '")}
_SIGNS = str.maketrans("−–’", "--'", "€$£¥")
_PART = r"(\d{1,3}(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"([NSEW+-]?) ?{_PART}(?: ?[°o˚d:] ?| |(?=[NSEW]?$))"
    rf"(?:{_PART}(?: ?['′m:] ?| |(?=[NSEW]?$))(?:{_PART} ?(?:\"|”|′′|''|s)? ?)?)?([NSEW]?)",
    re.ASCII,
)
_YES = "1 yes y true t x ja wahr oui vrai si verdadero"
_NO = "0 no n false f nein falsch non faux falso"
_FLAGS: dict[Cell, bool] = {word: word in _YES.split() for word in f"{_YES} {_NO}".split()}
_SITES = {site.value: site for site in Site} | {
    "allowed": Site.CANDIDATE,
    "open": Site.EXISTING,
    "built": Site.EXISTING,
    "existingstation": Site.EXISTING,
    "excluded": Site.FORBIDDEN,
    "notallowed": Site.FORBIDDEN,
    "centroid": Site.ZONE,
}
# Where no text is expected, these are blank too. As an id or a name, NA may be Namibia.
_NO_VALUE = NO_TEXT | {"NAN", "NA", "N/A", "n/a", "#N/A", "None", "<NA>", "<Null>", "\\N"}
_PLACEHOLDER = re.compile(r"[\W_]+|n\.? ?[avd]\.?|k\.? ?a\.?|tb[acd]|x+|none|unknown|missing|no data", re.I)
_ROUGH = re.compile(r"([<>~≈]|ca?\.|about|approx\.?) ?[\d.,]+|[\d.,]+(\+|( ?[-–+/] ?[\d.,]+)+)", re.I)
_CLOCK = re.compile(r"(\d{1,3}):([0-5]\d)(?::([0-5]\d))?", re.ASCII)
_PAIR = re.compile(r"(?:SRID=\d+;)?(?:POINT ?Z?M? ?)?[(\[]?([^()\[\]]{3,80})[)\]]?", re.IGNORECASE)
# A spreadsheet would run text that starts like this, so files hold it behind an apostrophe.
FORMULA_LIKE = re.compile(r"'*[=+\-@\s]")


def _tidy(text: str) -> str:
    if text.isascii() and "$" not in text:
        return text
    if re.search("[²³¹⁰-₟¼-¾]", text):  # normalising would make digits of these
        return text
    return unicodedata.normalize("NFKC", text).translate(_SIGNS).strip()


def looks_numeric(text: str) -> bool:
    return any(pattern.fullmatch(_tidy(text)) for pattern in _NUMBER.values())


def is_blank(cell: Cell) -> bool:
    """In a column of numbers or of yes and no."""
    return isinstance(cell, str) and (not (text := cell.strip()) or text in _NO_VALUE)


def is_placeholder(cell: Cell) -> bool:
    """Whether someone typed it to say that the value is not known."""
    return bool(_PLACEHOLDER.fullmatch(text_of(cell)))


def is_rough(cell: Cell) -> bool:
    """Like <5, 300+45 or ca. 300."""
    return len(text := text_of(cell)) < 40 and bool(_ROUGH.fullmatch(text))


def decimal_marks(cells: Iterable[Cell]) -> dict[str, str]:
    """The marks that some cell proves, each with such a cell."""
    proofs: dict[str, str] = {}
    for cell in dict.fromkeys(cells):
        if isinstance(cell, str) and ("," in cell or ("." in cell and "point" not in proofs)):
            text = _tidy(cell.strip())
            fitting = [mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(text)]
            if len(fitting) == 1:
                proofs.setdefault(fitting[0], text)
    return proofs


def _is_plain(text: str, with_point: bool = True) -> bool:
    """Most numbers are, and need no pattern."""
    return text.isascii() and text.removeprefix("-").replace(".", "", with_point).isdigit()


def parse_number(cell: Cell, field: str, mark: str, likely_point: bool = False) -> float:
    """With a blank `mark`, only numbers that leave no doubt are read."""
    if isinstance(cell, float):
        return cell
    if _is_plain(cell, with_point=mark == "point" or (likely_point and not mark)):
        return float(cell)
    text = _tidy(cell.strip())
    if mark and _NUMBER[mark].fullmatch(text):
        return float(text.translate(_TO_PLAIN[mark]))
    readings = {
        name: float(text.translate(_TO_PLAIN[name])) for name in _NUMBER if _NUMBER[name].fullmatch(text)
    }
    if not readings:
        raise InputError(f"{field} must be a number, not {cell.strip()!r:.60}")
    if mark:
        raise InputError(f"{field} is {text!r}, but the other numbers have a decimal {mark}")
    if len(set(readings.values())) == 1 or (likely_point and "." in text):
        return next(iter(readings.values()))
    small, large = sorted(readings.values(), key=abs)
    raise Question(
        f"{field} {text!r} could mean {large:.0f} or about {small:.1f}, and no other number in the table "
        "shows which. Choose the decimal mark",
        "decimal",
    )


def parse_time(cell: Cell, field: str, number: Callable[[Cell, str], float]) -> tuple[float, str]:
    """With the unit, if the cell has its own: 1:30 and "90 min" do."""
    if isinstance(cell, str) and ":" in cell and (clock := _CLOCK.fullmatch(cell.strip())):
        return 60 * int(clock[1]) + int(clock[2]) + int(clock[3] or 0) / 60, "min"
    amount, word = _amount_and_word(cell)
    unit = word and time_unit_in(word)
    return checked_number(field, number(amount if unit else cell, field), 0), unit


def parse_speed(
    cell: Cell, field: str, number: Callable[[Cell, str], float]
) -> tuple[float, tuple[str, str] | None]:
    """With the unit, if the cell has its own: "55 mph" does."""
    amount, word = _amount_and_word(cell)
    unit = speed_unit_in(word)
    return checked_number(field, number(amount if unit else cell, field), 0), unit


def _amount_and_word(cell: Cell) -> tuple[Cell, str]:
    found = re.fullmatch(r"([\d.,]+) ?([a-zA-Z/]+)", text) if (text := text_of(cell))[-1:].isalpha() else None
    return (found[1], found[2]) if found else (cell, "")


def is_angle(cell: Cell) -> bool:
    """Whether it is written as only a longitude or latitude would be."""
    return isinstance(cell, str) and ("°" in cell or "º" in cell)


def parse_angle(cell: Cell, field: str) -> float:
    """Decimal degrees, or degrees, minutes and seconds."""
    if isinstance(cell, float):
        return cell
    if _is_plain(cell):
        return float(cell)
    text = " ".join(_tidy(cell.replace("˚", "°").replace("´", "'")).split())
    if re.fullmatch(r"[+-]?(\d++[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", text, re.ASCII):
        return float(text.replace(",", "."))
    found = _ANGLE.fullmatch(re.sub("^[nsew]|[new]$|(?<=[^0-9])s$", lambda side: side[0].upper(), text))
    if not found or (found[1] and found[5]):
        raise InputError(f"{field} must be degrees, like 48.137 or 48°08'13\"N, not {text!r:.60}")
    degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in found.groups()[1:4])
    side = found[1] or found[5]
    if side and side in ("NS" if field in ("lon", "x") else "EW"):
        raise InputError(f"{field} is {text!r}: longitude and latitude seem to be swapped")
    if minutes >= 60 or seconds > 60 or (found[3] and degrees % 1) or (found[4] and minutes % 1):
        raise InputError(f"{field} has impossible minutes or seconds: {text!r}")
    return (degrees + minutes / 60 + seconds / 3600) * (-1 if side in ("-", "S", "W") else 1)


def split_position(cell: Cell) -> tuple[str, str] | None:
    """The two halves of "[11.5, 48.1]", "48,1; 11,5" or "POINT (11.5 48.1)"."""
    found = _PAIR.fullmatch(text_of(cell))
    for mark in (";", ", ", r"(?<=[NSEW]) ", " ", ",") if found else ():
        parts = re.split(mark, found[1].strip()) if found else []
        if len(parts) in (2, 3) and all(re.search(r"\d", part) for part in parts):
            return parts[0].strip(), parts[1].strip()
    return None


def parse_position(cell: Cell, field: str) -> Point | None:
    """Longitude first, whichever order the field has."""
    if text_of(cell).upper() in ("POINT EMPTY", "[]", "()"):
        return None
    if not (halves := split_position(cell)):
        raise InputError(f"the position must be two numbers, not {text_of(cell)!r:.60}")
    lon, lat = halves if field == "lonlat" else halves[::-1]
    return parse_angle(lon, "lon"), parse_angle(lat, "lat")


def _word(cell: Cell) -> str:
    text = re.sub(r"[.,]0+$", "", _tidy(text_of(cell)))
    return text if looks_numeric(text) else "".join(words_in(text))


def flag_named(cell: Cell) -> bool | None:
    return _FLAGS.get(cell if cell in _FLAGS else _word(cell))


def parse_flag(cell: Cell, field: str) -> bool:
    flag = flag_named(cell)
    if flag is None:
        raise InputError(f"{field} must be yes or no (or 1 or 0), not {text_of(cell)!r:.60}")
    return flag


def parse_direction(cell: Cell, field: str) -> int:
    """0 for both ways, 1 for from-to only, and -1 for to-from only."""
    if cell in _FLAGS:
        return int(parse_flag(cell, field))
    named = {"oneway": 1, "forward": 1, "twoway": 0, "both": 0, "bothways": 0, "-1": -1, "reverse": -1}
    named |= {"reversible": 0, "alternating": 0}  # each way has its hours
    return named[_word(cell)] if _word(cell) in named else int(parse_flag(cell, field))


def site_named(cell: Cell) -> Site | None:
    return _SITES.get(_word(cell))


def parse_site(cell: Cell, field: str) -> Site:
    if _word(cell) not in _SITES:
        fault = f"{field} must be one of {', '.join(Site)}, not {text_of(cell)!r:.60}"
        raise Question(f"{fault}. Say what the column's values mean", "map_values")
    return _SITES[_word(cell)]


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and FORMULA_LIKE.match(text) else text


def tidy_text(text: str) -> str:
    text = text.strip()
    return text if text.isascii() else unicodedata.normalize("NFC", text).strip("\u200b\ufeff").strip()
