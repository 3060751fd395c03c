"""What the user wants beneath networks. It holds for every map that the program draws, reports too."""

from dataclasses import dataclass
from functools import cache

from frlp_desktop.geography.tiles import TileFile


@dataclass
class Ground:
    base_map: bool = True
    tiles: TileFile | None = None


@cache
def ground() -> Ground:
    return Ground()
