"""Entries outside the trash have different names, whatever their letter case."""

import re
from collections.abc import Iterable
from itertools import chain, count

from frlp_desktop.library.records import UNTITLED, folded


def tidy(name: str) -> str:
    return name if name.strip() else UNTITLED


def free_name(wanted: str, taken: Iterable[str]) -> str:
    """The name itself, or else with a number: "Plan (2)"."""
    wanted = tidy(wanted)
    used = set(map(folded, taken))
    numbered = (f"{without_number(wanted)} ({number})" for number in count(2))
    return next(name for name in chain([wanted], numbered) if folded(name) not in used)


def without_number(name: str) -> str:
    """Longer numbers, such as years, are the user's own."""
    return re.sub(r" \(\d{1,3}\)$", "", name)
