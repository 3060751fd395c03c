"""Cells as the tab-separated text that spreadsheets copy and paste."""

import re
from collections.abc import Iterable
from functools import cache

from frlp_desktop.formats.tables.values import FORMULA_LIKE, looks_numeric

# Spreadsheets quote a cell only if they must, so other quotation marks belong to the text.
_CELL = re.compile(r'(?:"((?:[^"\t\n]*)(?:""|\t|\n)(?:[^"]|"")*)"|([^\t\n]*))([\t\n])')


def to_text(rows: Iterable[Iterable[str]]) -> str:
    guarded = cache(_guarded)  # names repeat
    return "".join("\t".join(map(guarded, row)) + "\n" for row in rows)


def _guarded(cell: str) -> str:
    if FORMULA_LIKE.match(cell) and not (cell[0] == "-" and looks_numeric(cell)):
        cell = "'" + cell
    if cell.startswith('"') or "\t" in cell or "\n" in cell:
        return '"' + cell.replace('"', '""') + '"'
    return cell


def from_text(text: str) -> list[list[str]]:
    text = re.sub("\r\n?", "\n", text.lstrip("\ufeff")).removesuffix("\n")
    if '"' not in text:
        return [line.split("\t") for line in text.split("\n")]
    rows: list[list[str]] = [[]]
    for quoted, plain, end in _CELL.findall(text + "\n"):
        rows[-1].append(quoted.replace('""', '"') or plain)
        if end == "\n":
            rows.append([])
    return rows[:-1]
