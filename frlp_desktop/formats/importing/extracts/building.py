"""The steps from an extract to a network of plain junctions, with the landmarks that its sites come from."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from frlp_desktop.formats.importing.extracts.connecting import approaches, connected, name_joining_ferries
from frlp_desktop.formats.importing.extracts.facilities import DRIVE_KM, doors_of, turnings
from frlp_desktop.formats.importing.extracts.links import Links
from frlp_desktop.formats.importing.extracts.merging import nodes_and_roads
from frlp_desktop.formats.importing.siting.sites import Landmarks
from frlp_desktop.formats.options import CHARGERS, ROAD_CLASSES, Question, Role
from frlp_desktop.formats.readers.osm.extract import CREDIT, Extract, Facility
from frlp_desktop.formats.readers.osm.tags import FAST_KW, Use
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.tables.node_ids import loose_key
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.geography.towns import notable_towns
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.wording import counted

_NAMING_FIELDS = ("origin", "destination", "id")
_CHARGING = {"": (), "fast": (Use.FAST_CHARGER,), "all": (Use.FAST_CHARGER, Use.CHARGER)}


def network_of(extract: Extract, tables: Sequence[Table], reading: Reading) -> tuple[Instance, Landmarks]:
    """The nodes that the tables name stay, with the roads that lead to them."""
    options, report, watch = reading.options, reading.report, reading.watch
    if options.smallest_road not in ROAD_CLASSES or options.chargers not in _CHARGING:
        raise InputError(f"the road classes are {', '.join(ROAD_CLASSES)}; chargers {', '.join(CHARGERS)}")
    uses = (Use.SERVICE_AREA, Use.FUEL, *_CHARGING[options.chargers])
    facilities = [facility for facility in extract.facilities if facility.use in uses]
    doors = doors_of(extract, facilities, watch)
    ids = _named_ids(tables, extract)
    links = Links(extract, np.concatenate([ids, *doors]), watch)
    required = links.junctions(ids)
    kept = _kept_links(links, required, reading)
    watch.step("Finding service areas and fuel stations")
    sides = turnings(links, kept, doors)
    staying = np.array([*required, *(junction for each in sides for junction in each)], int)
    nodes, roads, id_at = nodes_and_roads(links, kept, staying, watch)
    reached = [[str(links.ids[junction]) for junction in each] for each in sides]
    found = {use: _names(facilities, reached, use, report) for use in uses}
    stations = {node_id: name for use in uses[2:] for node_id, name in found[use].items()}
    _describe_chargers(extract, len(stations), reading)
    nodes = [replace(n, site=Site.EXISTING, name=stations[n.id]) if n.id in stations else n for n in nodes]
    instance = Instance(tuple(nodes), tuple(roads), unit="km", geographic=True, credit=CREDIT)
    marks = Landmarks(found[Use.SERVICE_AREA], found[Use.FUEL], extract.exit_names, extract.places, id_at)
    return instance, marks


def _named_ids(tables: Sequence[Table], extract: Extract) -> np.ndarray:
    texts: set[str] = set()
    for table in tables:
        if table.role in (Role.NODES, Role.ROADS):
            raise InputError(
                f"{table.label} was taken as {table.role}, but {extract.path.name} brings its own. "
                "Use the table as trips or existing stations, or leave it out"
            )
        if table.role is Role.MATRIX:
            texts.update(table.counts(table.area.left), table.sheet.texts(table.area.top, table.area))
        elif table.role:
            texts.update(*(table.counts(table.columns[f]) for f in _NAMING_FIELDS if f in table.columns))
    keys = map(loose_key, texts)
    return np.array([int(key) for key in keys if re.fullmatch("-?[0-9]{1,16}", key)], np.int64)


def _kept_links(links: Links, required: np.ndarray, reading: Reading) -> np.ndarray:
    options, report, file = reading.options, reading.report, links.extract.path.name
    wanted = links.road_class <= ROAD_CLASSES.index(options.smallest_road)
    if not links.is_road.any():
        raise InputError(f"{file} has only service roads or ferries")
    if not wanted.any():
        largest = ROAD_CLASSES[links.road_class.min()]
        raise Question(f"{file} has no road above {largest}. Keep smaller roads", "smallest_road", largest)
    usable = links.is_road | approaches(links, required)
    quays = approaches(links, links.ends[links.is_ferry].ravel())
    ferries = links.is_ferry & options.ferries
    usable |= ferries | (quays & options.ferries)
    kept = connected(links, wanted | ferries, usable, required, reading.watch)

    def km(which: np.ndarray) -> str:
        return f"{links.km[which].sum():,.{0 if links.km[which].sum() >= 100 else 1}f} km"

    added = kept & ~wanted & ~ferries
    joining = f", and {km(added)} of smaller roads that connect them" if added.any() else ""
    report.add(Kind.READ, f"{file}: {km(wanted)} of roads down to {options.smallest_road}{joining}")
    dropped = {name: ~kept & (links.road_class == at) for at, name in enumerate(ROAD_CLASSES)}
    if amounts := ", ".join(f"{name} {km(which)}" for name, which in dropped.items() if which.any()):
        report.add(Kind.SKIPPED, f"Smaller roads: {amounts}", "smallest_road")
    if ferries.any():
        text = f"{km(ferries)} of ferry routes. They take time but use no range, so their length is 0"
        report.add(Kind.READ, text, "ferries")
    elif links.is_ferry.any():
        name_joining_ferries(links, quays, kept, report)
    return kept


def _names(
    facilities: Sequence[Facility], reached: list[list[str]], use: Use, report: Report
) -> dict[str, str]:
    """By node id."""
    names: dict[str, str] = {}
    what = {Use.SERVICE_AREA: "Service areas", Use.FUEL: "Fuel stations"}.get(use, "Chargers")
    own = [(each, nodes) for each, nodes in zip(facilities, reached, strict=True) if each.use is use]
    towns = notable_towns([facility.outline[0] for facility, _ in own])
    for (facility, nodes), town in zip(own, towns, strict=True):
        name = facility.name
        if name and town and use is not Use.SERVICE_AREA and town.name not in name:  # often only a brand
            name = f"{name} near {town.name}"
        names |= {node_id: names.get(node_id) or name for node_id in nodes}
        if not nodes:
            text = f"{what} that are over {DRIVE_KM:g} km of driving from the kept roads"
            report.tally(Kind.SKIPPED, text, name or "unnamed", "smallest_road")
    return names


def _describe_chargers(extract: Extract, stations: int, reading: Reading) -> None:
    fast, slow = (sum(each.use is use for each in extract.facilities) for use in _CHARGING["all"])
    chargers = counted(fast + slow, "public charger")
    text = f"The extract has {chargers}, {fast:,} known to give {FAST_KW} kW or more"
    if reading.options.chargers:
        reading.report.add(
            Kind.READ, f"{text}. They make {counted(stations, 'existing station')}", "chargers"
        )
    elif fast + slow:
        reading.report.add(Kind.SKIPPED, f"{text}. They can become existing stations", "chargers")
