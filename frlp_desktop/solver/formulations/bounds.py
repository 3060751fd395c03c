"""The bound of each formulation's linear relaxation, beside the integer optimum."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from frlp_desktop.model.errors import InputError, TooLargeError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.scenario import SLACK, Objective, Scenario
from frlp_desktop.model.stopping import Cancelled, Stop, check, is_stopped
from frlp_desktop.routing.listing.covering import Family, minimal_unions, serving_sets
from frlp_desktop.routing.listing.routes import FEWER, RouteLister, Walk
from frlp_desktop.solver.formulations.programs import Block, Solved, by_route, by_serving_set, solve_program
from frlp_desktop.solver.refusals import NO_DISTANCE, check_solvable

MOST_TRIPS = 2_500
MOST_ROUTES = 10_000  # of all trips together
MOST_ROWS = 60_000
MOST_TIGHT_SITES = 20  # that matter to one trip
MOST_TIGHT_SETS = 20_000
SECONDS = 60.0  # unless the scenario has a time limit
NAMES = ("disaggregated", "aggregated", "tight", "optimum")


@dataclass(frozen=True)
class Bounds:
    """All are None if the goal is out of reach."""

    disaggregated: Solved | None = None
    aggregated: Solved | None = None
    tight: Solved | None = None
    optimum: Solved | None = None  # of the aggregated formulation
    disaggregated_optimum: Solved | None = None
    routes: int = 0
    note: str = ""  # why something is None

    def to_dict(self) -> dict[str, float | None]:
        """The object that `frlp bounds --json` prints."""
        return {name: solved.value if (solved := getattr(self, name)) else None for name in NAMES}


def find_bounds(
    instance: Instance, scenario: Scenario, given: Sequence[Walk] = (), stop: Stop = None
) -> Bounds:
    """Past a limit the tight bound is left out. If the others are past theirs, raises TooLargeError."""
    check_solvable(instance, scenario)
    _check_limit(len(instance.demands), MOST_TRIPS, "trips", "Use fewer trips.")
    with _time_limit(scenario.time_limit or SECONDS, stop) as halt:
        percents, routes = _servable_trips(RouteLister(instance, scenario, given, halt), instance, scenario)
        reachable = math.fsum(percents)
        if scenario.cover != "max" and (scenario.cover or 0) > reachable * SLACK:
            return Bounds(note=f"Out of reach: with every site open, {reachable:.2f} % can be served.")
        families: list[Family] = []
        for sets in routes:
            try:
                families.append(minimal_unions(sets, halt))
            except TooLargeError as error:
                raise TooLargeError(f"in the aggregated formulation, {error}. {FEWER}") from None
            _check_limit(sum(map(len, families)), MOST_ROWS, "aggregated sets")

        def solved(blocks: list[Block], whole: bool = False) -> Solved:
            return solve_program(instance, scenario, list(zip(percents, blocks, strict=True)), whole, halt)

        tight, note = None, ""
        try:
            tight = solved(_tight_blocks(families, halt))
        except TooLargeError as error:
            note = f"The tight bound is left out: {error}."
        loose, strong = [by_route(sets) for sets in routes], [by_route([family]) for family in families]
        optima = solved(strong, whole=True), solved(loose, whole=True)
        return Bounds(solved(loose), solved(strong), tight, *optima, sum(map(len, routes)), note)


def _servable_trips(
    lister: RouteLister, instance: Instance, scenario: Scenario
) -> tuple[list[float], list[list[Family]]]:
    """Each one's percentage of the total, and the covering sets of each of its routes."""
    weights, routes, total, route_count, rows = [], [], 0.0, 0, 0
    for trip in instance.demands:
        weight = trip.volume if trip.origin != trip.destination else 0.0
        if scenario.objective is Objective.DISTANCE:
            length = lister.shortest_round_trip(trip)
            weight *= length if math.isfinite(length) else 0.0
        total += weight
        if weight and (sets := [route.sets for route in lister.routes(trip)]):
            weights.append(weight)
            routes.append(sets)
            route_count, rows = route_count + len(sets), rows + sum(map(len, sets))
            _check_limit(route_count, MOST_ROUTES, "routes")
            _check_limit(rows, MOST_ROWS, "covering sets")
    if not total:
        raise InputError(NO_DISTANCE)
    return [100 * weight / total for weight in weights], routes


def _tight_blocks(families: list[Family], stop: Stop) -> list[Block]:
    sites = max((len(frozenset().union(*family)) for family in families), default=0)
    if sites > MOST_TIGHT_SITES:
        raise TooLargeError(f"{sites} sites matter to one trip, and the limit is {MOST_TIGHT_SITES}")
    blocks = []
    for family in families:
        blocks.append(by_serving_set(serving_sets(family, stop)))
        if sum(block.options for block in blocks) > MOST_TIGHT_SETS:
            raise TooLargeError(f"it needs more sets of stations than the limit of {MOST_TIGHT_SETS:,}")
    return blocks


def _check_limit(count: int, most: int, things: str, advice: str = FEWER) -> None:
    if count > most:
        raise TooLargeError(f"the formulations need more {things} than the limit of {most:,}. {advice}")


@contextmanager
def _time_limit(seconds: float, stop: Stop) -> Iterator[Callable[[], bool]]:
    deadline = time.monotonic() + seconds
    try:
        yield lambda: is_stopped(stop) or time.monotonic() > deadline
    except Cancelled:
        check(stop)
        raise TooLargeError(
            f"the formulations were not solved within {seconds:g} s. Set a longer time limit."
        ) from None
