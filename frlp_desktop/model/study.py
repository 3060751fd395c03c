"""Many solves that answer one question."""

from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any

from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import Scenario


class Kind(StrEnum):
    SWEEP = "sweep"
    EXPERIMENT = "experiment"
    ROLLOUT = "roll-out"
    COMPARISON = "comparison"


@dataclass(frozen=True)
class Point:
    """One solve of a study. With neither a result nor an error, it is still to do."""

    label: str
    scenario: Scenario
    extras: dict[str, Any] = field(default_factory=dict)  # small, and JSON
    result: Result | None = None
    error: str | None = None
    instance: Instance | None = None  # only where the result is for another than the study's


@dataclass(frozen=True)
class Study:
    kind: Kind
    title: str
    instance: Instance
    points: tuple[Point, ...]
    settings: dict[str, Any] = field(default_factory=dict)  # small, and JSON

    def __repr__(self) -> str:
        count = len(self.points)
        return f"<Study {self.title!r}: {count - len(self.unsolved)} of {count} points solved>"

    @property
    def unsolved(self) -> list[int]:
        """The positions of the points that are still to do, or have failed."""
        return [position for position, point in enumerate(self.points) if point.result is None]

    def with_point(self, position: int, point: Point) -> "Study":
        return replace(self, points=(*self.points[:position], point, *self.points[position + 1 :]))
