"""A number that a user has typed or pasted, with either decimal mark."""

from frlp_desktop.formats.options import Question
from frlp_desktop.formats.tables.values import parse_number
from frlp_desktop.model.errors import InputError

_MARKS = {".": "point", ",": "comma"}


def typed_number(text: str, title: str, own_mark: str, proven: str = "") -> float:
    """Only a number like 1,500 or 1.500 has two readings.

    It goes by the mark that numbers given with it have `proven`. Failing that, the user's `own_mark`
    is decimal, and the other is refused.
    """
    try:
        return parse_number(text, title, proven)
    except Question:
        if own_mark in _MARKS and own_mark in text:
            return parse_number(text, title, _MARKS[own_mark])
    text = text.strip()
    whole = text.replace(",", "").replace(".", "")
    fraction = text.replace(",", ".").rstrip("0").rstrip(".").replace(".", own_mark or ".")
    raise InputError(f"{title} {text!r} could mean two things: write {whole} or {fraction}")
