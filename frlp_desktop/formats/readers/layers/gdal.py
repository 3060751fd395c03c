"""Reading and writing through GDAL, with only the drivers for the files that we name."""

import shutil
import sys
import tempfile
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from frlp_desktop.formats import limits
from frlp_desktop.formats.files import read_bytes
from frlp_desktop.formats.readers.features import Features, Properties, are_degrees, lines_of
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.tables.sheet import Sheet, sheet_of_records
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.stopping import Cancelled

_ONE_AT_A_TIME = threading.Lock()
_FEATURES_A_STEP = 50_000
_NO_SYSTEM = ("Undefined geographic SRS", "Undefined Cartesian SRS", "Undefined SRS")  # in a GeoPackage
_NOT_DATA = ("layer_styles", "qgis_projects")


@contextmanager
def only_driver(*names: str) -> Iterator[Any]:
    """Gives pyogrio. GDAL's other drivers follow links and addresses, whatever a file's suffix.

    They come back afterwards, for a program that uses GDAL itself.
    """
    import pyogrio
    import pyogrio.raw

    # pyogrio has no public way to make GDAL heed GDAL_SKIP once it is loaded.
    register = getattr(sys.modules.get("pyogrio._ogr"), "_register_drivers", lambda: None)
    with _ONE_AT_A_TIME, warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="pyogrio")
        warnings.filterwarnings("ignore", "'crs' was not provided")
        before = pyogrio.get_gdal_config_option("GDAL_SKIP")
        others = ",".join(sorted(pyogrio.list_drivers().keys() - set(names)))
        try:
            pyogrio.set_gdal_config_options({"GDAL_SKIP": others})
            register()
            if pyogrio.list_drivers().keys() - set(names):
                raise InputError(
                    f"GIS files cannot be used with pyogrio {pyogrio.__version__}, in which GDAL cannot be "
                    "kept from following links in them. Install another: pip install pyogrio==0.13.0"
                )
            yield pyogrio
        finally:
            pyogrio.set_gdal_config_options({"GDAL_SKIP": before})
            register()


def check_start(path: Path, magic: bytes, kind: str, limit: int = 0) -> None:
    if not (start := read_bytes(path, 1000, limit)).startswith(magic):
        if b"VRTDataSource" in start:
            raise points_elsewhere(path, "it is a VRT file")
        raise InputError(f"{path.name} is not {kind}")


def points_elsewhere(path: Path, how: str) -> InputError:
    return InputError(
        f"{path.name} points to another file or an address ({how}), which is never followed. "
        "Save the data itself in it"
    )


@contextmanager
def _plainly_named(path: Path, beside: Sequence[Path], copied: bool) -> Iterator[str]:
    """pyogrio takes some signs in a path for parts of an address, so such a file is read from a copy."""
    from pyogrio.util import vsi_path

    whole = str(path.absolute())
    if not copied and vsi_path(whole) == whole and not whole.startswith("/vsi"):
        yield whole
        return
    with tempfile.TemporaryDirectory() as folder:
        for each in (path, *beside):
            (shutil.copytree if each.is_dir() else shutil.copyfile)(each, Path(folder, f"copy{each.suffix}"))
        yield str(Path(folder, f"copy{path.suffix}"))


def read_layers(
    path: Path,
    drivers: Sequence[str],
    watch: Watch,
    beside: Sequence[Path] = (),
    copied: bool = False,
    **settings: Any,
) -> list[Sheet]:
    """`beside` are the other files that belong to it. If `copied`, GDAL sees no more than those."""
    watch.step(f"Opening {path.name}")
    sheets: list[Sheet] = []
    with only_driver(*drivers) as pyogrio:
        try:
            with _plainly_named(path, beside, copied) as source:
                names = [name for name, _ in pyogrio.list_layers(source)]
                limits.check(len(names), limits.FILES, path.name, "layers")
                cells = 0
                for at, name in enumerate(names):
                    info = pyogrio.read_info(source, layer=at, force_feature_count=True, **settings)
                    cells += info["features"] * len(info["fields"])
                    limits.check(info["features"], limits.ROWS, path.name, "rows")
                    limits.check(cells, limits.CELLS, path.name, "cells")
                    if info["features"] and name not in _NOT_DATA:
                        own = name if len(names) > 1 else ""
                        sheets += _sheets(path, own, info, *_read(source, at, info, path, watch, settings))
        except (InputError, Cancelled, MemoryError):
            raise
        except Exception as error:  # pyogrio lets any kind of error out of a damaged file
            raise InputError(f"{path.name} is damaged ({error!s:.120})") from None
    if not sheets:
        raise InputError(f"{path.name} has no features")
    return sheets


