"""How great a road is, going by the words that OpenStreetMap and road agencies have for its class."""

from enum import IntEnum
from functools import lru_cache


class Rank(IntEnum):
    MOTORWAY = 0
    MAIN = 1
    ORDINARY = 2  # also any road of no known class
    MINOR = 3


_WORDS = (
    (Rank.MOTORWAY, ("motorway", "freeway", "interstate", "expressway")),
    (Rank.MAIN, ("trunk", "primary", "principal")),
    (Rank.MINOR, ("residential", "unclassified", "living", "service", "local", "track", "minor")),
)


@lru_cache(maxsize=256)
def road_rank(kind: str) -> Rank:
    """A ramp is one rank below its road."""
    kind = kind.lower()
    rank = next((rank for rank, words in _WORDS if any(word in kind for word in words)), Rank.ORDINARY)
    return Rank(rank + 1) if rank < Rank.ORDINARY and kind.endswith(("_link", "ramp")) else rank
