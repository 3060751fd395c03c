"""The question asked of an instance: vehicles, drivers, goal and limits of the search."""

from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from enum import StrEnum
from typing import Any, Literal

from frlp_desktop.model.errors import (
    InputError,
    checked_choice,
    checked_count,
    checked_number,
    checked_percent,
    checked_positive,
)
from frlp_desktop.model.settings.gaps import MaxGap, checked_gap, scaled_gap
from frlp_desktop.model.settings.sizing import Sizing
from frlp_desktop.model.settings.vehicle import Vehicle

# Every limit is inclusive: a value passes if it is at most the limit times SLACK.
SLACK = 1 + 1e-9
GOALS = ("stations", "budget", "cover")
RULES = ("max_gap", "off_corridor", "region_floor")


class Routing(StrEnum):
    CYCLIC = "cyclic"
    SYMMETRIC = "symmetric"
    FIXED = "fixed"


class Objective(StrEnum):
    TRIPS = "trips"
    DISTANCE = "distance"  # volume times shortest journey


class Journey(StrEnum):
    REPEATED = "repeated"  # the round trip for ever, charging only at stations
    ROUND_TRIP = "round-trip"  # from home and back
    ONE_WAY = "one-way"


class DetourBy(StrEnum):
    DISTANCE = "distance"
    TIME = "time"


_FROM_HOME = "a round-trip or one-way journey"
_BY_TIME = "a detour measured by time"
# The fields that apply only sometimes, and to what.
_APPLIES_TO = {
    "start_charge": _FROM_HOME,
    "end_charge": _FROM_HOME,
    "destination_charge": "a round-trip journey",
    "pattern_trips": "a repeated journey with a detour measured by distance",
} | dict.fromkeys(("speed", "stop_time", "charge_time", "breaks"), _BY_TIME)
_NOT_DRIVING: tuple[str, ...] = (
    *GOALS,
    "time_limit",
    "gap",
    "objective",
    "pattern_trips",
    "textbook",
    "vehicle",
)
_NOT_DRIVING += ("capacity", *RULES, "sizing")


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
    allowance: float = 0.0  # extra length, or minutes, accepted on a journey, where that beats `deviation`
    pattern_trips: int = 1  # drivers repeat a pattern of up to this many round trips
    textbook: bool = False  # the paper's algorithm alone: no heuristic, no further cuts
    journey: Journey = Journey.REPEATED
    start_charge: float = 100.0  # percent of the range
    end_charge: float = 0.0
    destination_charge: bool = False  # a private fill where a round trip turns
    detour_by: DetourBy = DetourBy.DISTANCE
    speed: float | None = None  # length an hour, on roads without a time
    stop_time: float = 0.0  # minutes a stop
    charge_time: float = 0.0  # minutes for each unit of length recharged
    breaks: str | None = None  # "45/270": minutes of rest for each full so many of driving
    vehicle: Vehicle | None = None  # what the range and the charge time were worked out from
    capacity: float | Literal["nodes"] | None = None  # for sites without their own; "nodes" is no limit there
    max_gap: MaxGap | None = None  # between stations along corridors
    off_corridor: float = 0.0  # how far from a corridor's node a station still counts for it
    region_floor: float | None = None  # percent of what all sites together could serve of each region's trips
    sizing: Sizing | None = None

    def __post_init__(self) -> None:
        checked: dict[str, Any] = {
            "range": checked_positive("range", self.range),
            "deviation": checked_number("deviation", self.deviation, 1),
            "routing": checked_choice("routing", self.routing, Routing),
            "gap": checked_number("gap", self.gap, 0),
            "objective": checked_choice("objective", self.objective, Objective),
            "allowance": checked_number("allowance", self.allowance, 0),
            "pattern_trips": checked_count("pattern_trips", self.pattern_trips, 1),
            "journey": checked_choice("journey", self.journey, Journey),
            "start_charge": checked_percent("start charge", self.start_charge),
            "end_charge": checked_percent("end charge", self.end_charge),
            "destination_charge": bool(self.destination_charge),
            "detour_by": checked_choice("detour by", self.detour_by, DetourBy),
            "stop_time": checked_number("stop time", self.stop_time, 0),
            "charge_time": checked_number("charge time", self.charge_time, 0),
            "off_corridor": checked_number("off corridor", self.off_corridor, 0),
        }
        if self.capacity not in (None, "nodes"):
            checked["capacity"] = _checked_capacity(self.capacity)
        if self.max_gap is not None:
            checked["max_gap"] = checked_gap(self.max_gap)
        if self.region_floor is not None:
            checked["region_floor"] = checked_percent("region floor", self.region_floor)
        if self.vehicle is not None:
            checked["vehicle"] = Vehicle.of(self.vehicle)
        if self.sizing is not None:
            checked["sizing"] = Sizing.of(self.sizing)
        if self.speed is not None:
            checked["speed"] = checked_positive("speed", self.speed)
        if self.breaks is not None:
            checked["breaks"] = "{:.12g}/{:.12g}".format(*rest_and_driving(self.breaks))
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
        self.refuse_unused(name for name in _APPLIES_TO if getattr(self, name) != _DEFAULTS[name])
        if self.is_timed and self.routing is not Routing.CYCLIC:
            raise InputError(f"{_BY_TIME} needs cyclic routing, not {self.routing}")

    @property
    def is_timed(self) -> bool:
        return self.detour_by is DetourBy.TIME

    @property
    def follows_the_paper(self) -> bool:
        return self.journey is Journey.REPEATED and not self.is_timed

    @property
    def has_rules(self) -> bool:
        return self.max_gap is not None or self.region_floor is not None

    @property
    def needs_trips(self) -> bool:
        """All but the cheapest plan that keeps a spacing does."""
        return not (self.cover == 0 and self.max_gap is not None)

    @property
    def needs_two_way_roads(self) -> bool:
        return self.routing is not Routing.CYCLIC and self.journey is not Journey.ONE_WAY

    def applies(self, field: str) -> bool:
        """Whether this journey and this kind of detour make use of a field."""
        return field not in _unused(self.journey, self.detour_by)

    def refuse_unused(self, given: Iterable[str]) -> None:
        for name in given:
            if not self.applies(name):
                flag = name.replace("_", "-")
                raise InputError(f"{name.replace('_', ' ')} (--{flag}) applies only to {_APPLIES_TO[name]}")

    @property
    def goal(self) -> str | None:
        """The name of the goal field that is set."""
        return next((goal for goal in GOALS if getattr(self, goal) is not None), None)

    @property
    def minimises_cost(self) -> bool:
        return self.cover is not None

    @property
    def driving_rules(self) -> tuple[Any, ...]:
        """All that decides whether stations serve a trip."""
        return tuple(getattr(self, name) for name in _DEFAULTS if name not in _NOT_DRIVING)

    def length_limit(self, shortest: float) -> float:
        """The longest journey that drivers accept; in minutes, from the quickest, if it is timed."""
        return max(self.limits_of(shortest))

    def limits_of(self, shortest: Any) -> tuple[Any, Any]:
        """By the deviation and by the allowance, for a number or an array. The larger holds."""
        if self.routing is Routing.FIXED:
            return shortest, shortest
        return self.deviation * shortest, shortest + self.allowance

    def changed(self, **changes: Any) -> "Scenario":
        """A copy with these fields replaced. A new goal replaces the old one, and what a new journey
        or kind of detour has no use for goes back to its default. Charger and charge time stay in step."""
        if any(changes.get(goal) is not None for goal in GOALS):
            changes = dict.fromkeys(GOALS) | changes
        detour_by = changes.get("detour_by", self.detour_by)
        unused = _unused(changes.get("journey", self.journey), detour_by)
        if detour_by != self.detour_by:
            unused.add("allowance")  # a length is no number of minutes
            if detour_by == DetourBy.TIME:
                unused.add("routing")
        new = replace(self, **{name: _DEFAULTS[name] for name in unused} | changes)
        if new.vehicle is None or not new.is_timed:
            return new
        if "charge_time" in changes:
            power = 60 * new.vehicle.consumption / new.charge_time if new.charge_time else 0.0
            return replace(new, vehicle=replace(new.vehicle, power=power))
        if new.vehicle != self.vehicle or not self.is_timed:
            return replace(new, charge_time=new.vehicle.charge_time)
        return new

    def as_in_the_paper(self) -> "Scenario":
        return self.changed(journey=Journey.REPEATED, detour_by=DetourBy.DISTANCE)

    def without_rules(self) -> "Scenario":
        return replace(self, **{name: _DEFAULTS[name] for name in RULES})

    def scaled(self, factor: float) -> "Scenario":
        """The same question of a network whose lengths are multiplied by `factor`."""
        return replace(
            self,
            range=self.range * factor,
            allowance=self.allowance * (1 if self.is_timed else factor),
            speed=self.speed and self.speed * factor,
            charge_time=self.charge_time / factor,
            vehicle=self.vehicle and replace(self.vehicle, consumption=self.vehicle.consumption / factor),
            max_gap=self.max_gap and scaled_gap(self.max_gap, factor),
            off_corridor=self.off_corridor * factor,
        )

    def to_dict(self) -> dict[str, Any]:
        """Plain values that `Scenario(**values)` takes back."""
        values = {name: getattr(self, name) for name in _DEFAULTS}
        values["vehicle"] = self.vehicle and self.vehicle.to_dict()
        values["sizing"] = self.sizing and self.sizing.to_dict()
        return {name: value.value if isinstance(value, StrEnum) else value for name, value in values.items()}


