"""The decimal mark that fields show. They read either, by `typed_number`."""

from PySide6.QtCore import QLocale

_SWAP_MARKS = str.maketrans(".,", ",.")


def decimal_mark(locale: QLocale | None = None) -> str:
    return "," if (locale or QLocale()).decimalPoint() == "," else "."


def with_own_marks(number: str) -> str:
    """A number that Python has formatted, as this user would type it."""
    return number.translate(_SWAP_MARKS) if decimal_mark() == "," else number
