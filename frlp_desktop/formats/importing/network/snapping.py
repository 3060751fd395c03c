"""Putting stations at the nearest node, unless they are far from every road."""

from functools import cached_property
from statistics import median

from frlp_desktop.formats.importing.network.nearest import PointIndex
from frlp_desktop.formats.report import EXAMPLES_SHOWN, Kind
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance, Node, Site
from frlp_desktop.model.network.fit import stranded_at_zero
from frlp_desktop.model.network.geometry import METRES_IN, Point, position, straight_distance, unit_factor
from frlp_desktop.model.network.shapes import points_of

Placed = tuple[str, Point]

_NEAR_KM = (2, 10)  # the least and the most that counts as near; between them, a typical road's length
_BULGE = 0.2  # how far a road may stray from the straight line between its ends, as a share of that
_STEPS = 8  # at which each road is looked at


class Snapper:
    def __init__(self, instance: Instance, label: str) -> None:
        self._instance, self._label, self.geographic = instance, label, instance.geographic
        self._unit = (instance.unit if instance.unit in METRES_IN else "km") if instance.geographic else ""
        stranded = set(stranded_at_zero(instance))
        places = {n.id: point for n in instance.nodes if n.id not in stranded and (point := position(n))}
        self._sites = [
            (n, places[n.id]) for n in instance.nodes if n.id in places and n.site is not Site.ZONE
        ]
        if not self._sites:
            raise InputError(f"{label} gives positions, but the network's nodes have none")
        self._index = PointIndex([point for _, point in self._sites], self.geographic)
        ends = [
            (places[r.start], places[r.end]) for r in instance.roads if r.start in places and r.end in places
        ]
        self._roads = [(a, b, self._apart(a, b)) for a, b in ends]
        self._typical = median(span for *_, span in self._roads) if ends else float("inf")
        least, most = (km * unit_factor("km", self._unit) for km in _NEAR_KM)
        self._near = min(most, max(least, self._typical)) if self.geographic and ends else self._typical

    def _apart(self, a: Point, b: Point) -> float:
        return straight_distance(a, b, self.geographic, self._unit)

    def _nearest(self, points: list[Point]) -> list[tuple[Node, float]]:
        sites = (self._sites[found or 0] for found in self._index.nearest(points))
        return [(node, self._apart(point, place)) for point, (node, place) in zip(points, sites, strict=True)]

    @cached_property
    def _wayside(self) -> list[tuple[Point, float]]:
        """Points along the longer roads, each with how far from it is still near."""
        bends = [(point, self._near) for road in self._instance.roads for point in points_of(road.shape)]
        return bends + [
            (
                (a[0] + (b[0] - a[0]) * step / _STEPS, a[1] + (b[1] - a[1]) * step / _STEPS),
                max(self._near, _BULGE * span),
            )
            for a, b, span in self._roads
            if span > self._near / 2 and (abs(a[0] - b[0]) < 180 or not self.geographic)
            for step in range(1, _STEPS)
        ]

    def near_roads(self, points: list[Point]) -> list[bool]:
        near = [distance <= self._near for _, distance in self._nearest(points)]
        if not all(near) and self._wayside:
            closest = PointIndex([point for point, _ in self._wayside], self.geographic).nearest(points)
            for at, found in enumerate(closest):
                place, reach = self._wayside[found or 0]
                near[at] = near[at] or self._apart(points[at], place) <= reach
        return near

    def snap(self, stations: list[Placed], reading: Reading) -> list[str]:
        """The nodes of those that are kept. The report names the worst first."""
        points, limit, report = [point for _, point in stations], reading.options.snap_limit, reading.report
        nearest = self._nearest(points)
        wanted = self.near_roads(points) if limit is None else [far <= limit for _, far in nearest]
        order = sorted(range(len(stations)), key=lambda at: -nearest[at][1])
        kept = [at for at in order if wanted[at]]

        def text(at: int) -> str:
            return f"{stations[at][0]} is {self._length(nearest[at][1])} from node {nearest[at][0].label}"

        for at in order:
            if not wanted[at] and limit is None:
                report.tally(
                    Kind.WARNING, "Stations far from every road, which were left out", text(at), "snap_limit"
                )
            elif not wanted[at]:
                report.tally(Kind.SKIPPED, "Stations too far from any node", text(at), "snap_limit")
            elif limit is None and nearest[at][1] > max(self._typical, self._near):
                what = "Stations moved farther than a typical road is long"
                report.tally(Kind.WARNING, what, text(at), "snap_limit", doubt="moved-stations")
        if len(kept) <= EXAMPLES_SHOWN:
            for at in kept:
                report.add(Kind.MERGED, f"Station {text(at)}, and was put there")
        else:
            usual = self._length(nearest[kept[len(kept) // 2]][1])
            summary = f"{len(kept):,} stations were put at their nearest node, half of them within {usual}"
            farthest = "; ".join(map(text, kept[:EXAMPLES_SHOWN]))
            report.add(Kind.MERGED, f"{self._label}: {summary}. The farthest: {farthest}", "snap_limit")
        return [nearest[at][0].id for at in kept]

    def _length(self, distance: float) -> str:
        return f"{distance:,.2f} {self._unit}".strip()
