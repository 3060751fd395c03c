"""The question asked of an instance: vehicles, drivers, goal and limits of the search."""

from dataclasses import dataclass, fields, replace
from enum import StrEnum
from typing import Any, Literal

from frlp_desktop.model.errors import (
    InputError,
    checked_choice,
    checked_count,
    checked_number,
    checked_positive,
)

# Every limit is inclusive: a value passes if it is at most the limit times SLACK.
SLACK = 1 + 1e-9
GOALS = ("stations", "budget", "cover")


class Routing(StrEnum):
    CYCLIC = "cyclic"
    SYMMETRIC = "symmetric"
    FIXED = "fixed"


class Objective(StrEnum):
    TRIPS = "trips"
    DISTANCE = "distance"  # volume times shortest round trip


@dataclass(frozen=True, kw_only=True)
class Scenario:
    """`solve` needs one of `stations`, `budget` and `cover`; `evaluate` needs none."""

    range: float
    deviation: float = 1.0
    routing: Routing = Routing.CYCLIC
    stations: int | None = None
    budget: float | None = None
    cover: float | Literal["max"] | None = None
    time_limit: float | None = None  # seconds
    gap: float = 0.0  # relative: 0.01 stops within 1 % of the bound
    objective: Objective = Objective.TRIPS
    allowance: float = 0.0  # extra length accepted on a round trip, where that beats `deviation`
    pattern_trips: int = 1  # drivers repeat a pattern of up to this many round trips
    textbook: bool = False  # the paper's algorithm alone: no heuristic, no further cuts

    def __post_init__(self) -> None:
        checked: dict[str, Any] = {
            "range": checked_positive("range", self.range),
            "deviation": checked_number("deviation", self.deviation, 1),
            "routing": checked_choice("routing", self.routing, Routing),
            "gap": checked_number("gap", self.gap, 0),
            "objective": checked_choice("objective", self.objective, Objective),
            "allowance": checked_number("allowance", self.allowance, 0),
            "pattern_trips": checked_count("pattern_trips", self.pattern_trips, 1),
        }
        if self.stations is not None:
            checked["stations"] = checked_count("stations", self.stations, 0)
        if self.budget is not None:
            checked["budget"] = checked_number("budget", self.budget, 0)
        if self.cover not in (None, "max"):
            checked["cover"] = checked_number("cover", self.cover, 0)
            if checked["cover"] > 100:
                raise InputError(f"cover must be a percentage up to 100, or max, not {checked['cover']:g}")
        if self.time_limit is not None:
            checked["time_limit"] = checked_positive("time limit", self.time_limit)
        goals = [goal for goal in GOALS if getattr(self, goal) is not None]
        if len(goals) > 1:
            raise InputError(f"choose one goal, not {' and '.join(goals)}")
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    @property
    def goal(self) -> str | None:
        """The name of the goal field that is set."""
        return next((goal for goal in GOALS if getattr(self, goal) is not None), None)

    @property
    def minimises_cost(self) -> bool:
        return self.cover is not None

    @property
    def driving_rules(self) -> tuple[float, float, float, Routing]:
        """All that decides whether stations serve a trip."""
        return self.range, self.deviation, self.allowance, self.routing

    def length_limit(self, shortest_round_trip: float) -> float:
        """The longest round trip that drivers accept."""
        if self.routing is Routing.FIXED:
            return shortest_round_trip
        return max(self.deviation * shortest_round_trip, shortest_round_trip + self.allowance)

    def changed(self, **changes: Any) -> "Scenario":
        """A copy with these fields replaced. A new goal replaces the old one."""
        if any(changes.get(goal) is not None for goal in GOALS):
            changes = dict.fromkeys(GOALS) | changes
        return replace(self, **changes)

    def to_dict(self) -> dict[str, Any]:
        """Plain values that `Scenario(**values)` takes back."""
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return values | {"routing": self.routing.value, "objective": self.objective.value}
