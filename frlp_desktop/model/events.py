"""What a running solve reports. `seconds` counts from its start.

Values and bounds are percentages served, or costs when the goal is `cover`.
Listeners should ignore kinds of event that they do not know.
"""

from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Phase:
    seconds: float
    text: str  # what the solver is doing now, in a planner's words


@dataclass(frozen=True, slots=True)
class PlanFound:
    """A plan better than all before it."""

    seconds: float
    stations: tuple[str, ...]  # the new ones
    served_percent: float
    cost: float


@dataclass(frozen=True, slots=True)
class Progress:
    seconds: float
    best: float | None
    bound: float
    gap: float | None
    cuts: int
    search_nodes: int


@dataclass(frozen=True, slots=True)
class Cut:
    """The trip is served only if one of these nodes gets a station."""

    seconds: float
    demand: int  # index into `Instance.demands`: the first row of this round trip
    nodes: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class CutsAdded:
    """One round of cuts. Past the length of the cut log they are only counted."""

    seconds: float
    cuts: tuple[Cut, ...] = field(repr=False)
    total: int


@dataclass(frozen=True, slots=True)
class Relaxation:
    """The linear program's solution that is about to be separated."""

    seconds: float
    search_node: int
    objective: float
    values: dict[str, float] = field(repr=False)  # the sites above zero


@dataclass(frozen=True, slots=True)
class SearchNode:
    """A node of the search tree, reported when the solver has finished with it."""

    seconds: float
    number: int
    parent: int | None
    site: str | None  # the site whose value was decided on the way here
    opened: bool
    bound: float | None  # None where no better plan exists below it
    outcome: str  # branched, plan or pruned


Event = Phase | PlanFound | Progress | CutsAdded | Relaxation | SearchNode
