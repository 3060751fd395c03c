"""The checks that need no routes, and so work at any size."""

import math
from collections.abc import Iterator, Sequence

from frlp_desktop.geography.naming import label_of, places_of
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.journeys import Rules
from frlp_desktop.model.network.doubts import (
    BLANK_COST,
    POSITION,
    PROJECTED_UNIT,
    UNIT,
    doubt_text,
    open_doubts,
)
from frlp_desktop.model.network.queries import counts, shortest_ways
from frlp_desktop.model.network.rules import check_rules
from frlp_desktop.model.scenario import SLACK, Journey, Scenario
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.model.wording import capitalised, counted, length_text
from frlp_desktop.routing.explaining.problems.problem import MOST_LISTED, Problem, of_trips

_ROWS_BETWEEN_CHECKS = 500
_A_TABLE_OF_PAIRS = 10  # fewer trips may well all go one way
_MENDING = {
    BLANK_COST: "Type the missing costs, under Selection or in the Nodes table.",
    **dict.fromkeys((UNIT, PROJECTED_UNIT), "Correct the unit or the lengths."),
    POSITION: "Correct the positions.",
}


def network_problems(instance: Instance, scenario: Scenario, stop: Stop = None) -> list[Problem]:
    checks = _Checks(instance, scenario, stop)
    found = [*checks.doubts(), *checks.missing(), *checks.lopsided_roads(), *checks.untimed_roads()]
    found += [*checks.cut_off(), *checks.long_roads(), *checks.trips_to_nowhere(), *checks.one_sided_trips()]
    return sorted(found, key=lambda problem: problem.is_harmless)


class _Checks:
    def __init__(self, instance: Instance, scenario: Scenario, stop: Stop) -> None:
        self._instance, self._scenario, self._stop = instance, scenario, stop
        self._lengths = shortest_ways(instance.roads[row] for row in self._rows(instance.roads))

    def _rows(self, table: Sequence[object]) -> Iterator[int]:
        for first in range(0, len(table), _ROWS_BETWEEN_CHECKS):
            check(self._stop)
            yield from range(first, min(first + _ROWS_BETWEEN_CHECKS, len(table)))

    def doubts(self) -> Iterator[Problem]:
        instance = self._instance
        for doubt in open_doubts(instance):
            ids, advice = (
                set(doubt.nodes),
                _MENDING.get(doubt.kind, "Check the data."),
            )
            rows = [row for row in self._rows(instance.nodes) if instance.nodes[row].id in ids]
            cases = [
                Problem(label_of(instance, instance.nodes[row].id), advice, nodes=[row])
                for row in rows[:MOST_LISTED]
            ]
            text = doubt_text(doubt, instance)
            advice += " If all is right as it is, accept it."
            yield Problem(text, advice, nodes=rows, cases=cases, count=len(rows), doubt=doubt)

    def missing(self) -> Iterator[Problem]:
        instance = self._instance
        if not instance.roads:
            yield Problem("There are no roads", "Draw some with the Road tool, or import a network.")
        try:
            check_rules(instance, self._scenario)
        except InputError as error:
            yield Problem("The scenario asks for what the network lacks", capitalised(str(error)))
        if not instance.demands and self._scenario.needs_trips:
            advice = "Click an origin and a destination with the Trip tool, or generate trips from weights."
            yield Problem("There are no trips", advice)
        elif instance.demands and not any(map(counts, instance.demands)):
            yield Problem("No trip counts", "A trip needs a volume above 0 and two different ends.")
        if instance.nodes and all(node.site in (Site.FORBIDDEN, Site.ZONE) for node in instance.nodes):
            advice = "There is nothing to choose from. Change the site rule of some nodes."
            yield Problem("No node may have a station", advice, nodes=range(len(instance.nodes)))

    def lopsided_roads(self) -> Iterator[Problem]:
        if not self._scenario.needs_two_way_roads:
            return
        roads, lengths = self._instance.roads, self._lengths
        rows = [
            row
            for row in self._rows(roads)
            if (road := roads[row]).length == lengths[road.start, road.end]
            and road.length < lengths.get((road.end, road.start), math.inf)
        ]
        yield from self._of_roads(
            rows,
            f"{counted(len(rows), 'one-way road')} without an equal road back",
            "Drivers who keep to the same road out and back need two-way roads, so this cannot be solved. "
            "Let drivers return by another road, or make the roads two-way.",
        )

    def untimed_roads(self) -> Iterator[Problem]:
        if self._scenario.is_timed and self._scenario.speed is None:
            roads = self._instance.roads
            rows = [row for row in self._rows(roads) if roads[row].time is None]
            yield from self._of_roads(
                rows,
                f"{counted(len(rows), 'road')} without a time",
                "A detour in time needs a time for every road, so this cannot be solved. "
                "Type their minutes, or give a speed under the scenario's delay.",
            )

    def one_sided_trips(self) -> Iterator[Problem]:
        scenario = self._scenario
        if scenario.journey is Journey.REPEATED or Rules.of(scenario).is_reversible(is_two_way=True):
            return
        trips = self._instance.demands
        ends = {(trip.origin, trip.destination) for row in self._rows(trips) if counts(trip := trips[row])}
        if len(ends) >= _A_TABLE_OF_PAIRS and not any(pair[::-1] in ends for pair in ends):
            yield Problem(
                "Every trip is listed in one direction only",
                "Vehicles start at the From end, so none starts at the other. If the table only lists each "
                "pair of places once, use Network > Split Trips Both Ways.",
            )

    def long_roads(self) -> Iterator[Problem]:
        roads, reach = self._instance.roads, self._scenario.range
        rows = [row for row in self._rows(roads) if roads[row].length > reach * SLACK]
        rows.sort(key=lambda row: -roads[row].length)
        yield from self._of_roads(
            rows,
            f"{counted(len(rows), 'road')} longer than the range of {self._length(reach)}",
            "A vehicle with this range cannot drive such a road. Split it to make a site along the way.",
        )

    def _of_roads(self, rows: list[int], title: str, advice: str) -> Iterator[Problem]:
        cases, roads = [], {row: self._instance.roads[row] for row in rows[:MOST_LISTED]}
        names = places_of(self._instance, [end for road in roads.values() for end in (road.start, road.end)])
        for row, road in roads.items():
            start, end = names[road.start], names[road.end]
            name = f"{start} {'→' if road.oneway else '–'} {end}, {self._length(road.length)}"
            cases.append(Problem(name, advice, roads=[row]))
        if rows:
            yield Problem(title, advice, roads=rows, cases=cases, count=len(rows))

    def cut_off(self) -> Iterator[Problem]:
        from frlp_desktop.routing.explaining.problems.cut_off import cut_off_problems

        if self._lengths:
            yield from cut_off_problems(self._instance, self._scenario, list(self._lengths), self._stop)

    def trips_to_nowhere(self) -> Iterator[Problem]:
        trips = self._instance.demands
        rows = [row for row in self._rows(trips) if trips[row].origin == trips[row].destination]
        title = f"{counted(len(rows), 'trip')} from a place to itself"
        return of_trips(self._instance, rows, title, "Such a trip is left out of every total.")

    def _length(self, length: float) -> str:
        return length_text(length, self._instance.unit, 7)
