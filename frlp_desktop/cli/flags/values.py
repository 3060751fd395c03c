"""Reads a flag's text as a number, or as a list of values."""

import re
from argparse import ArgumentTypeError
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from frlp_desktop.cli.terminal import note
from frlp_desktop.formats.tables.typed import typed_number
from frlp_desktop.model.errors import InputError


def number(text: str) -> float:
    """With either decimal mark. A script must mean the same everywhere, so 1.500 is always 1.5."""
    with suppress(ValueError):
        return float(text)
    try:
        return typed_number(text, "the value", ".")
    except InputError as error:
        raise ArgumentTypeError(str(error)) from None


def percent(text: str) -> float:
    return number(text.removesuffix("%"))


def yes_or_no(text: str) -> bool:
    if text.lower() not in ("yes", "no"):
        raise ArgumentTypeError(f"give yes or no, not {text!r}")
    return text.lower() == "yes"


def list_of(read: Callable[[str], Any]) -> Callable[[str], list[Any]]:
    def read_list(text: str) -> list[Any]:
        if "=" in text:  # gaps by name have commas of their own
            return [read(part) for part in text.split(";")]
        _check_commas(text)
        return [read(each) for part in text.split(",") for each in _spelt_out(part.strip())]

    return read_list


def _check_commas(text: str) -> None:
    """In a list every comma separates values, though its writer may have meant one number."""
    advice = "Write each number with a decimal point, and without a thousands separator."
    if re.match(r"(?!0\d).*\d,0\d", text):
        raise ArgumentTypeError(f"commas separate values here, so {text!r} is not clear. {advice}")
    if (pair := re.fullmatch(r"(\d{1,15}),(\d{1,15})", text)) and int(pair[1]) > int(pair[2]):
        note(f"{text} is read as two values, {pair[1]} and {pair[2]}. {advice}")


def _spelt_out(part: str) -> list[str]:
    """`1..15` is every whole number from 1 to 15, and `0..900:300` is 0, 300, 600 and 900."""
    if not re.search(r"\.\.|\d-\d", part):
        return [part]
    run = re.fullmatch(r"(\d{1,15})\.\.(\d{1,15})(?::([1-9]\d{0,14}))?", part)
    numbers = range(int(run[1]), int(run[2]) + 1, int(run[3] or 1)) if run else ()
    if not 0 < len(numbers) <= 10_000:
        raise ArgumentTypeError(f"{part!r} is not a rising run of whole numbers, such as 1..15 or 0..900:300")
    return list(map(str, numbers))
