"""One module a format. A new format is a module with a `FORMAT`, and its line in `FORMATS`."""

from pathlib import Path

from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.readers import delimited, geojson, gmns, graphml, omx, osm, tntp, workbook
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.readers.layers import flatgeobuf, geodatabase, geopackage, kml, shapefile, zipped
from frlp_desktop.formats.tables.sheet import Sheet
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError

_ADVICE = (
    dict.fromkeys((".xls", ".xlsb", ".ods", ".numbers"), "Save it as .xlsx or .csv")
    | dict.fromkeys(
        (".gml", ".mif", ".dxf", ".mdb", ".sqlite"), "Export it as a GeoPackage, for example from QGIS"
    )
    | dict.fromkeys((".vrt", ".qgs", ".qgz", ".lyr", ".lyrx"), "It only points to other files. Open those")
    | dict.fromkeys((".shx", ".prj", ".cpg"), "It is part of a Shapefile, whose .shp file is missing")
    | dict.fromkeys((".gz", ".7z"), "Unpack it first")
)


def formats_of(file: Path) -> list[Format]:
    """Those with its suffix. The first reads it."""
    return [each for each in FORMATS if file.name.lower().endswith(each.suffixes)]


def is_data(file: Path) -> bool:
    return any(each.is_data(file) for each in formats_of(file))


def main_file(file: Path) -> Path:
    """Such as the .shp for any other file of a Shapefile."""
    mains = (each.main_file(file) for each in FORMATS if each.main_file and file.is_file())
    return next(filter(None, mains), file)


def read_file(file: Path, options: ImportOptions, watch: Watch) -> list[Sheet]:
    formats, suffix = formats_of(file), file.suffix.lower()
    if not formats and file.is_file() and suffix:
        advice = _ADVICE.get(suffix, f"The formats are {', '.join(SUFFIXES)} and .frlp.json")
        raise InputError(f"{file.name}: {suffix} files cannot be read. {advice}.")
    return (formats[0] if formats else delimited.FORMAT).read(file, options, watch)


FORMATS = (
    delimited.FORMAT,
    gmns.FORMAT,
    workbook.FORMAT,
    geojson.FORMAT,
    graphml.FORMAT,
    tntp.FORMAT,
    osm.FORMAT,
    shapefile.FORMAT,
    geopackage.FORMAT,
    geodatabase.FORMAT,
    flatgeobuf.FORMAT,
    kml.FORMAT,
    zipped.format_with(is_data, read_file),
    omx.FORMAT,
)
SUFFIXES = tuple(dict.fromkeys(suffix for each in FORMATS for suffix in each.suffixes))
