"""Esri's File Geodatabase, which is a folder."""

from pathlib import Path

from frlp_desktop.formats import limits
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.readers.layers.gdal import read_layers
from frlp_desktop.formats.tables.sheet import Sheet
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError


def read_geodatabase(path: Path, options: ImportOptions, watch: Watch) -> list[Sheet]:
    tables = list(path.glob("*.gdbtable"))
    if not tables:
        raise InputError(f"{path.name} is not a File Geodatabase, which is a folder of .gdbtable files")
    size = sum(file.stat().st_size for file in tables if file.is_file())
    limits.check_bytes(size, limits.UNPACKED_BYTES, f"{path.name} is")
    return read_layers(path, ["OpenFileGDB"], watch)


def _main_file(path: Path) -> Path | None:
    """A file dialog can only pick the files in it."""
    return path.parent if path.parent.suffix.lower() == ".gdb" else None


FORMAT = Format((".gdb",), read_geodatabase, is_data=Path.is_dir, main_file=_main_file)
