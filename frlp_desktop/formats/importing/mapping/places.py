"""The places that a table of trips can name besides nodes: zones and towns."""

from collections.abc import Collection
from typing import Any, NamedTuple

from frlp_desktop.formats.importing.checks import describe
from frlp_desktop.formats.importing.mapping.distances import Distances
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.node_ids import loose_key, without_point
from frlp_desktop.formats.tables.records import Reading, Record
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.geometry import Point, position
from frlp_desktop.model.wording import counted


class Place(NamedTuple):
    point: Point
    id: str = ""
    name: str = ""
    area: Any = None  # shapely's


def zones_in(table: Table, reading: Reading) -> dict[str, Place]:
    """By `loose_key`. Of several polygons with one id, the largest counts."""
    places: dict[str, Place] = {}

    def take(record: Record, row: int) -> None:
        key, area = record.get("id") or record.get("name"), table.sheet.areas.get(row)
        point: Any = record.get("lon", record.get("x")), record.get("lat", record.get("y"))
        x, y = _middle(area) if area else point
        if key and (x is None or y is None):
            raise InputError(f"zone {key} has no position")
        if key and not ((known := places.get(loose_key(key))) and area and known.area.area > area.area):
            if known and not area:
                raise InputError(f"zone {key} is listed twice")
            places[loose_key(key)] = Place((x, y), without_point(key), record.get("name", ""), area)

    reading.each_record(table, take)
    describe(table, counted(len(places), "zone"), reading)
    return places


def towns_called(names: Collection[str], instance: Instance, reading: Reading) -> dict[str, Place]:
    """Of several with one name, the largest that is near the roads."""
    names = [name for name in names if sum(map(str.isalpha, name)) > 2 and not any(map(str.isdigit, name))]
    if not names or not any(map(position, instance.nodes)):
        return {}
    from frlp_desktop.formats.importing.mapping.cutting import RoadIndex
    from frlp_desktop.geography.towns import towns_named

    index, found = RoadIndex(instance, range(len(instance.roads))), {}
    distances = Distances(instance, reading)
    for name in reading.watch.over(names, "Finding the towns", len(names)):
        towns = towns_named(name)
        spots = index.near([(town.lon, town.lat) for town in towns])
        near = [
            t
            for t, at in zip(towns, spots, strict=True)
            if at and not distances.is_out_of_reach(at[0].distance)
        ]
        if near:
            found[loose_key(name)] = Place((near[0].lon, near[0].lat), name=name)
        if near[1:] and near[1].population > near[0].population / 10:
            what = "Names that several towns near the roads have, of which the largest was taken"
            reading.report.tally(Kind.WARNING, what, name, doubt="namesakes")
    return found


def title_of(place: Place) -> str:
    return place.name or place.id or "{:.7g} {:.7g}".format(*place.point)


def holds(area: Any, point: Point) -> bool:
    if area is None:
        return False
    import shapely

    return bool(shapely.intersects_xy(area, *point))


def _middle(area: Any) -> Point:
    """The centre of a crescent or of islands lies outside them."""
    centre = area.centroid
    centre = (
        centre if not centre.is_empty and holds(area, (centre.x, centre.y)) else area.representative_point()
    )
    return centre.x, centre.y
