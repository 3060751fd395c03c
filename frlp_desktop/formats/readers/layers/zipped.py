"""Layers in a zip, with the tables that come with them. A KMZ file is one too."""

import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Callable
from functools import partial
from lzma import LZMAError
from pathlib import Path, PurePosixPath

from frlp_desktop.formats import limits
from frlp_desktop.formats.files import located, read_bytes
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.readers.format import Format, Reader
from frlp_desktop.formats.tables.sheet import Sheet
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError

_LAYERS = (".shp", ".gpkg", ".fgb", ".kml", ".gdbtable")
_WITH_THEM = (".dbf", ".shx", ".prj", ".cpg", ".gdbtablx", ".csv", ".geojson")
_MOST_PARTS = 50 * limits.FILES
_DAMAGE = (zipfile.BadZipFile, zlib.error, LZMAError, EOFError, NotImplementedError, UnicodeError)


def format_with(is_data: Callable[[Path], bool], read_file: Reader) -> Format:
    """What a zip holds is left to these, which know all formats."""
    return Format((".zip", ".kmz"), partial(_read_zip, is_data, read_file), is_data=_is_data)


def _read_zip(
    is_data: Callable[[Path], bool], read_file: Reader, path: Path, options: ImportOptions, watch: Watch
) -> list[Sheet]:
    read_bytes(path, 0)  # for its checks
    sheets = []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        _unpack(path, Path(folder), watch)
        files = [file for file in sorted(Path(folder).rglob("*")) if is_data(file)]
        limits.check(len(files), limits.FILES, path.name, "files to read")
        for file in files:
            with located(path.name):
                found = read_file(file, options, watch)
            for sheet in found:
                own = sheet.name if sheet.is_layer else ""
                stem = "" if file.name == "doc.kml" else file.stem
                sheet.path, sheet.name, sheet.file_names_it = path, own or stem, not (own or stem)
            sheets += found
    return sheets


def _unpack(path: Path, folder: Path, watch: Watch) -> None:
    try:
        with zipfile.ZipFile(path) as archive:
            parts = archive.infolist()
            limits.check(len(parts), _MOST_PARTS, path.name, "files")
            # No part gives more than the size that it declares.
            size = sum(part.file_size for part in parts)
            limits.check_bytes(size, limits.UNPACKED_BYTES, f"{path.name} unpacks to")
            if not _has_layers(archive):
                raise InputError(f"{path.name} holds no map layer. Unpack it first")
            for at, part in enumerate(parts):
                name = PurePosixPath(part.filename.replace("\\", "/"))
                if name.is_absolute() or ".." in name.parts or ":" in str(name):
                    raise InputError(f"{path.name} points to a place outside itself, {part.filename!r:.60}")
                if name.suffix.lower() in _LAYERS + _WITH_THEM and not name.name.startswith("."):
                    if part.flag_bits & 1:
                        raise InputError(f"{path.name} has a password. Unpack it first")
                    watch.step(f"Unpacking {path.name}", at / len(parts))
                    (folder / name).parent.mkdir(parents=True, exist_ok=True)
                    with archive.open(part) as packed, (folder / name).open("wb") as file:
                        shutil.copyfileobj(packed, file)
    except _DAMAGE as error:
        raise InputError(f"{path.name} is damaged or not a zip ({error!s:.80})") from None
    except OSError as error:
        raise InputError(f"cannot unpack {path.name}: {error.strerror or error}") from None


def _has_layers(archive: zipfile.ZipFile) -> bool:
    return any(name.lower().endswith(_LAYERS) for name in archive.namelist())


def _is_data(path: Path) -> bool:
    """Not once it has been unpacked beside itself."""
    try:
        with zipfile.ZipFile(path) as archive:
            layers = [PurePosixPath(name) for name in archive.namelist() if name.lower().endswith(_LAYERS)]
        return any(not (path.parent / layer).exists() for layer in layers)
    except (*_DAMAGE, OSError):
        return False
