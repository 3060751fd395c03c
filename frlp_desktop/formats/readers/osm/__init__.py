"""OpenStreetMap extracts. They are too large for tables, and `importing.extracts` makes their network."""

import re
from pathlib import Path

from frlp_desktop.formats import limits
from frlp_desktop.formats.files import located, opened
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.tables.sheet import Sheet
from frlp_desktop.formats.watch import Watch

SUFFIXES = (".osm.pbf", ".pbf", ".osm", ".osm.gz", ".osm.bz2", ".osm.xz")


def read_extract(path: Path, options: ImportOptions, watch: Watch) -> list[Sheet]:
    from frlp_desktop.formats.readers.osm.scanning import scan

    with opened(path, limits.EXTRACT_BYTES) as file, located(f"{path.name} cannot be read"):
        extract, report = scan(path, file, watch)
    return [Sheet(path, [], report=report, extract=extract)]


def _network_name(path: Path) -> str:
    """Download sites call theirs like djibouti-latest.osm.pbf."""
    region, latest, _ = path.name.partition("-latest")
    return region.title() if region and latest else re.sub(r"(?i)(\.osm)?\.\w+$", "", path.name)


FORMAT = Format(SUFFIXES, read_extract, last_resort=True, network_name=_network_name)
