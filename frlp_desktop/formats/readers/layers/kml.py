"""KML, from Google Earth and web maps. Each of its folders is a layer."""

import io
import re
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree.ElementTree import ParseError

from frlp_desktop.formats import limits
from frlp_desktop.formats.files import read_bytes
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.readers.decoding import decoded
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.readers.layers.gdal import points_elsewhere, read_layers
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
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import iterparse

    depth = 0
    try:
        events = iterparse(io.BytesIO(content), ("start", "end"))
        for event, element in watch.over(events, f"Checking {path.name}"):
            tag = element.tag.rpartition("}")[2]
            if not depth and tag not in ("kml", "Document", "Folder"):
                raise InputError(f"{path.name} is not KML")
            if tag == "NetworkLink":
                raise points_elsewhere(path, "a network link")
            if "#" in element.get("schemaUrl", "")[1:]:
                raise points_elsewhere(path, "a schema")
            depth += 1 if event == "start" else -1
            limits.check(depth, limits.NESTING, path.name, "levels of nesting")
            if event == "end":
                element.clear()
    except DefusedXmlException:
        raise InputError(f"{path.name} declares XML entities, which are refused") from None
    except InputError:
        raise
    except (ParseError, LookupError, ValueError) as error:
        raise InputError(f"{path.name} is not valid XML ({error})") from None


FORMAT = Format((".kml",), read_kml)
