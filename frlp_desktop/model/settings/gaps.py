"""The greatest gap between stations: one length for every corridor, or a length for each by name."""

import re
from collections.abc import Mapping
from typing import Any

from frlp_desktop.model.errors import InputError, checked_positive

MaxGap = float | str  # by name it is text, "core=60,comprehensive=100", which can be hashed and stored

_NAMED = re.compile(r"\s*([^,\s].*?)\s*=\s*([^,=]*?)\s*(?:,|\Z)", re.DOTALL)


def checked_gap(value: Any) -> MaxGap:
    """From a number, such a text or a mapping."""
    if isinstance(value, str) and "=" in value:
        value = gaps_by_name(value)
    if not isinstance(value, Mapping):
        return checked_positive("max gap", value)
    gaps = {str(name).strip(): checked_positive(f"the max gap of {name}", gap) for name, gap in value.items()}
    text = ",".join(f"{name}={gap!r}".removesuffix(".0") for name, gap in gaps.items())
    if not gaps or gaps_by_name(text) != gaps:
        raise _not_by_name(value)
    return text


def gaps_by_name(text: str) -> dict[str, float]:
    gaps: dict[str, float] = {}
    at = 0
    while at < len(text):
        if not (found := _NAMED.match(text, at)):
            raise _not_by_name(text)
        if found[1] in gaps:
            raise InputError(f"max gap names the corridor {found[1]} twice")
        gaps[found[1]], at = checked_positive(f"the max gap of {found[1]}", found[2]), found.end()
    return gaps


def scaled_gap(gap: MaxGap, factor: float) -> MaxGap:
    if isinstance(gap, str):
        return checked_gap({name: each * factor for name, each in gaps_by_name(gap).items()})
    return gap * factor


def _not_by_name(value: Any) -> InputError:
    return InputError(
        f"max gap must be a length, or lengths by corridor as in core=60,comprehensive=100, not {value!r:.60}"
    )
