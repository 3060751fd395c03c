"""The nodes, roads and trips that an instance is made of."""

from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum

from frlp_desktop.model.errors import (
    LARGEST_NUMBER,
    InputError,
    checked_choice,
    checked_number,
    checked_positive,
)

_set = object.__setattr__


class Site(StrEnum):
    CANDIDATE = "candidate"
    EXISTING = "existing"  # open, free, outside the station count
    FORBIDDEN = "forbidden"
    ZONE = "zone"  # no station, and no driving through


@dataclass(frozen=True, slots=True)
class Node:
    id: str
    _: KW_ONLY
    name: str = ""
    x: float | None = None  # longitude if the instance is geographic
    y: float | None = None
    weight: float = 0.0
    cost: float = 1.0
    site: Site = Site.CANDIDATE
    capacity: float | None = None  # the most stops at a station here, in the period of the volumes
    region: str = ""

    def __post_init__(self) -> None:
        if not isinstance(self.id, str) or not self.id.strip():
            raise InputError(f"a node id must be text that is not blank, not {self.id!r}")
        if (self.x is None) != (self.y is None):
            raise InputError(f"node {self.id} has only half a position")
        if self.x is not None:
            _set(self, "x", checked_number("x", self.x))
            _set(self, "y", checked_number("y", self.y))
        _set(self, "weight", checked_number("weight", self.weight, 0))
        _set(self, "cost", checked_number("cost", self.cost, 0))
        _set(self, "site", checked_choice("site", self.site, Site))
        if self.capacity is not None:
            _set(self, "capacity", checked_number("capacity", self.capacity, 0))

    @property
    def label(self) -> str:
        return self.name or self.id


@dataclass(frozen=True, slots=True)
class Road:
    start: str
    end: str
    length: float
    _: KW_ONLY
    oneway: bool = False
    auto_length: bool = False  # the length follows the positions of its ends until one is typed
    time: float | None = None  # minutes, each way
    name: str = ""
    number: str = ""  # as on the signs: A7
    kind: str = ""  # its class: motorway, primary
    shape: bytes = field(default=b"", repr=False)  # the points between start and end; see `shapes`
    corridor: str = ""  # the name under which a spacing rule knows it

    def __post_init__(self) -> None:
        _set(self, "length", checked_number("length", self.length, 0))
        if self.time is not None:
            _set(self, "time", checked_number("time", self.time, 0))


@dataclass(frozen=True, slots=True)
class Demand:
    origin: str
    destination: str
    volume: float = 1.0
    _: KW_ONLY
    range: float | None = None  # overrides the scenario's

    def __post_init__(self) -> None:
        if not (type(self.volume) is float and 0 <= self.volume <= LARGEST_NUMBER):  # trips are many
            _set(self, "volume", checked_number("volume", self.volume, 0))
        if self.range is not None:
            _set(self, "range", checked_positive("range", self.range))
