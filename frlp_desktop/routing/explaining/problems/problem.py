"""An entry in the list of problems."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from frlp_desktop.geography.naming import label_of
from frlp_desktop.model.instance import Doubt, Instance

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.problems.parts import Gap

MOST_LISTED = 200


@dataclass(frozen=True)
class Problem:
    """`nodes`, `roads` and `trips` are row indices. `cases` has at most MOST_LISTED of the `count`."""

    title: str
    advice: str = ""
    nodes: Sequence[int] = ()
    roads: Sequence[int] = ()
    trips: Sequence[int] = ()
    cases: Sequence["Problem"] = ()
    count: int = 1
    doubt: Doubt | None = None  # which the user may accept
    gap: "Gap | None" = None  # which the user may close
    is_harmless: bool = False  # it is mentioned, but not counted


def of_trips(instance: Instance, rows: list[int], title: str, advice: str) -> Iterator[Problem]:
    if rows:
        cases = [Problem(trip_name(instance, row), advice, trips=[row]) for row in rows[:MOST_LISTED]]
        yield Problem(title, advice, trips=rows, cases=cases, count=len(rows))


def trip_name(instance: Instance, row: int) -> str:
    trip = instance.demands[row]
    return f"{label_of(instance, trip.origin)} → {label_of(instance, trip.destination)}"
