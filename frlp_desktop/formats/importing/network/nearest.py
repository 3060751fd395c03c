"""Finding points near other points, on the globe or on a plane."""

import math
from collections.abc import Sequence
from typing import Any

from frlp_desktop.model.network.geometry import Point


class PointIndex:
    """Distances are metres on the globe, and in the coordinates' own unit on a plane."""

    def __init__(self, points: Sequence[Point], geographic: bool) -> None:
        from scipy.spatial import KDTree

        self._geographic = geographic
        self._tree = KDTree(self._in_space(points))

    def nearest(self, points: Sequence[Point], within: float = math.inf) -> list[int | None]:
        distances, found = self._tree.query(self._in_space(points), distance_upper_bound=within + 1e-6)
        return [
            None if math.isinf(far) else at
            for far, at in zip(distances.tolist(), found.tolist(), strict=True)
        ]

    def leaders(self, within: float) -> list[int]:
        """For each point, the first point near it that is not itself near an earlier one."""
        leader = [-1] * self._tree.n
        alone = (self._tree.query(self._tree.data, 2)[0][:, 1] > within).tolist()
        for index in range(len(leader)):
            if leader[index] < 0:
                near = (
                    [index] if alone[index] else self._tree.query_ball_point(self._tree.data[index], within)
                )
                for other in near:
                    if leader[other] < 0:
                        leader[other] = index
        return leader

    def _in_space(self, points: Sequence[Point]) -> Any:
        import numpy

        from frlp_desktop.geography.towns import in_space

        flat = numpy.array(points, dtype=float).reshape(-1, 2)
        return 1000 * in_space(*flat.T) if self._geographic else flat
