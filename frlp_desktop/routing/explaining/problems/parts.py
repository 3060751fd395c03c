"""The parts of a network that no round trip joins, and the gaps between them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components

from frlp_desktop.model.instance import Instance, Road
from frlp_desktop.model.network.fit import length_scale
from frlp_desktop.model.network.geometry import METRES_IN, position, straight_distance
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.model.wording import length_text
from frlp_desktop.routing.explaining.problems.gaps import Pair, nearest_pairs


@dataclass(frozen=True)
class Gap:
    road: Road  # that would close it
    distance: str


class Parts:
    """`rows` lists the nodes of each part, the largest first, and `number` gives each node's part."""

    def __init__(self, instance: Instance, ways: list[tuple[str, str]], stop: Stop = None) -> None:
        self._instance, self._stop = instance, stop
        self.row_of = {node.id: row for row, node in enumerate(instance.nodes)}
        starts, ends = ([self.row_of[way[side]] for way in ways] for side in (0, 1))
        check(stop)
        self._graph = csr_array((np.ones(len(ways)), (starts, ends)), shape=(len(self.row_of),) * 2)
        members: dict[int, list[int]] = {}
        self.number: list[int] = connected_components(self._graph, connection="strong")[1].tolist()
        for row, number in enumerate(self.number):
            members.setdefault(number, []).append(row)
        self.rows = sorted(members.values(), key=lambda rows: (-len(rows), rows[0]))

    @cached_property
    def reached_from_main(self) -> set[int]:
        return set(breadth_first_order(self._graph, self.rows[0][0], return_predecessors=False).tolist())

    @cached_property
    def reaching_main(self) -> set[int]:
        return set(breadth_first_order(self._graph.T, self.rows[0][0], return_predecessors=False).tolist())

    @cached_property
    def piece(self) -> np.ndarray:
        """Parts that one-way roads join lie in one piece, and have no gap between them."""
        return connected_components(self._graph, connection="weak")[1]

    @cached_property
    def _pairs(self) -> dict[int, Pair]:
        return nearest_pairs(self._instance, self.piece, self._stop) if self.piece.any() else {}

    def nearest_gap(self) -> Gap | None:
        return self._gap(min(self._pairs.values())) if self._pairs else None

    def gap_from(self, row: int) -> Gap | None:
        """The nearest from the piece that holds this node."""
        pair = self._pairs.get(int(self.piece[row]))
        return self._gap(pair) if pair else None

    @cached_property
    def _scale(self) -> float:
        return length_scale(self._instance) or 1.0

    def _gap(self, pair: Pair) -> Gap:
        instance, unit = self._instance, self._instance.unit
        start, end = instance.nodes[pair.inside], instance.nodes[pair.outside]
        a, b = position(start), position(end)
        assert a and b
        direct = straight_distance(a, b, instance.geographic)
        # Where the positions are not in the lengths' unit, the other roads tell what the gap amounts to.
        is_measured = instance.geographic and unit in METRES_IN
        length = straight_distance(a, b, True, unit) if is_measured else direct * self._scale
        metres = direct * 1000 if instance.geographic else length * METRES_IN.get(unit, np.inf)
        if not length:
            distance = "no distance"
        elif metres < 1000 and unit != "ft":
            distance = length_text(metres, "m", 3) if metres >= 1 else f"{metres * 100:.2g} cm"
        else:
            distance = length_text(direct, "km", 3) if instance.geographic and not unit else ""
        road = Road(start.id, end.id, length, auto_length=is_measured)
        return Gap(road, distance or length_text(length, unit, 3))
