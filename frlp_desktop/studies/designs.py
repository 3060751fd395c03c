"""The points of each kind of study, before any is solved."""

import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, product
from typing import Any

from frlp_desktop.model.errors import InputError, TooLargeError, checked_count, checked_number
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.queries import same_network
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import GOALS, DetourBy, Journey, Routing, Scenario
from frlp_desktop.model.study import Kind, Point, Study
from frlp_desktop.model.wording import capitalised, counted
from frlp_desktop.studies.wording import TITLES, differing, setting_text, settings_text

MOST_POINTS = 2000
PAPER_DEVIATIONS = (1.0, 1.1, 1.2, 1.3, 1.4, 1.5)
PAPER_STATIONS = 5


def check_size(points: int) -> None:
    if points > MOST_POINTS:
        raise TooLargeError(f"{points:,} points are past the limit of {MOST_POINTS:,} for one study")


def variants(scenario: Scenario, changes: Sequence[Mapping[str, Any]]) -> list[Scenario]:
    """Each takes the changes that its journey and detour have a use for. One that none takes is refused."""
    found = []
    for each in changes:
        kind = scenario.changed(**{name: each[name] for name in ("journey", "detour_by") if name in each})
        found.append(kind.changed(**{name: value for name, value in each.items() if kind.applies(name)}))
    for name in changes[0]:
        if not any(each.applies(name) for each in found):
            found[0].refuse_unused([name])
    return found


def sweep(instance: Instance, scenario: Scenario, lists: Mapping[str, Sequence[Any]]) -> Study:
    """Every combination. The first list runs along the curve, and the others give a curve each."""
    lists = {name: _distinct(values) for name, values in lists.items()}
    check_size(math.prod(map(len, lists.values())))
    names = list(lists)[::-1]
    combinations = (dict(zip(names, values, strict=True)) for values in product(*map(lists.get, names)))  # type: ignore[arg-type]
    scenarios = list(dict.fromkeys(variants(scenario, _drivable(list(combinations)))))
    varied = [name for name in lists if len(lists[name]) > 1] or [scenarios[0].goal or "range"]
    points = tuple(
        Point(capitalised(settings_text(each, varied, instance.unit) or "without"), each)
        for each in scenarios
    )
    title = f"Sweep of {' and '.join(TITLES[name].lower() for name in varied)}"
    return Study(Kind.SWEEP, title, instance, points, {"varied": varied})


def _distinct(values: Sequence[Any]) -> list[Any]:
    """Gaps by corridor may come as a mapping, and breaks as a list."""
    return list({each if isinstance(each, Hashable) else repr(each): each for each in values}.values())


def _drivable(combinations: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Time goes with cyclic routing only. If that leaves nothing, the scenario is left to say so."""
    return [
        each
        for each in combinations
        if each.get("detour_by") != DetourBy.TIME or each.get("routing", Routing.CYCLIC) == Routing.CYCLIC
    ] or combinations


def experiment(
    instance: Instance, scenario: Scenario, deviations: Sequence[float] = PAPER_DEVIATIONS
) -> Study:
    """For each deviation: the symmetric and the cyclic optimum, then the same two to serve all."""
    check_size(4 * len(deviations))
    if obstacle := against_experiment(scenario):
        raise InputError(obstacle)
    if scenario.stations is None and scenario.budget is None:
        scenario = scenario.changed(stations=PAPER_STATIONS)
    scenarios = [
        goal.changed(deviation=deviation, routing=routing)
        for deviation in dict.fromkeys(deviations)
        for goal in (scenario, scenario.changed(cover="max"))
        for routing in (Routing.SYMMETRIC, Routing.CYCLIC)
    ]
    names = ("routing", "deviation", *GOALS)
    points = tuple(Point(capitalised(settings_text(each, names)), each) for each in scenarios)
    return Study(Kind.EXPERIMENT, "Symmetric against cyclic routing", instance, points)


def against_experiment(scenario: Scenario) -> str:
    """Blank if symmetric and cyclic routing can be set against each other."""
    if scenario.journey is Journey.ONE_WAY:
        return "the experiment is about the way back, and a one-way journey has none"
    if scenario.is_timed:
        return "the experiment needs symmetric routing, which a detour by time does not have"
    return ""


def rollout(instance: Instance, scenario: Scenario, goal: str, amounts: Sequence[float]) -> Study:
    """For each phase: the plan that keeps the earlier phases, then a free choice with the same means.

    `goal` is "stations" or "budget". A point's scenario has the means of all phases up to its own.
    """
    check_size(2 * len(amounts))
    check = checked_count if goal == "stations" else checked_number
    amounts = [check(goal, amount, 0) for amount in amounts]  # the sums would hide a negative one
    points = []
    for phase, total in enumerate(accumulate(amounts), 1):
        so_far = scenario.changed(**{goal: total})
        points += [
            Point(f"Phase {phase}", so_far),
            Point(f"Free choice, {setting_text(goal, total)}", so_far),
        ]
    title = f"Roll-out in {counted(len(amounts), 'phase')}"
    return Study(Kind.ROLLOUT, title, instance, tuple(points))


def comparison(instance: Instance, sides: Sequence[Scenario | tuple[Result, Instance]]) -> Study:
    """Each of the two sides is a scenario to solve, or a run with the network that it was solved for."""
    points = []
    for side in sides:
        if isinstance(side, Scenario):
            points.append(Point("", side))
        elif side[0].has_plan:
            own = None if same_network(side[1], instance) else side[1]
            points.append(Point("", side[0].scenario, result=without_logs(side[0]), instance=own))
        else:
            raise InputError("a run without a plan cannot be compared")
    varied = differing([point.scenario for point in points])
    names = []
    for number, point in enumerate(points, 1):
        parts = settings_text(point.scenario, varied, instance.unit), "earlier network" * bool(point.instance)
        lacking = ", ".join(f"no {TITLES[name].lower()}" for name in varied)
        names.append(", ".join(filter(None, parts)) or lacking or f"run {number}")
    named = tuple(
        replace(point, label=f"{a}: {name}") for a, name, point in zip("AB", names, points, strict=True)
    )
    return Study(Kind.COMPARISON, capitalised(" against ".join(names)), instance, named)


def cost_of_rules(instance: Instance, ruled: Scenario | Result) -> Study:
    """The same goal without the rules, and with them. The second may have been solved already."""
    scenario = ruled if isinstance(ruled, Scenario) else ruled.scenario
    if not scenario.has_rules:
        raise InputError("the scenario has no rules: give it a greatest gap or a regional floor")
    if not scenario.needs_trips:
        raise InputError("this goal asks for nothing but the rules, so all that the plan costs is theirs")
    result = None if isinstance(ruled, Scenario) else without_logs(ruled)
    points = (
        Point("A: without the rules", scenario.without_rules()),
        Point("B: with the rules", scenario, result=result),
    )
    return Study(Kind.COMPARISON, "What the rules cost", instance, points)


def without_logs(result: Result) -> Result:
    """The cuts and the tree of every point would make a study many times larger."""
    return replace(result, cut_log=(), tree=())
