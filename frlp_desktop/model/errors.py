"""The errors that are shown to users as they are, and the checks that raise them."""

import math
from enum import StrEnum
from typing import Any, TypeVar

Choice = TypeVar("Choice", bound=StrEnum)

# SCIP treats 1e20 as infinite, and sums of larger numbers would overflow.
LARGEST_NUMBER = 1e15


class InputError(ValueError):
    """Bad input. The message is a full explanation in the user's terms."""


class TooLargeError(InputError):
    """The input is past a stated limit."""


def checked_number(field: str, value: Any, least: float = -LARGEST_NUMBER) -> float:
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{field} must be a number, not {value!r}") from None
    if least <= number <= LARGEST_NUMBER:
        return number
    if not math.isfinite(number):
        raise InputError(f"{field} must be a finite number, not {number}")
    if number < least:
        raise InputError(f"{field} must be at least {least:g}, not {number:.12g}")
    raise InputError(f"{field} must be at most {LARGEST_NUMBER:g}, not {number:g}")


def checked_positive(field: str, value: Any) -> float:
    number = checked_number(field, value)
    if number <= 0:
        raise InputError(f"{field} must be above 0, not {number:g}")
    return number


def checked_percent(field: str, value: Any) -> float:
    number = checked_number(field, value, 0)
    if number > 100:
        raise InputError(f"{field} must be a percentage up to 100, not {number:g}")
    return number


def checked_count(field: str, value: Any, least: int) -> int:
    number = checked_number(field, value, least)
    if not number.is_integer():
        raise InputError(f"{field} must be a whole number, not {number:g}")
    return int(number)


def checked_choice(field: str, value: Any, choices: type[Choice]) -> Choice:
    try:
        return choices(value)
    except ValueError:
        raise InputError(f"{field} must be one of {', '.join(choices)}, not {value!r}") from None
