"""What a solve has reported so far."""

from dataclasses import dataclass, field
from math import inf

from frlp_desktop.model.events import Cut, CutsAdded, Event, Phase, PlanFound, Progress
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import Scenario


@dataclass(eq=False)
class RunLog:
    instance: Instance
    scenario: Scenario
    history: list[Progress] = field(default_factory=list)
    plans: list[PlanFound] = field(default_factory=list)
    cuts: list[Cut] = field(default_factory=list)
    cut_count: int = 0
    seconds: float = 0.0
    phase: str = ""

    @classmethod
    def of(cls, result: Result, instance: Instance, until: float = inf) -> "RunLog":
        """The log of a finished run, as it stood after `until` seconds."""
        history = [each for each in result.history if each.seconds <= until]
        plans = [each for each in result.plans if each.seconds <= until]
        cuts = [each for each in result.cut_log if each.seconds <= until]
        count = max(len(cuts), history[-1].cuts if history else 0) if until < result.seconds else result.cuts
        return cls(instance, result.scenario, history, plans, cuts, count, min(until, result.seconds))

    def add(self, event: Event) -> None:
        self.seconds = max(self.seconds, event.seconds)
        match event:
            case Phase():
                self.phase = event.text
            case PlanFound():
                self.plans.append(event)
            case Progress():
                self.history.append(event)
                self.cut_count = max(self.cut_count, event.cuts)
            case CutsAdded():
                self.cuts.extend(event.cuts)
                self.cut_count = max(self.cut_count, event.total)

    def value_of(self, plan: PlanFound) -> float:
        return plan.cost if self.scenario.minimises_cost else plan.served_percent

    @property
    def best(self) -> float | None:
        return self.value_of(self.plans[-1]) if self.plans else None

    @property
    def bound(self) -> float | None:
        return self.history[-1].bound if self.history else None
