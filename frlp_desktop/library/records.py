"""What the library hands out, as plain frozen data. Times are in seconds since 1970."""

import unicodedata
from dataclasses import dataclass, field
from typing import Any

from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.wording import searchable, size_text

UNTITLED = "Untitled"


@dataclass(frozen=True, kw_only=True)
class Entry:
    """An instance in the library, as listed."""

    id: int
    revision: int  # differs after every save; saving on top of another revision is a conflict
    name: str
    notes: str
    node_count: int
    road_count: int
    trip_count: int
    run_count: int
    created: float
    changed: float
    trashed: float | None
    thumbnail: bytes = field(repr=False)  # see thumbnail.py

    def matches(self, search: str) -> bool:
        return found_in(search, f"{self.name}\n{self.notes}")

    @property
    def size_text(self) -> str:
        return size_text(self.node_count, self.road_count, self.trip_count)


@dataclass(frozen=True, kw_only=True)
class RunSummary:
    id: int
    finished: float
    result: Result  # without its logs and its unservable trips
    unit: str  # of its lengths


@dataclass(frozen=True, kw_only=True)
class Run(RunSummary):
    """With the whole result, and the instance that it was computed for."""

    instance: Instance


@dataclass(frozen=True, kw_only=True)
class StudySummary:
    id: int
    entry_id: int
    kind: str  # sweep, comparison, roll-out, ...
    title: str
    settings: dict[str, Any]
    created: float
    point_count: int
    solved_count: int
    failed_count: int


@dataclass(frozen=True, kw_only=True)
class Version:
    """A state of an entry that the user has named."""

    id: int
    name: str
    step: int  # see `Step.number`
    node_count: int
    road_count: int
    trip_count: int


@dataclass(frozen=True, kw_only=True)
class KeptWhatIf:
    id: int
    created: float
    scenario: Scenario
    stations: tuple[str, ...]
    served_percent: float | None  # None if it could not be worked out, as without trips


def folded(name: str) -> str:
    """Equal for names that count as the same."""
    return unicodedata.normalize("NFKC", name).casefold()


def found_in(search: str, text: str) -> bool:
    """Whether each word is in the text. No character is special; case and accents are ignored."""
    text = searchable(text)
    return all(word in text for word in searchable(search).split())
