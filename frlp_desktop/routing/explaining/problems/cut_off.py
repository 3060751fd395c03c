"""The parts that are cut off from the rest of a network, and the trips between them."""

from collections.abc import Iterator

from frlp_desktop.geography.naming import places_of, with_id
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.scenario import Journey, Scenario
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.model.wording import counted
from frlp_desktop.model.wording.scenario import no_road_text
from frlp_desktop.routing.explaining.problems.parts import Gap, Parts
from frlp_desktop.routing.explaining.problems.problem import MOST_LISTED, Problem, of_trips


def cut_off_problems(
    instance: Instance, scenario: Scenario, ways: list[tuple[str, str]], stop: Stop
) -> Iterator[Problem]:
    parts, trips = Parts(instance, ways, stop), instance.demands
    if len(parts.rows) < 2:
        return
    ends = {trip.origin for trip in trips} | {trip.destination for trip in trips}

    def matters(row: int) -> bool:
        node = instance.nodes[row]
        return node.site in (Site.CANDIDATE, Site.EXISTING) or node.id in ends

    cut_off, stubs = [], []
    for rows in parts.rows[1:]:
        is_attached = parts.piece[rows[0]] == parts.piece[parts.rows[0][0]]
        if is_attached and not any(map(matters, rows)):
            stubs.append(rows)
        else:  # it is called after its first node
            cut_off.append(sorted(rows, key=lambda row: (not instance.nodes[row].name, not matters(row))))
    if cut_off:
        yield _of_parts(instance, parts, cut_off)
    check(stop)
    # One way, a trip may cross between parts. Whether it can is left to the check with routes.
    numbers = parts.piece.tolist() if scenario.journey is Journey.ONE_WAY else parts.number
    part_of = dict(zip(parts.row_of, numbers, strict=True))
    rows = [row for row, trip in enumerate(trips) if part_of[trip.origin] != part_of[trip.destination]]
    yield from of_trips(
        instance,
        rows,
        f"{counted(len(rows), 'trip')} cannot be served: {no_road_text(scenario)}",
        "The ends lie in parts of the network that are cut off from each other.",
    )
    if stubs:
        yield Problem(
            f"{counted(len(stubs), 'one-way dead end')}, with no site or trip there",
            "Roads lead only into such a place, or only out of it, as where a map is cut off or leaves out "
            "small streets. Nothing needs mending.",
            nodes=[row for rows in stubs for row in rows],
            count=len(stubs),
            is_harmless=True,
        )


def _of_parts(instance: Instance, parts: Parts, cut_off: list[list[int]]) -> Problem:
    listed, nearest = cut_off[:MOST_LISTED], parts.nearest_gap()
    gaps = [parts.gap_from(rows[0]) for rows in listed]
    across = [end for gap in (nearest, *gaps) if gap for end in (gap.road.start, gap.road.end)]
    names = places_of(instance, [*(instance.nodes[rows[0]].id for rows in listed), *across])

    def gap_text(gap: Gap) -> str:
        start, end = (with_id(names[each], each) for each in (gap.road.start, gap.road.end))
        return f"The nearest gap is between {start} and {end}, {gap.distance} apart."

    def case(rows: list[int], gap: Gap | None) -> Problem:
        name = names[instance.nodes[rows[0]].id]
        if len(rows) > 1:
            name += f" and {counted(len(rows) - 1, 'other node')}"
        advice = "No road leads here from the main part of the network, or back to it."
        if rows[0] in parts.reached_from_main:
            advice = "One-way roads lead here from the main part of the network, but none leads back."
        elif rows[0] in parts.reaching_main:
            advice = "One-way roads lead from here to the main part of the network, but none leads back."
        if gap:
            name += f", {gap.distance} from {names[gap.road.end]}"
            advice += f" {gap_text(gap)}"
        return Problem(name, advice, nodes=rows, gap=gap)

    return Problem(
        f"{counted(len(cut_off), 'part')} cut off from the rest of the network",
        "No roads lead both to such a part and back from it. "
        + (gap_text(nearest) if nearest else "Add a road, or check the one-way roads."),
        nodes=[row for rows in cut_off for row in rows],
        cases=list(map(case, listed, gaps)),
        count=len(cut_off),
        gap=nearest,
    )
