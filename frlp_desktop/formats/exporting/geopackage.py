"""Tables with shapes as the layers of a GeoPackage, in the coordinate system that the source had."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, NamedTuple

from frlp_desktop.formats.coordinates import WGS84, System, system_named
from frlp_desktop.formats.exporting.courses import Courses, cut_at_180
from frlp_desktop.formats.exporting.tables import OutputTable, Value
from frlp_desktop.formats.files import write_bytes
from frlp_desktop.formats.readers.layers.gdal import only_driver
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.geometry import Point

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation

_VERSION = "1.2"  # a GIS of some years ago warns of any later one


class Layer(NamedTuple):
    table: OutputTable
    kind: str | None = None  # Point or MultiLineString; None for a bare table
    courses: Sequence[Sequence[Point]] = ()


def write_plan(
    evaluation: "Evaluation",
    stations: OutputTable,
    trips: OutputTable,
    summary: OutputTable,
    target: Path,
    watch: Watch,
) -> None:
    instance, courses = evaluation.instance, Courses(evaluation.instance)
    served, unserved = evaluation.road_traffic(watch.stop), evaluation.unserved_traffic(watch.stop)
    header = "from to name road_number kind oneway length minutes traffic_served traffic_not_served"
    rows = [
        (r.start, r.end, r.name, r.number, r.kind, bool(r.oneway), r.length, r.time, *traffic)
        for r, *traffic in zip(instance.roads, served.tolist(), unserved.tolist(), strict=True)
    ]
    ends = [courses.straight((trip["origin"], trip["destination"])) for trip in trips.records()]
    layers = [
        Layer(stations, "Point", [courses.straight([each["id"]]) for each in stations.records()]),
        Layer(
            OutputTable("roads", header.split(), rows),
            "MultiLineString",
            [*map(courses.of_road, instance.roads)],
        ),
        Layer(trips, "MultiLineString", ends),
        Layer(summary),
    ]
    _write(layers, instance, target, watch)


def _write(layers: Sequence[Layer], instance: Instance, target: Path, watch: Watch) -> None:
    system = system_named(instance.crs) if instance.crs and instance.geographic else None
    crs = system.text if system else WGS84 if instance.geographic else None
    about = {"DESCRIPTION": f"Data from {instance.credit}"} if instance.credit else None
    with TemporaryDirectory() as folder, only_driver("GPKG") as pyogrio:
        file = Path(folder, "results.gpkg")  # under a name that pyogrio cannot take for an address
        for done, (table, kind, courses) in enumerate(layers):
            watch.step(f"Writing {target.name}", done / len(layers))
            records = list(table.records())
            columns = [[record[name] for record in records] for name in table.header]
            pyogrio.raw.write(
                file,
                _shapes(kind, courses, system, instance.geographic) if kind else None,
                [_array(column, name) for column, name in zip(columns, table.header, strict=True)],
                list(table.header),
                field_mask=[
                    _array([value is None for value in column], "").astype(bool) for column in columns
                ],
                layer=table.name,
                driver="GPKG",
                geometry_type=kind,
                crs=crs if kind else None,
                layer_options=about,
                dataset_options={"VERSION": _VERSION},
            )
        write_bytes(target, file.read_bytes())


def _array(column: Sequence[Value], name: str) -> Any:
    import numpy as np

    kinds = {type(value) for value in column} - {type(None)}
    if any(issubclass(kind, str) for kind in kinds) or (not kinds and name in ("id", "name", "status")):
        return np.array([value if value is None else str(value) for value in column], object)
    is_flag = kinds and kinds <= {bool, np.bool_}
    return np.array([value or 0 for value in column], bool if is_flag else int if kinds == {int} else float)


def _shapes(kind: str, courses: Sequence[Sequence[Point]], system: System | None, geographic: bool) -> Any:
    import numpy as np
    import shapely

    in_degrees = geographic and (system is None or system.in_degrees)

    def shape(course: Sequence[Point]) -> Any:
        if kind == "Point":
            return shapely.Point(course[0])
        return shapely.MultiLineString(cut_at_180(course) if in_degrees else [course])

    shapes = np.array([shape(course) if course else None for course in courses], object)
    if system:
        shapes = shapely.transform(shapes, lambda points: np.column_stack(system.from_globe(*points.T)))
    return shapely.to_wkb(shapes)
