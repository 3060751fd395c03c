"""How far places were moved to reach the network, for the report."""

from functools import cached_property

from frlp_desktop.formats.report import EXAMPLES_SHOWN, Kind
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.geometry import METRES_IN, position, straight_distance
from frlp_desktop.model.wording import counted

_REACH_METRES = (2_000, 15_000)  # the least and the most
_REACH_SHARE = 0.1  # of the way across the network


class Distances:
    """They are given in metres, or in the coordinates' own unit on a plane."""

    def __init__(self, instance: Instance, reading: Reading) -> None:
        self._instance, self._reading = instance, reading
        unit = reading.options.to_unit or instance.unit
        self._unit = (unit if unit in METRES_IN else "km") if instance.geographic else ""
        self._in_unit = 1 / METRES_IN.get(self._unit, 1)
        self._moves: list[tuple[float, str]] = []

    @cached_property
    def usual_reach(self) -> float:
        geographic, ends = self._instance.geographic, {road.start for road in self._instance.roads}
        ends.update(road.end for road in self._instance.roads)
        xs, ys = zip(
            *([p for end in ends if (p := position(self._instance.node_by_id[end]))] or [(0, 0)]), strict=True
        )
        reach = _REACH_SHARE * straight_distance((min(xs), min(ys)), (max(xs), max(ys)), geographic, "m")
        return min(max(reach, _REACH_METRES[0]), _REACH_METRES[1]) if geographic else reach

    def is_out_of_reach(self, distance: float) -> bool:
        limit = self._reading.options.snap_limit
        return distance > self.usual_reach if limit is None else distance * self._in_unit > limit

    def length(self, distance: float) -> str:
        return f"{distance * self._in_unit:,.2f} {self._unit}".strip()

    def text(self, name: str, distance: float) -> str:
        return f"{name}, {self.length(distance)}"

    def add(self, name: str, distance: float) -> None:
        self._moves.append((distance, name))

    def tell(self, thing: str, done: str) -> None:
        if moves := sorted(self._moves, reverse=True):
            farthest = "; ".join(self.text(name, far) for far, name in moves[:EXAMPLES_SHOWN])
            half = f", half of them within {self.length(moves[len(moves) // 2][0])}" if moves[2:] else ""
            text = f"{counted(len(moves), thing)} {done}{half}. The farthest: {farthest}"
            self._reading.report.add(Kind.MERGED, text, "snap_limit")
