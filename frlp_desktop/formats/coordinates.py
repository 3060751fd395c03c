"""Coordinate systems, and lengths on the ellipsoid. PROJ is loaded on first use, and kept offline."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import chain
from typing import Any

from frlp_desktop.formats.options import Question
from frlp_desktop.model.network.geometry import Point

WGS84 = "EPSG:4326"
_CODE = re.compile(r"(?:.*\b(EPSG|ESRI)(?:[:/][\d.]*[:/]|[: ]+))?(\d{4,6})", re.IGNORECASE)
_DEGREES = re.compile(r"(.*\bCRS:?84|WGS[ _-]?(19)?84)", re.IGNORECASE)
_NAMES_A_FILE = re.compile(r"(grids|init|file)\s*=(?!@null)|PARAMETERFILE", re.IGNORECASE)
_MARGIN = 3  # degrees around the area that a system is made for, where it is still used


class System:
    """Converts between itself and longitude and latitude. Its methods take numbers or arrays."""

    def __init__(self, crs: Any) -> None:
        from pyproj import Transformer

        authority = crs.to_authority(min_confidence=90)
        self.text: str = ":".join(authority) if authority else crs.to_wkt()
        self.name: str = f"{crs.name} ({self.text})" if authority else crs.name
        self.in_degrees: bool = crs.is_geographic
        self.metres: float = crs.axis_info[0].unit_conversion_factor  # in a unit, unless in degrees
        self._area = crs.area_of_use
        self._transformer = Transformer.from_crs(crs, WGS84, always_xy=True)

    def to_globe(self, x: Any, y: Any) -> tuple[Any, Any]:
        return self._transformer.transform(x, y)

    def from_globe(self, lon: Any, lat: Any) -> tuple[Any, Any]:
        return self._transformer.transform(lon, lat, direction="INVERSE")

    def is_made_for(self, lon: float, lat: float) -> bool:
        if self._area is None:
            return True
        west, south, east, north = self._area.bounds
        width = (east - west) % 360 or 360
        return (lon - west + _MARGIN) % 360 <= width + 2 * _MARGIN and -_MARGIN <= lat - south <= (
            north - south + _MARGIN
        )


def plain_code(text: str) -> str:
    """Like EPSG:27700 for any way to write that code. Other text stays as it is."""
    text = text.strip()
    if found := _CODE.fullmatch(text):
        return f"{(found[1] or 'EPSG').upper()}:{3857 if found[2] == '900913' else found[2]}"
    return WGS84 if _DEGREES.fullmatch(text) else text


@lru_cache(maxsize=32)
def system_named(text: str) -> System:
    """By its code, its exact name, WKT or a PROJ string."""
    import pyproj

    pyproj.network.set_network_enabled(False)
    text = plain_code(text)
    shown = repr(found[1] if (found := re.match(r'\w+\["([^"]+)', text)) else text[:60])
    if _NAMES_A_FILE.search(text):
        raise Question(f"the coordinate system {shown} points to another file. Give its EPSG code", "crs")
    try:
        crs = pyproj.CRS.from_user_input(text).to_2d()
        # PROJ takes any word for the system whose name is most like it.
        is_meant = re.search(r"[\[=]|^\w+:", text) or crs.name.casefold() == text.casefold()
        if is_meant and (crs.is_geographic or crs.is_projected):
            return System(crs)
    except pyproj.exceptions.ProjError:
        pass
    raise Question(f"the coordinate system {shown} is not known. Give its code, like EPSG:27700", "crs")


def as_array(lines: Sequence[Sequence[Point]]) -> tuple[Any, Any]:
    """All their points, and where each line ends among them."""
    import numpy as np

    points = np.fromiter(chain.from_iterable(chain.from_iterable(lines)), float).reshape(-1, 2)
    return points, np.cumsum([len(line) for line in lines], dtype=int)


def line_lengths(lines: Sequence[Sequence[Point]], geographic: bool) -> list[float]:
    """In km on the WGS84 ellipsoid, or else in the coordinates' own unit."""
    import numpy as np

    if not lines:
        return []
    points, ends = as_array(lines)
    if geographic:
        from pyproj import Geod

        steps = np.asarray(Geod(ellps="WGS84").line_lengths(*points.T)) / 1000
    else:
        steps = np.hypot(*np.diff(points, axis=0).T)
    steps = np.append(steps, 0)
    steps[ends - 1] = 0
    return np.add.reduceat(steps, np.append(0, ends[:-1])).tolist()
