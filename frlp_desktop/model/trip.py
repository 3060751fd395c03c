"""How one trip fares under a set of stations."""

from dataclasses import dataclass
from enum import StrEnum

from frlp_desktop.model.instance import Demand


class Reason(StrEnum):
    """Why a trip is not served."""

    SAME_PLACE = "same_place"  # origin and destination are one node: left out of every total
    DISCONNECTED = "disconnected"  # no road there and back
    UNSERVABLE = "unservable"  # not even with every site open
    NO_STATION = "no_station"  # none lies on an acceptable route
    OUT_OF_RANGE = "out_of_range"  # every acceptable route has a stretch longer than the range
    FULL = "full"  # within range, but the stations that it needs have no capacity left


@dataclass(frozen=True, slots=True)
class Route:
    """A walk from the origin to the destination and, unless the journey is one way, back.

    In the paper's model it stops at every station that it passes; otherwise only where it needs to.
    """

    nodes: tuple[str, ...]
    distances: tuple[float, ...]  # from the start, at each node
    turn: int  # position of the destination
    stops: tuple[int, ...]  # positions of the stations; if repeated, one at the origin is listed at 0 only
    fills: tuple[float, ...] | None = None  # the length recharged at each stop; None if it is repeated
    driving: tuple[float, ...] | None = None  # minutes from the start at each node, if it is timed

    @property
    def length(self) -> float:
        return self.distances[-1]

    @property
    def stop_nodes(self) -> tuple[str, ...]:
        return tuple(self.nodes[position] for position in self.stops)

    def stretches(self) -> tuple[float, ...]:
        """The distance driven since the previous stop, or the start, on arriving at each stop."""
        at = [self.distances[position] for position in self.stops]
        start = at[-1] - self.length if at and self.fills is None else 0.0
        return tuple(here - before for here, before in zip(at, [start, *at], strict=False))

    def recharged(self) -> tuple[float, ...]:
        """The length that each stop makes up for."""
        return self.stretches() if self.fills is None else self.fills


@dataclass(frozen=True, slots=True, kw_only=True)
class TripOutcome:
    demand: Demand
    range: float
    shortest: float  # length of the journey; infinite when there is none
    limit: float  # the longest journey accepted: in minutes if it is timed
    quickest: float | None = None  # minutes of driving without stops, if it is timed
    route: Route | None = None  # the shortest, or quickest, that can be driven
    minutes: float | None = None  # what counts against the limit: driving, and stopping beyond the breaks
    reason: Reason | None = None
    explanation: str = ""  # of the reason, as a sentence

    @property
    def served(self) -> bool:
        return self.route is not None

    @property
    def detour(self) -> float | None:
        """The route's length beyond the shortest journey."""
        return None if self.route is None else max(0.0, self.route.length - self.shortest)
