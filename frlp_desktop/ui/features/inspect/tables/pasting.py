"""A block of cells as one edit. A bad cell is named, and then there is no edit."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from operator import attrgetter
from typing import Any

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.rows import label
from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables.headers import heading, match_columns
from frlp_desktop.formats.tables.values import looks_numeric, unguarded
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.network.geometry import METRES_IN
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.ui.features.inspect.cells import Cells
from frlp_desktop.ui.features.inspect.changes import Values, change_rows, new_row
from frlp_desktop.ui.features.inspect.fields import IDENTITY, NOUNS, Field, Kind
from frlp_desktop.ui.state.editing_session import Table

_ROLES = {"nodes": Role.NODES, "roads": Role.ROADS, "demands": Role.TRIPS}
_FIELD_NAMES = {"from": "start", "to": "end", "lon": "x", "lat": "y"}
_HAVE_DEFAULTS = {"weight", "cost", "site", "volume"}
_Column = tuple[int, str, Callable[[str], Any]]  # its place in a line, its field, and what reads a cell


class Paste:
    """`block` goes onto the rows `keys` from the column `left` on, and what is left over is added.

    A header row chooses the columns instead, and if they say which row is meant, the rows too.
    """

    def __init__(
        self,
        document: Document,
        table: Table,
        fields: Sequence[Field],
        block: list[list[str]],
        keys: Sequence[int] = (),
        left: int = 0,
        only_add: bool = False,
    ) -> None:
        self._document, self._table = document, table
        self._columns = self._named_columns(fields, block[0]) if len(block) > 1 else {}
        headed = bool(self._columns)
        self.ignored = [
            text for at, text in enumerate(block[0]) if headed and text and at not in self._columns
        ]
        self._lines = list(enumerate(block, 1))[headed:]
        if not headed:
            self._columns = dict(enumerate(fields[left:]))
            self._check_width()
        self._columns = {at: field for at, field in self._columns.items() if field.computed is None}
        if not any(at < len(line) for _, line in self._lines for at in self._columns):
            raise InputError("Nothing was pasted: that column is worked out, and cannot be changed.")
        names = {field.name for field in self._columns.values()}
        self._by_identity = headed and not only_add and names.issuperset(IDENTITY[table])
        self._keys = () if only_add else keys
        self.keys: list[int] = []  # of all rows pasted
        self.added = 0

    def _named_columns(self, fields: Sequence[Field], header: list[str]) -> dict[int, Field]:
        if any(looks_numeric(text.strip()) for text in header):
            return {}
        titled = {heading(field.title).joined: field for field in fields}
        by_name = {field.name: field for field in fields}
        exact = {
            at: titled[word] for at, text in enumerate(header) if (word := heading(text).joined) in titled
        }
        columns = dict(exact)
        for name, at in match_columns(_ROLES[self._table], header)[0].items():
            field = by_name.get(_FIELD_NAMES.get(name, name))
            if field is not None and at not in columns and field not in columns.values():
                columns[at] = field
        # Nodes may well be called A and B, which in a file would pass for From and To.
        telling = [at for at in columns if len(header[at]) > 1 and header[at] not in self._document.node_key]
        if len(telling) < 2 and not (telling and len(exact) == len(header)):
            return {}
        unit = self._document.details["unit"]
        for at, field in columns.items():
            if field.in_unit and unit in METRES_IN and heading(header[at]).unit not in ("", unit):
                raise InputError(f"Nothing was pasted: the column {header[at]!r} is not in {unit}.")
        return columns

    def _check_width(self) -> None:
        for number, line in self._lines:
            for at in range(len(self._columns), len(line)):
                if line[at].strip():
                    fault = InputError(f"{line[at]!r:.60} would land to the right of the last column")
                    raise _named(fault, number, at)

    def edit(self, stop: Stop = None) -> Edit:
        document, table = self._document, self._table
        changes: dict[int, Values] = {}
        added, line_of = {}, {}
        for number, key, values in self._rows():
            if not number % 1000:
                check(stop)
            if key is None:
                key = document.new_key()
                try:
                    added[key] = new_row(document, table, values)
                except InputError as error:
                    raise _named(error, number) from None
            else:
                changes[key] = values
            line_of[key] = number
        try:
            edit = change_rows(document, table, changes)
        except InputError:
            for key, values in changes.items():
                try:
                    change_rows(document, table, {key: values})
                except InputError as error:
                    raise _named(error, line_of[key]) from None
            raise
        self.keys, self.added = list(line_of), len(added)
        rows: Any = {table: {**getattr(edit, table), **added}}
        edit = replace(edit, label=label("Paste", len(line_of), NOUNS[table]), **rows)
        self._check_ids(edit, line_of)
        return edit

    def _rows(self) -> Iterator[tuple[int, int | None, Values]]:
        """Each line's number, the key of the row that it changes, and its values."""
        numeric = [at for at, field in self._columns.items() if field.kind is Kind.NUMBER]
        numbers = {line[at] for at in numeric for _, line in self._lines if at < len(line)}
        cells = Cells(self._document, numbers)
        keys, identity = iter(self._keys), IDENTITY[self._table]
        waiting: defaultdict[Any, deque[int]] = defaultdict(deque)
        if self._by_identity:
            for known, row in sorted(getattr(self._document, self._table).items()):
                waiting[attrgetter(*identity)(row)].append(known)
        columns = [(at, field.name, _reader(cells, field)) for at, field in self._columns.items()]
        for number, line in self._lines:
            key = None if self._by_identity else next(keys, None)
            if key is None and not "".join(line).strip():
                continue
            values = _read(columns, number, line, skip_blanks=key is None)
            if self._by_identity:
                which = tuple(map(values.get, identity))
                if same := waiting.get(which if len(which) > 1 else which[0]):
                    key = same.popleft()
            yield number, key, values

    def _check_ids(self, edit: Edit, line_of: dict[int, int]) -> None:
        if edit.nodes:
            taken = {node.id for key, node in self._document.nodes.items() if key not in edit.nodes}
            for key, node in edit.nodes.items():
                if node is not None:
                    if node.id in taken:
                        raise _named(InputError(f"the id {node.id!r} is already in use"), line_of[key])
                    taken.add(node.id)


def _named(error: InputError, line: int, column: int | None = None) -> InputError:
    place = f"row {line:,}" if column is None else f"row {line:,}, column {column + 1}"
    return InputError(f"Nothing was pasted. In {place} of what you copied: {error}.")


def _reader(cells: Cells, field: Field) -> Callable[[str], Any]:
    def read(text: str) -> Any:
        return cells.read(field, unguarded(text))

    return cache(read)


def _read(columns: list[_Column], number: int, line: list[str], skip_blanks: bool) -> Values:
    values, width = {}, len(line)
    try:
        for at, name, read in columns:
            if at < width and not (skip_blanks and name in _HAVE_DEFAULTS and not line[at].strip()):
                values[name] = read(line[at])
    except InputError as error:
        raise _named(error, number, at) from None
    return values
