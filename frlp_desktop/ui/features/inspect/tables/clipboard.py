"""Cells as the tab-separated text that spreadsheets copy and paste."""

import re
from collections.abc import Iterable, Sequence
from itertools import filterfalse

from frlp_desktop.formats.tables.values import FORMULA_LIKE, looks_numeric

# Spreadsheets quote a cell only if they must, so other quotation marks belong to the text.
_CELL = re.compile(r'(?:"((?:[^"\t\n]*)(?:""|\t|\n)(?:[^"]|"")*)"|([^\t\n]*))([\t\n])')
_HARMLESS = re.compile(r"\w[^\t\n]*|")


def to_text(columns: Iterable[Sequence[str]]) -> str:
    return "\n".join(map("\t".join, zip(*map(_guarded_column, columns), strict=True))) + "\n"


def _guarded_column(cells: Sequence[str]) -> Iterable[str]:
    guarded = {cell: _guarded(cell) for cell in filterfalse(_HARMLESS.fullmatch, set(cells))}
    return map(guarded.get, cells, cells) if guarded else cells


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
