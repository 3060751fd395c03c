"""CSV and other delimited text."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import reduce
from itertools import islice
from pathlib import Path
from typing import Any

from frlp_desktop.formats import limits
from frlp_desktop.formats.options import DELIMITERS, ImportOptions
from frlp_desktop.formats.readers.decoding import Guess, read_text
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.tables.headers import known_words
from frlp_desktop.formats.tables.sheet import Sheet
from frlp_desktop.formats.tables.values import looks_numeric
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError

_LINES_SAMPLED = 60
_LONGEST_CELL = 10_000_000  # a drawn road as text passes the csv module's own limit


def read_delimited(
    path: Path, options: ImportOptions, watch: Watch, likely: Guess | None = None
) -> list[Sheet]:
    report = Report()
    text = read_text(path, options.encoding, report, likely)
    line_count = max(text.count("\n"), text.count("\r"))
    limits.check(line_count, limits.ROWS, path.name, "rows")
    declared = re.match(r'"?sep=([^\r\n"])"?[,;]*(?=[\r\n])', text, re.IGNORECASE)
    if declared:
        text = text[declared.end() :]
    delimiter = options.delimiter or (declared[1] if declared else _guess_delimiter(text))
    if len(delimiter) != 1 or delimiter in '"\r\n':
        raise InputError(f"the delimiter must be one character or one of {', '.join(DELIMITERS)}")
    if delimiter != " ":
        limits.check(text.count(delimiter), limits.CELLS, path.name, "cells")
    csv.field_size_limit(_LONGEST_CELL)
    rows: list[Any] = []
    for attempt in (False, True):
        rows.clear()
        try:
            rows.extend(watch.over(_split(text, delimiter, strict=True), f"Reading {path.name}", line_count))
            break
        except csv.Error:
            if attempt:
                raise InputError(
                    f"{path.name}, row {len(rows) + 1}: a quotation mark is not closed where its cell ends"
                ) from None
            text = re.sub(rf'" +(?=[{re.escape(delimiter)}\r\n]|$)', '"', text)
    if delimiter != " " and text.count("\n") > text.count("\r") - text.count("\r\n") > 0:
        rows = _with_halves_joined(text, delimiter, path, report)
    limits.check(sum(map(len, rows)), limits.CELLS, path.name, "cells")
    return [Sheet(path, rows, delimiter=delimiter, report=report)]


def _with_halves_joined(text: str, delimiter: str, path: Path, report: Report) -> list[list[str]]:
    """Among line feeds, a bare carriage return is within a cell if its row is whole only that way."""
    last_line = ""

    def lines() -> Iterator[str]:
        nonlocal last_line
        for last_line in io.StringIO(text, newline=""):  # noqa: UP028
            yield last_line

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True)
    parsed = [(cells, last_line.endswith("\r")) for cells in reader]
    width = max(len(cells) for cells, _ in parsed)
    rows: list[list[str]] = []
    pieces: list[list[str]] = []
    for cells, goes_on in parsed:
        pieces.append(cells or [""])
        if goes_on and len(cells) < width:
            continue
        if len(pieces) > 1 and sum(map(len, pieces)) - len(pieces) + 1 == width:
            pieces = [reduce(lambda a, b: [*a[:-1], f"{a[-1]} {b[0]}", *b[1:]], pieces)]
            place = f"{path.name}, row {len(rows) + 1}"
            report.tally(Kind.MERGED, "Rows that a stray line end had broken", place)
        rows += pieces
        pieces = []
    return rows + pieces


def _split(text: str, delimiter: str, strict: bool = False) -> Iterator[list[str]]:
    lines: Any = io.StringIO(text, newline="")
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def _guess_delimiter(text: str) -> str:
    """The one that brings out the most column names, or else that splits nearly every line."""
    samples: dict[str, list[list[str]]] = {}
    for delimiter in DELIMITERS.values():
        samples[delimiter] = []
        with suppress(csv.Error):
            samples[delimiter].extend(islice(filter(None, _split(text[:100_000], delimiter)), _LINES_SAMPLED))
    spaced = samples.pop(" ")
    names = {mark: max(map(known_words, rows), default=0) for mark, rows in samples.items()}
    splits = {mark: sum(len(row) > 1 for row in rows) for mark, rows in samples.items()}
    best_named = max(names, key=lambda mark: (names[mark], splits[mark]))
    if names[best_named] > 1 and splits[best_named] >= max(splits.values()) / 2:
        return best_named
    if max(splits.values()) > len(spaced) / 2:
        return next(mark for mark, count in splits.items() if count >= 0.8 * max(splits.values()))
    numeric = sum(len(row) > 1 and any(map(looks_numeric, row)) for row in spaced)
    one_named_column = any(len(row) == 1 and known_words(row) for row in spaced[:1])
    return " " if numeric >= len(spaced) / 2 and not one_named_column else ","


FORMAT = Format((".csv", ".tsv", ".tab", ".txt", ".dat"), read_delimited)
