"""The bundled towns, from GeoNames. The file is read when the first question is asked."""

import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.typing import ArrayLike

from frlp_desktop.model.network.geometry import EARTH_RADIUS_METRES
from frlp_desktop.places import resource

CREDIT = "GeoNames (CC BY 4.0)"
FILE = ("map", "towns.npz")
STEPS_IN_DEGREE = 10_000
FARTHEST_KM = 150.0  # beyond this, no place is near a town
_RADIUS_KM = EARTH_RADIUS_METRES / 1000
_FAME = 0.35  # a town ten times as large is as notable from about twice as far
_CENTRE_KM = 5.0  # added to each distance, so that a hamlet underfoot does not hide the city around it
_FAR_KM = 50.0  # counts double: an hour's drive away, even a capital is hardly near
_SIZE_CLASSES = (0, 3_000, 10_000, 30_000, 100_000, 300_000, 1_000_000, np.inf)
_UNACCENTED = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "þ": "th", "æ": "ae", "œ": "oe"}
)
_SPELT_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "å": "aa", "ø": "oe"})


@dataclass(frozen=True, slots=True)
class Town:
    name: str
    lon: float
    lat: float
    population: int  # 0 when unknown
    country: str  # two letters, as in ISO 3166
    district: bool = False  # part of a city, whose population includes this one's


def towns_named(name: str) -> list[Town]:
    """Whatever the case, accents and hyphens; cities also by their names in other languages.

    The largest comes first, but a town's own name counts ten times. Districts are found too.
    """
    table = town_table()
    claims: dict[int, int] = {}
    own, other = table.name_indexes
    for index, weight in ((other, 1), (own, 10)):
        for key in (spelling_key(name), spelling_key(name.casefold().translate(_SPELT_OUT))):
            claims |= {row: weight * int(table.population[row]) for row in index.get(key, ())}
    return table.towns(np.array(sorted(claims, key=lambda row: -claims[row]), int))


def notable_towns(points: ArrayLike) -> list[Town | None]:
    """For each longitude and latitude, the town that one would call it near: a larger one may be further."""
    from scipy.spatial import KDTree

    lon, lat = np.asarray(points, float).reshape(-1, 2).T
    if not len(lon):
        return []
    table, places = town_table(), in_space(lon, lat)
    rows = table.rows_within(-180, lat.min() - 2, 180, lat.max() + 2)
    rows = rows[~table.district[rows]]
    spots = in_space(table.lon[rows], table.lat[rows])
    around = ((spots > places.min(axis=0) - FARTHEST_KM) & (spots < places.max(axis=0) + FARTHEST_KM)).all(1)
    classes = np.digitize(table.population[rows], _SIZE_CLASSES)
    best, least = np.full(len(lon), -1), np.full(len(lon), np.inf)
    for size in np.unique(classes[around]):
        among = np.flatnonzero(around & (classes == size))
        distances, nearest = KDTree(spots[among]).query(places, [1, 2], distance_upper_bound=FARTHEST_KM)
        for km, found in zip(distances.T, rows[among[nearest.T % len(among)]], strict=True):
            remoteness = (km + _CENTRE_KM) * (1 + km / _FAR_KM)
            obscurity = remoteness / np.maximum(table.population[found], 300) ** _FAME
            best, least = np.where(obscurity < least, found, best), np.minimum(obscurity, least)
    distinct = np.unique(best[best >= 0])
    towns = dict(zip(distinct.tolist(), table.towns(distinct), strict=True))
    return [towns.get(row) for row in best.tolist()]


def spelling_key(name: str) -> str:
    """The same for "Saint-Étienne" and "saint etienne"."""
    name = name.casefold()
    if not name.isascii():
        name = unicodedata.normalize("NFKD", name).translate(_UNACCENTED)
    return "".join(filter(str.isalnum, name))


class TownTable:
    """Columns, with the largest town first."""

    def __init__(self) -> None:
        with np.load(resource(*FILE)) as file:
            self.lon, self.lat = file["lon"] / STEPS_IN_DEGREE, file["lat"] / STEPS_IN_DEGREE
            self.population, self.district = file["population"], file["district"]
            self.country, self._text = file["country"], file["names"].tobytes()
        self._breaks = np.append(-1, np.flatnonzero(np.frombuffer(self._text, np.uint8) == ord("\n")))

    def name(self, row: int) -> str:
        return self._text[self._breaks[row] + 1 : self._breaks[row + 1]].decode()

    def towns(self, rows: np.ndarray) -> list[Town]:
        columns = self.lon, self.lat, self.population, self.country, self.district
        return [
            Town(self.name(row), lon, lat, population, country.decode(), district)
            for row, lon, lat, population, country, district in zip(
                rows.tolist(), *(column[rows].tolist() for column in columns), strict=True
            )
        ]

    def rows_within(
        self, west: float, south: float, east: float, north: float, most: int | None = None
    ) -> np.ndarray:
        rows = np.flatnonzero((self.lat >= south) & (self.lat <= north))
        width = east - west if east >= west else east - west + 360
        west, lon = (west + 180) % 360 - 180, self.lon[rows]
        return rows[((lon >= west) & (lon <= west + width)) | (lon <= west + width - 360)][:most]

    @cached_property
    def name_indexes(self) -> tuple[dict[str, list[int]], dict[str, list[int]]]:
        """Rows by the key of their own name, and by those of their other names."""
        own, other = defaultdict(list), defaultdict(list)
        for row, name in enumerate(self._text.decode().split("\n")[:-1]):
            own[spelling_key(name)].append(row)
            if not name.isascii() and (spelt := name.casefold().translate(_SPELT_OUT)) != name.casefold():
                own[spelling_key(spelt)].append(row)
        with np.load(resource(*FILE)) as file:
            for row, keys in enumerate(file["other_names"].tobytes().decode().split("\n")):
                for key in keys.split():
                    other[key].append(row)
        return own, other


@cache
def town_table() -> TownTable:
    return TownTable()


def in_space(lon: np.ndarray, lat: np.ndarray) -> np.ndarray:
    """Kilometres from the centre of the Earth, where neither the poles nor the 180th meridian matter."""
    lon, lat = np.radians(lon), np.radians(lat)
    return _RADIUS_KM * np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