_DEFAULTS: dict[str, Any] = {field.name: field.default for field in fields(Scenario)}


def _unused(journey: str, detour_by: str) -> set[str]:
    holds = {
        _FROM_HOME: journey != Journey.REPEATED,
        _BY_TIME: detour_by == DetourBy.TIME,
        _APPLIES_TO["destination_charge"]: journey == Journey.ROUND_TRIP,
        _APPLIES_TO["pattern_trips"]: journey == Journey.REPEATED and detour_by != DetourBy.TIME,
    }
    return {name for name, condition in _APPLIES_TO.items() if not holds[condition]}


def _checked_capacity(value: Any) -> float:
    try:
        return checked_number("capacity", value, 0)
    except InputError as error:
        raise InputError(
            f"{error}. Give the most stops that a station takes, or the word nodes for the nodes' own"
        ) from None


def rest_and_driving(breaks: Any) -> tuple[float, float]:
    """The two numbers of "45/270", or of a pair."""
    try:
        rest, driving = breaks.split("/") if isinstance(breaks, str) else breaks
    except (TypeError, ValueError):
        raise InputError(
            f"breaks must be minutes of rest and of driving, such as 45/270, not {breaks!r}"
        ) from None
    return checked_number("the rest in breaks", rest, 0), checked_positive("the driving in breaks", driving)
