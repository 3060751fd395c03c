"""FlatGeobuf: one layer a file."""

from pathlib import Path

from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.readers.layers.gdal import check_start, read_layers
from frlp_desktop.formats.tables.sheet import Sheet
from frlp_desktop.formats.watch import Watch


def read_flatgeobuf(path: Path, options: ImportOptions, watch: Watch) -> list[Sheet]:
    check_start(path, b"fgb\3fgb", "a FlatGeobuf file")
    return read_layers(path, ["FlatGeobuf"], watch)


FORMAT = Format((".fgb",), read_flatgeobuf)
