"""OMX, the Open Matrix format: matrices between zones, in an HDF5 file. Each is a sheet."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from frlp_desktop.formats import limits
from frlp_desktop.formats.options import ImportOptions, Role
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.readers.layers.gdal import check_start, points_elsewhere
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.tables.headers import speaks_of_zones, words_in
from frlp_desktop.formats.tables.sheet import Area, Cell, Sheet, Unreadable, cell_of, text_of
from frlp_desktop.formats.tables.vocabulary import NOT_TRIPS
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError

_DAMAGE = (OSError, KeyError, RuntimeError, TypeError, ValueError)
_OF_SKIMS = {*NOT_TRIPS.split(), "skims", "cost", "toll", "fare", "impedance", "ivt", "logsum", "speed"}
_CELLS_A_BLOCK = 250_000
_LONGEST_ID = 1000


class _Rows(Sequence[list[Cell]]):
    """Read a block at a time, since a file may hold dozens of matrices of which one is wanted."""

    def __init__(self, path: Path, name: str, origins: list[str], destinations: list[str]) -> None:
        self._path, self._name, self._origins = path, name, origins
        self._header: list[Cell] = ["zone", *destinations]
        self._step = max(1, _CELLS_A_BLOCK // len(self._header))
        self._block: tuple[int, list[list[Cell]]] = (-1, [])

    def __len__(self) -> int:
        return len(self._origins) + 1

    def __getitem__(self, at: Any) -> Any:
        if isinstance(at, slice):
            return [self[row] for row in range(len(self))[at]]
        if not (row := range(len(self))[at]):
            return self._header
        number, within = divmod(row - 1, self._step)
        block = self._block  # the dialog and its background work both read
        if block[0] != number:
            block = self._block = number, self._read(slice(number * self._step, (number + 1) * self._step))
        return block[1][within]

    def _read(self, rows: slice) -> list[list[Cell]]:
        import h5py
        import numpy as np

        try:
            with self._path.open("rb") as stream, h5py.File(stream) as file:
                values = _members(file, "data", self._path)[self._name][rows].astype(float)
        except _DAMAGE:
            return [[origin, Unreadable("in a damaged part of the file")] for origin in self._origins[rows]]
        cells = values.astype(object)
        cells[(values == 0) | np.isnan(values)] = ""
        return [[origin, *row] for origin, row in zip(self._origins[rows], cells.tolist(), strict=True)]


def read_omx(path: Path, options: ImportOptions, watch: Watch) -> list[Sheet]:
    check_start(path, b"\x89HDF", "an OMX file", limits.EXTRACT_BYTES)
    watch.step(f"Opening {path.name}")
    import h5py

    sheets = []
    try:
        with path.open("rb") as stream, h5py.File(stream) as file:
            lookups = _members(file, "lookup", path)
            for name, matrix in _members(file, "data", path).items():
                if matrix.ndim == 2 and matrix.size and matrix.dtype.kind in "iuf":
                    limits.check(matrix.size, limits.CELLS, f"{path.name}, {name}", "cells")
                    limits.check(max(matrix.shape), limits.ROWS, f"{path.name}, {name}", "zones")
                    sheets.append(_sheet(path, name, matrix.shape, lookups))
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(f"{path.name} is damaged ({error!s:.100})") from None
    if not sheets:
        raise InputError(f"{path.name} has no matrix of numbers under /data")
    return sheets


def _members(file: Any, name: str, path: Path) -> dict[str, Any]:
    """The arrays in a group. Every link is looked at before it is followed."""
    import h5py

    def own(group: Any, key: str) -> Any:
        link = group.get(key, getlink=True)
        if link is not None and not isinstance(link, h5py.HardLink):
            raise points_elsewhere(path, f"the link {key!r:.40}")
        found = link and group[key]
        if isinstance(found, h5py.Dataset) and (found.is_virtual or found.external):
            raise points_elsewhere(path, f"the values of {key!r:.40}")
        return found

    if not isinstance(group := own(file, name), h5py.Group):
        return {}
    limits.check(len(group), 10 * limits.FILES, path.name, "matrices")
    return {key: found for key in group if isinstance(found := own(group, key), h5py.Dataset)}


def _sheet(path: Path, name: str, shape: tuple[int, int], lookups: dict[str, Any]) -> Sheet:
    report = Report()
    rows = _Rows(path, name, *(_zone_ids(path, size, lookups, report) for size in shape))
    is_skim = not _OF_SKIMS.isdisjoint(words_in(f"{path.stem} {name}"))
    known: dict[str, Any] = {"role": Role.MATRIX, "decimal": "point", "only_if_chosen": is_skim}
    sheet = Sheet(path, rows, name, report=report, row_numbers=range(len(rows)), **known)
    sheet.whole = Area(0, 0, shape[0] + 1, shape[1] + 1)
    return sheet


def _zone_ids(path: Path, size: int, lookups: dict[str, Any], report: Report) -> list[str]:
    """Other lookups group the zones, and so repeat their values."""
    for name in sorted(lookups, key=lambda name: not speaks_of_zones(name)):
        if lookups[name].shape == (size,) and lookups[name].dtype.itemsize < _LONGEST_ID:
            values = lookups[name][:].tolist()
            ids = [
                text_of(cell_of(v.decode(errors="replace") if isinstance(v, bytes) else v)) for v in values
            ]
            if len(set(ids)) == size:
                report.add(Kind.READ, f"{path.name}: the zones' ids are those of its lookup {name}")
                return ids
    report.warn(f"{path.name} has no ids for its zones, so they were numbered 1 to {size:,}", doubt="zones")
    return [str(number) for number in range(1, size + 1)]


FORMAT = Format((".omx",), read_omx)
