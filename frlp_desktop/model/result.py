"""What a solve returns."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from frlp_desktop.model.events import Cut, PlanFound, Progress, SearchNode
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.wording import counted, gain_text, measure_text, percent_text, plan_text
from frlp_desktop.model.wording.rules import FLOORS_OUT_OF_REACH, stations_text

CUT_LOG_LENGTH = 50_000
TREE_LOG_LENGTH = 20_000


class Status(StrEnum):
    OPTIMAL = "optimal"
    TIME_LIMIT = "time_limit"
    GAP_LIMIT = "gap_limit"
    STOPPED = "stopped"
    INFEASIBLE = "infeasible"


def relative_gap(best: float | None, bound: float | None) -> float | None:
    """The distance between a plan and the bound, as a fraction of the larger."""
    if best is None or bound is None:
        return None
    return abs(bound - best) / max(best, bound) if best != bound else 0.0


@dataclass(frozen=True, kw_only=True)
class Result:
    """Without a plan, `served_percent`, `cost` and `gap` are None and `stations` is empty."""

    scenario: Scenario
    status: Status
    stations: tuple[str, ...] = ()  # the new ones
    served_percent: float | None = None
    cost: float | None = None
    bound: float | None = None  # percent, or cost when the goal is `cover`
    cuts: int = 0
    search_nodes: int = 0
    seconds: float = 0.0
    separation_seconds: float = 0.0
    reachable_percent: float | None = None  # with every site open
    served_anyway_percent: float | None = None  # with no new station; None in runs of release 0.1
    least_needed: float | None = None  # if infeasible: the stations, or the budget, that would meet the rules
    unservable: tuple[int, ...] = field(default=(), repr=False)  # indices into `Instance.demands`
    notes: tuple[str, ...] = ()
    history: tuple[Progress, ...] = field(default=(), repr=False)
    plans: tuple[PlanFound, ...] = field(default=(), repr=False)
    cut_log: tuple[Cut, ...] = field(default=(), repr=False)  # the first CUT_LOG_LENGTH
    tree: tuple[SearchNode, ...] = field(default=(), repr=False)  # the first TREE_LOG_LENGTH

    @property
    def has_plan(self) -> bool:
        return self.served_percent is not None

    @property
    def station_count(self) -> int:
        return len(self.stations)

    @property
    def gap(self) -> float | None:
        return relative_gap(self.cost if self.scenario.minimises_cost else self.served_percent, self.bound)

    @property
    def floors_compete(self) -> bool:
        """Whether it is infeasible because the regions need the same capacity."""
        return FLOORS_OUT_OF_REACH in self.notes

    def summary(self) -> str:
        """The outcome in a planner's words."""
        if self.floors_compete:
            return f"The floor of {self.scenario.region_floor:g} % cannot be met within the capacities."
        if self.status is Status.INFEASIBLE and self.least_needed is not None:
            return _shortfall_text(self.scenario, self.least_needed)
        if self.status is Status.INFEASIBLE and self.scenario.has_rules and not self.scenario.minimises_cost:
            return (
                "The rules cannot be met with these means. Choose the goal of least cost to see what would."
            )
        if self.status is Status.INFEASIBLE:
            most = percent_text(self.reachable_percent or 0.0)
            measure = measure_text(self.scenario)
            within = " within the capacities" * (self.scenario.capacity is not None)
            return f"Out of reach: even with every site open, only {most} of {measure} can be served{within}."
        ending = {Status.TIME_LIMIT: "time limit reached", Status.GAP_LIMIT: "gap limit reached"}
        why = ending.get(self.status, "stopped")
        if self.served_percent is None:
            return f"No plan found: {why}."
        plan = plan_text(self.scenario, self.served_percent, self.station_count, self.cost or 0.0)
        if not (self.scenario.needs_trips or self.served_percent):
            plan = f"The rules are met with {stations_text(self.station_count, self.cost or 0.0)}"
        if self.status is Status.OPTIMAL:
            sureness = ", proven best"
        elif self.scenario.minimises_cost:
            sureness = f"; {why}, and no plan costs less than {self.bound or 0:,.6g}"
        else:
            sureness = f"; {why}, and no plan serves more than {percent_text(self.bound or 0.0)}"
        return f"{plan}{sureness}. {gain_text(self.served_anyway_percent, self.served_percent)}".rstrip()

    def to_dict(self) -> dict[str, Any]:
        """The object that `frlp solve --json` prints."""
        values = {
            "status": self.status.value,
            "served_percent": self.served_percent,
            "stations": list(self.stations),
            "station_count": self.station_count,
            "cost": self.cost,
            "bound": self.bound,
            "gap": self.gap,
            "cuts": self.cuts,
            "search_nodes": self.search_nodes,
            "seconds": self.seconds,
            "separation_seconds": self.separation_seconds,
            "served_anyway_percent": self.served_anyway_percent,
        }
        if self.status is Status.INFEASIBLE:
            values["reachable_percent"] = self.reachable_percent
            if self.least_needed is not None:
                values["least_needed"] = self.least_needed
        return values


def _shortfall_text(scenario: Scenario, least: float) -> str:
    if scenario.stations is not None:
        given, needed = counted(scenario.stations, "new station"), f"{least:,.0f}"
    else:
        given, needed = f"a budget of {scenario.budget or 0:,.10g}", f"{least:,.10g}"
    return f"The rules cannot be met with {given}: they need at least {needed}."
