"""What a study has found so far, ready to be printed, plotted, mapped and exported."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from frlp_desktop.geography.naming import has_nameless_sites, label_of
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result, Status
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.study import Point
from frlp_desktop.model.wording import measure_text, percent_text, share_won


@dataclass(frozen=True)
class Choice:
    """A plan that a cell or a point of a curve stands for."""

    label: str
    scenario: Scenario
    stations: tuple[str, ...]
    result: Result | None = None  # only where it is a solve of the study's own network


@dataclass(frozen=True)
class Column:
    key: str  # its header in a file
    title: str  # blank for a column that only files have
    shown: Callable[[Any], str] = str

    def text(self, value: Any) -> str:
        return "" if value is None else self.shown(value)


@dataclass
class Table:
    name: str
    title: str
    columns: list[Column]
    rows: list[Sequence[Any]] = field(default_factory=list)
    # For each row: by column key, with "" for the rest of the row.
    choices: list[dict[str, Choice | None]] = field(default_factory=list)

    def add(self, row: Sequence[Any], choice: Choice | None = None, **by_column: Choice | None) -> None:
        self.rows.append(row)
        self.choices.append({"": choice, **by_column})

    def label_sites(self, instance: Instance) -> None:
        """Where sites have no names, add a last column of what they are called. It is shown for the names."""
        if has_nameless_sites(instance):
            at = [column.key for column in self.columns].index("id")
            self.columns = [*self.columns, Column("label", "")]
            self.rows = [(*row, label_of(instance, row[at])) for row in self.rows]

    @property
    def shown(self) -> list[tuple[int, Column]]:
        last = len(self.columns) - 1
        return [
            (last if each.key == "name" and self.columns[last].key == "label" else at, each)
            for at, each in enumerate(self.columns)
            if each.title and not self._repeats_ids(at)
        ]

    def _repeats_ids(self, at: int) -> bool:
        is_name = self.columns[at].key == "name" and self.columns[-1].key != "label"
        return is_name and all(row[at] in ("", row[at - 1]) for row in self.rows)  # the id is just before


@dataclass(frozen=True)
class Dot:
    x: float
    y: float
    choice: Choice
    proven: bool = True


@dataclass
class Chart:
    across: str
    up: str
    ticks: dict[float, str]  # every value along the axis, solved or not
    curves: dict[str, list[Dot]] = field(default_factory=dict)
    dashed: str | None = None  # the curve that is only there to compare with


@dataclass
class Findings:
    notes: list[str]
    tables: list[Table]
    sites: dict[str, list[str]]  # groups of sites for the map, by their words in the legend
    charts: dict[str, Chart] = field(default_factory=dict)  # by the name of the table that each goes with
    trips: dict[str, list[int]] = field(default_factory=dict)  # gained and lost: rows of the demands


def percent_column(key: str, title: str) -> Column:
    return Column(key, title, percent_text)


def number_column(key: str, title: str) -> Column:
    return Column(key, title, "{:,.10g}".format)


def won_column(points: Sequence[Point]) -> Column:
    """Only files have it, unless something is served with no new station."""
    is_shown = any(point.result and point.result.served_anyway_percent for point in points)
    return percent_column("won_percent", "Won of the rest" if is_shown else "")


def won_by(point: Point, unaided: Point | None = None) -> float | None:
    """Its share of what needs a new station. A phase is measured from where the first, `unaided`, began."""
    before, served = (unaided or point).result, served_by(point)
    return None if before is None or served is None else share_won(before.served_anyway_percent or 0, served)


def served_title(scenario: Scenario) -> str:
    return f"{measure_text(scenario).capitalize()} served, %"


def choice_of(point: Point) -> Choice | None:
    result = point.result
    if result is None or not result.has_plan:
        return None
    return Choice(point.label, point.scenario, result.stations, result)


def served_by(point: Point) -> float | None:
    return point.result.served_percent if point.result else None


def is_proven(point: Point) -> bool:
    return point.result is not None and point.result.status is Status.OPTIMAL


def status_of(*points: Point) -> str:
    """Of the least settled among them."""
    if error := next((point.error for point in points if point.error), None):
        return f"failed: {error}"
    if least := next(filter(None, (point.result and point.result.least_needed for point in points)), None):
        return f"infeasible: the rules need {least:,.10g}"
    statuses = [point.result.status if point.result else "to do" for point in points]
    return str(next((each for each in statuses if each != Status.OPTIMAL), Status.OPTIMAL)).replace("_", " ")