def _read(
    source: str, layer: int, info: dict[str, Any], path: Path, watch: Watch, settings: dict[str, Any]
) -> tuple[list[Properties], Any]:
    import numpy as np
    from pyogrio.raw import read

    records: list[Properties] = []
    shapes = []
    count, key = info["features"], info["fid_column"]
    key = "" if key.lower() in ("fid", "ogc_fid") else key  # these only number the rows
    step = _FEATURES_A_STEP if info["capabilities"]["fast_set_next_by_index"] else count
    for start in range(0, count, step):
        watch.step(f"Reading {path.name}", start / count)
        part = {"skip_features": start, "max_features": step, "return_fids": True, "force_2d": True}
        meta, keys, drawn, arrays = read(source, layer=layer, datetime_as_string=True, **part, **settings)
        columns = {key: keys.tolist()} if key else {}
        for name, values in zip(meta["fields"], arrays, strict=True):
            # As a double, a single's 0.1 would be 0.10000000149.
            columns[name] = (values.astype(str).astype(float) if values.dtype == "f4" else values).tolist()
        records += ({name: each[at] for name, each in columns.items()} for at in range(len(keys)))
        shapes.append(drawn)
    if len(records) < count and info["driver"] != "ESRI Shapefile":  # which counts its deleted rows
        raise ValueError(f"only {len(records):,} of its {count:,} features could be read")
    return records, None if shapes[0] is None else np.concatenate(shapes)


def _sheets(
    path: Path, name: str, info: dict[str, Any], records: list[Properties], drawn: Any
) -> list[Sheet]:
    if drawn is None:
        return [sheet_of_records(path, records, (), name=name, file_names_it=not name, is_layer=True)]
    report, crs = Report(), info["crs"] or ""
    features = _features(records, drawn, f"{path.name}, {name}" if name else path.name, report)
    crs = "" if any(word in crs[:60] for word in _NO_SYSTEM) else crs
    known = {"crs": crs, "is_layer": True, "file_names_it": not name}
    sheets = features.sheets(path, name or path.stem, are_degrees(features.positions()), **known)
    return [
        replace(sheet, name=f"{name} {sheet.name}".strip() if sheets[1:] else name, report=report)
        for sheet in sheets
    ]


def _features(records: list[Properties], drawn: Any, label: str, report: Report) -> Features:
    import numpy as np
    import shapely

    features = Features()
    with np.errstate(invalid="ignore"):
        shapes = shapely.from_wkb(drawn, on_invalid="ignore")
    points, owners = shapely.get_coordinates(shapes, return_index=True)
    shapes[owners[~(np.abs(points) < 1e12).all(axis=1)]] = None
    shapes[shapely.is_empty(shapes)] = None
    for at in np.flatnonzero(shapely.get_type_id(shapes) == shapely.GeometryType.GEOMETRYCOLLECTION).tolist():
        parts = shapely.get_parts(shapely.get_parts(shapes[at]))  # such as a road with a pin for its label
        kind = shapely.get_dimensions(shapes[at])
        gather = (shapely.multipoints, shapely.multilinestrings, shapely.multipolygons)[kind]
        shapes[at] = gather(parts[shapely.get_dimensions(parts) == kind])
    dimensions = shapely.get_dimensions(shapes)
    rows = [np.flatnonzero(dimensions == each).tolist() for each in range(3)]
    places = shapely.get_coordinates(shapely.centroid(shapes[rows[0]])).tolist()
    features.points = {at + 1: (records[at], (x, y)) for at, (x, y) in zip(rows[0], places, strict=True)}
    lines = zip(rows[1], lines_of(shapes[rows[1]]), strict=True)
    features.lines = {at + 1: (records[at], parts) for at, parts in lines}
    features.areas = {at + 1: (records[at], shapes[at]) for at in rows[2]}
    for at in np.flatnonzero(dimensions < 0).tolist():
        what = "Features without a usable shape, which were left out"
        report.tally(Kind.WARNING, what, f"{label}, feature {at + 1}", doubt="skipped-rows")
    return features
