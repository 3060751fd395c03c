"""JSON that is a list of objects, as web services give their tables."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from frlp_desktop.formats.tables.sheet import Sheet, sheet_of_records


def records_in(content: Any) -> list[dict[str, Any]]:
    """The list itself, or the one such list in an object that is not GeoJSON."""
    lists = list(content.values()) if isinstance(content, dict) and "type" not in content else [content]
    found = [
        each
        for each in lists
        if isinstance(each, list) and each and all(isinstance(row, dict) for row in each)
    ]
    return found[0] if len(found) == 1 else []


def sheet_of_json_records(path: Path, records: list[dict[str, Any]]) -> Sheet:
    """A member of an inner object gets a column too, under its own name if no other has that."""
    flat = [dict(_members(record, ())) for record in records]
    uses = Counter(names[-1] for names in {names for record in flat for names in record})
    named = [
        {names[-1] if uses[names[-1]] == 1 else ".".join(names): value for names, value in record.items()}
        for record in flat
    ]
    return sheet_of_records(path, named, (), row_word="entry")


def _members(record: dict[str, Any], above: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], Any]]:
    for name, value in record.items():
        if isinstance(value, dict):
            yield from _members(value, (*above, name))
        elif value is not None and not (
            isinstance(value, list) and any(isinstance(x, dict | list) for x in value)
        ):
            yield (*above, name), value
