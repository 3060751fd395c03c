"""Small model-made layers and matrices. Positions are km east and north of a point in UTM zone 32."""

import warnings

import h5py
import numpy as np
import shapely
from pyogrio.raw import write

from frlp_desktop.formats.coordinates import system_named

UTM = "EPSG:32632"
DRIVERS = {".shp": "ESRI Shapefile", ".gpkg": "GPKG", ".gdb": "OpenFileGDB", ".fgb": "FlatGeobuf"}
DRIVERS |= {".kml": "LIBKML", ".dbf": "ESRI Shapefile"}


def metres(points):
    return np.array(points) * 1000.0 + (500_000, 5_300_000)


def degrees(east, north):
    return system_named(UTM).to_globe(*metres((east, north)))


def line(*points):
    return shapely.LineString(points)


def layer(path, shapes, crs=UTM, named=True, name=None, **columns):
    """In that system, which the file names unless told not to. Without shapes, a bare table."""

    def place(points):
        if crs == UTM:
            return metres(points)
        return np.column_stack(system_named(crs).from_globe(*system_named(UTM).to_globe(*metres(points).T)))

    arrays = [np.array(each, object if isinstance(each[0], str) else None) for each in columns.values()]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        write(
            path,
            shapes and shapely.to_wkb(shapely.transform(shapes, place)),
            arrays,
            list(columns),
            layer=name,
            driver=DRIVERS[path.suffix],
            geometry_type=shapes and shapes[0].geom_type,
            crs=crs if named and shapes else None,
        )
    return path


def tee(path, **settings):
    """40 km eastwards, and a bent side road of 10 km that starts 2 m from its middle."""
    roads = [line((0, 0), (40, 0)), line((20, 0.002), (23, 4), (20, 8))]
    return layer(path, roads, **settings, road_name=["Hauptstraße", "Side"], ref=["A1", "B2"], LENGTH=[7, 9])


def zones(path, **settings):
    """Their centres are 2 km from the tee's main road: 5, 35 and again 35 km along it."""
    boxes = [shapely.box(0, 1, 10, 3), shapely.box(30, 1, 40, 3), shapely.box(30, -3, 40, -1)]
    columns = {"OBJECTID_1": [1, 2, 3], "TAZ": [101, 205, 300], "TAZ_NAME": ["West", "East", "South"]}
    return layer(path, boxes, **settings, **columns)


def omx(path, lookups=None, **matrices):
    with h5py.File(path, "w") as file:
        for name, values in matrices.items():
            file.create_dataset(f"data/{name}", data=values, compression="gzip")
        for name, ids in (lookups or {}).items():
            file[f"lookup/{name}"] = ids
    return path
