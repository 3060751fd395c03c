"""Choosing a table's rows by what one column says."""

import operator
from collections.abc import Iterable
from dataclasses import dataclass

from frlp_desktop.model.wording import searchable, shortened

COMPARISONS = {">=": operator.ge, "<=": operator.le, ">": operator.gt, "<": operator.lt}
BLANK = "(blank)"


def value_key(text: str) -> str:
    """What is left of a value when case, accents and spacing do not count."""
    return " ".join(searchable(text).split()).removesuffix(".0")


@dataclass(frozen=True)
class Filter:
    test: str  # = keeps the values and != leaves them out; the others compare numbers with the limit
    values: frozenset[str] = frozenset()  # by `value_key`
    limit: float = 0.0
    reason: str = ""  # what the rows left out are, where it was not the user who chose

    def keeps(self, text: str, number: float | None = None) -> bool:
        if self.test in COMPARISONS:
            return number is not None and bool(COMPARISONS[self.test](number, self.limit))
        return (value_key(text) in self.values) == (self.test == "=")

    def sentence(self, spellings: Iterable[str]) -> str:
        """What follows the column's name, with the values as the column spells them."""
        if self.test in COMPARISONS:
            return f"{'is at least' if self.test == '>=' else self.test} {self.limit:g}"
        spelt = {value_key(text): text for text in spellings}
        listed = shortened(", ".join(sorted(spelt.get(key, key) or BLANK for key in self.values)), 80)
        return f"{'is' if self.test == '=' else 'is not'} {listed or 'nothing yet'}"
