"""What a study shows on the map: how often sites are chosen, their phase, or which plan has them."""

from collections.abc import Sequence
from dataclasses import replace

from frlp_desktop.model.study import Kind, Study
from frlp_desktop.studies.findings import Findings
from frlp_desktop.ui.canvas.layers.basic import Layer, LegendEntry, station_mark
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import Mark, Stroke
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.toolkit.theme import Colors, mixed

_MOST_TRIPS = 15  # of those gained, and of those lost: more straight lines would hide the map
_LEGEND_SIZE = 15
_CROWD = 70  # marks in view


class StudyLayer(Layer):
    z = 55  # under the stations of the plan that is shown

    def __init__(self) -> None:
        self.set(None, None)

    def set(self, study: Study | None, findings: Findings | None) -> None:
        self._kind = study and study.kind
        self.sites = findings.sites if findings else {}
        self._trips: dict[str, list[str]] = {}
        for change, rows in findings.trips.items() if findings else ():
            if study and rows:
                trips = [study.instance.demands[row] for row in rows[:_MOST_TRIPS]]
                words = f"Trips {change}" + (f" (largest {_MOST_TRIPS})" if len(rows) > _MOST_TRIPS else "")
                self._trips[words] = [end for trip in trips for end in (trip.origin, trip.destination)]

    def paint(self, frame: Frame) -> None:
        for words, ends in self._trips.items():
            frame.lines(frame.at(ends).reshape(-1, 2, 2), _trip_stroke(words, frame.colors))
        in_view = sum(frame.sees(frame.at(sites)).sum() for sites in self.sites.values() if sites)
        for number, sites in enumerate(self.sites.values()):
            mark = self._mark(number, frame.colors)
            is_crowded = self._kind is Kind.COMPARISON and in_view > _CROWD
            frame.feature(sites, replace(mark, size=mark.size / 2) if is_crowded else mark)
        for number, sites in enumerate(self.sites.values() if self._kind is Kind.ROLLOUT else (), 1):
            for point in frame.at(sites):
                frame.tag(point, str(number), frame.colors.highlight, (-15, -15))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        if not any(self.sites.values()):
            return []
        marks: list[LegendEntry] = [
            (self._mark(number, colors, True), words) for number, words in enumerate(self.sites)
        ]
        return marks + [(_trip_stroke(words, colors), words) for words in self._trips]

    def _mark(self, number: int, colors: Colors, in_legend: bool = False) -> Mark:
        if self._kind is Kind.COMPARISON:
            size = _LEGEND_SIZE if in_legend else 20
            only_a = Mark("triangle", size, colors.highlight, colors.map, 1.5)
            return (
                station_mark(colors, size),
                only_a,
                Mark("diamond", size, colors.accent, colors.map, 1.5),
            )[number]
        strength = (number + 1) / len(self.sites)
        if self._kind is Kind.ROLLOUT:
            strength = (len(self.sites) - number) / len(self.sites)
        diameter = _LEGEND_SIZE * (0.5 + strength / 2) if in_legend else 13 + 18 * strength
        return Mark("circle", diameter, mixed(colors.map, colors.highlight, strength), colors.highlight, 1)


def _trip_stroke(words: str, colors: Colors) -> Stroke:
    return Stroke(colors.accent, 1.3) if "gained" in words else Stroke(colors.highlight, 1.3, dashed=True)
