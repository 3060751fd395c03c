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


@dataclass(frozen=True, slots=True)
class Route:
    """A closed walk from the origin through the destination, driven again and again."""

    nodes: tuple[str, ...]  # the origin is first and last
    distances: tuple[float, ...]  # from the start, at each node
    turn: int  # position of the destination
    stops: tuple[int, ...]  # positions of the stations; one at the origin is listed at 0 only

    @property
    def length(self) -> float:
        return self.distances[-1]

    @property
    def stop_nodes(self) -> tuple[str, ...]:
        return tuple(self.nodes[position] for position in self.stops)

    def stretches(self) -> tuple[float, ...]:
        """The distance driven since the previous fill, on arriving at each stop."""
        at = [self.distances[position] for position in self.stops]
        return tuple(here - before for here, before in zip(at, [at[-1] - self.length, *at], strict=False))


@dataclass(frozen=True, slots=True, kw_only=True)
class TripOutcome:
    demand: Demand
    range: float
    shortest: float  # round trip; infinite when there is none
    limit: float  # the longest round trip accepted
    route: Route | None = None  # the shortest one that can be driven
    reason: Reason | None = None
    explanation: str = ""  # of the reason, as a sentence

    @property
    def served(self) -> bool:
        return self.route is not None

    @property
    def detour(self) -> float | None:
        """The route's length beyond the shortest round trip."""
        return None if self.route is None else max(0.0, self.route.length - self.shortest)
