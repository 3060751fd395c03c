"""KML, from Google Earth and web maps. Each of its folders is a layer."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory

from frlp_desktop.formats.files import read_bytes
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.readers.decoding import decoded
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.readers.layers.gdal import points_elsewhere, read_layers
from frlp_desktop.formats.readers.xml_text import elements, tag_of
from frlp_desktop.formats.report import Report
from frlp_desktop.formats.tables.sheet import Sheet
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError

# GDAL gives every layer these, filled or not.
_OF_DISPLAY = {"timestamp", "begin", "end", "altitudeMode", "tessellate", "extrude", "visibility"}
_OF_DISPLAY |= {"drawOrder", "icon", "id", "Name", "description"}


def read_kml(path: Path, options: ImportOptions, watch: Watch) -> list[Sheet]:
    content, report = read_bytes(path), Report()
    declared = re.match(rb"<\?xml[^>]* encoding=[\"']([\w-]+)", content)
    text = decoded(content, path.name, declared[1].decode() if declared else "", report)
    content = re.sub(r"\A\s*<\?xml[^>]*>", "", text).encode(errors="replace")
    _check(content, path, watch)
    with TemporaryDirectory() as folder:  # GDAL reads only UTF-8, and gets just what was checked
        (copy := Path(folder, path.name)).write_bytes(content)
        sheets = read_layers(copy, ["LIBKML"], watch)
    for sheet in sheets:
        sheet.path = path
        sheet.report.include(report)
        kept = [
            at
            for at, title in enumerate(sheet.rows[0])
            if title not in _OF_DISPLAY
            or (title in ("id", "Name", "description") and any(row[at] for row in sheet.rows[1:]))
        ]
        sheet.rows = [[row[at] for at in kept] for row in sheet.rows]
    return sheets


def _check(content: bytes, path: Path, watch: Watch) -> None:
    checking = watch.over(elements(content, path.name), f"Checking {path.name}")
    for number, (starts, element) in enumerate(checking):
        if not number and tag_of(element) not in ("kml", "Document", "Folder"):
            raise InputError(f"{path.name} is not KML")
        if tag_of(element) == "NetworkLink":
            raise points_elsewhere(path, "a network link")
        if "#" in element.get("schemaUrl", "")[1:]:
            raise points_elsewhere(path, "a schema")
        if not starts:
            element.clear()


FORMAT = Format((".kml",), read_kml)
