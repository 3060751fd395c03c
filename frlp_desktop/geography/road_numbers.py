"""Road numbers, which maps write in several ways: RN1, RN-1 and rn 1 are one road."""

import re

# Between two digits a mark means something: route 1-2 is not route 12.
_MARKS = re.compile(r"(?<!\d)[\W_]+|[\W_]+(?![\W_]*\d)")


def number_key(number: str) -> str:
    """The same for every way of writing it."""
    return _MARKS.sub("", number).upper()
