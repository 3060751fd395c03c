"""A route as its driver lives it: where the vehicle halts, with what charge, and when."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from frlp_desktop.model.journeys import Rules
from frlp_desktop.model.scenario import SLACK, Journey, Scenario
from frlp_desktop.model.trip import Route


class Place(StrEnum):
    START = "start"
    STATION = "station"
    DESTINATION = "destination"
    HOME = "home"


class Halt(NamedTuple):
    """Charge is the length that is left to drive. Minutes are from the start, and None unless timed."""

    place: Place
    position: int  # in the route's nodes
    arrives_with: float
    leaves_with: float
    arrives_at: float | None
    leaves_at: float | None


def needed_stops(
    scenario: Scenario, reach: float, distances: Sequence[float], turn: int, passed: Sequence[int]
) -> list[int]:
    """The fewest of the stations passed that get a vehicle from home along a walk: each as late as can be."""
    rounding, stops = 2 * (SLACK - 1) * reach, list[int]()

    def drive(gets_to: float, goal: float) -> None:
        for stop, following in zip(passed, [*passed[1:], None], strict=False):
            needed = goal if following is None else min(goal, distances[following])
            if needed > gets_to + rounding and distances[stop] + reach > gets_to and distances[stop] <= goal:
                stops.append(stop)
                gets_to = distances[stop] + reach

    start, goal = reach * scenario.start_charge / 100, distances[-1] + reach * scenario.end_charge / 100
    if scenario.destination_charge:
        drive(start, distances[turn])
        start = distances[turn] + reach
    drive(start, goal)
    return stops


def needed_fills(
    scenario: Scenario, reach: float, distances: Sequence[float], turn: int, stops: Sequence[int]
) -> tuple[float, ...] | None:
    """What a vehicle from home takes at each stop: as much as fits, but no more than its way needs."""
    if scenario.journey is Journey.REPEATED:
        return None
    charge, here, fills = reach * scenario.start_charge / 100, 0.0, []
    goal = distances[-1] + reach * scenario.end_charge / 100
    is_before_fill = scenario.destination_charge
    for stop in stops:
        if is_before_fill and stop >= turn:
            charge, here, is_before_fill = reach, distances[turn], False
        charge, here = charge - (distances[stop] - here), distances[stop]
        needed = (distances[turn] if is_before_fill else goal) - here
        fills.append(max(0.0, min(reach, needed) - charge))
        charge += fills[-1]
    return tuple(fills)


def itinerary(route: Route, scenario: Scenario, reach: float) -> list[Halt]:
    """For a route that is driven alone, not as part of a pattern."""
    if route.fills is None:
        charge = reach - (route.length - route.distances[route.stops[-1]])
    else:
        charge = reach * scenario.start_charge / 100
    end = len(route.nodes) - 1
    # At one position, the fill comes before the journey ends, but after a round trip has turned.
    places = [(0, 0, Place.START, 0.0), (route.turn, 3 if route.turn == end else 1, Place.DESTINATION, 0.0)]
    places += [
        (stop, 2, Place.STATION, fill) for stop, fill in zip(route.stops, route.recharged(), strict=True)
    ]
    if route.turn < end:
        places.append((end, 3, Place.HOME, 0.0))
    halts, here, stopped = [], 0.0, 0.0
    for position, _, place, fill in sorted(places):
        arrives_with = max(0.0, charge - (route.distances[position] - here))
        is_private_fill = place is Place.DESTINATION and scenario.destination_charge
        charge, here = reach if is_private_fill else arrives_with + fill, route.distances[position]
        pause = scenario.stop_time + scenario.charge_time * fill if place is Place.STATION else 0.0
        arrives_at = leaves_at = None
        if route.driving is not None:
            arrives_at = route.driving[position] + stopped
            leaves_at = arrives_at + pause
        stopped += pause
        halts.append(Halt(place, position, arrives_with, charge, arrives_at, leaves_at))
    return halts


def counted_minutes(route: Route, rules: Rules, quickest: float) -> float | None:
    """Driving, and the stopping that the breaks do not cover."""
    if route.driving is None:
        return None
    stopping = rules.stop_time * len(route.stops) + rules.charge_time * sum(route.recharged())
    return route.driving[-1] + max(0.0, stopping - rules.breaks(quickest))
