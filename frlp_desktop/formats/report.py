"""What an import tells its user about what it did."""

from dataclasses import dataclass, field, replace
from enum import StrEnum

from frlp_desktop.formats.options import with_flag
from frlp_desktop.model.instance import Instance

_EXAMPLES_SHOWN = 5


class Kind(StrEnum):
    WARNING = "Check"
    READ = "Read"
    MERGED = "Merged"
    SKIPPED = "Skipped"


@dataclass(frozen=True)
class Note:
    kind: Kind
    text: str
    option: str = ""  # the choice that would change it
    count: int = 0
    examples: tuple[str, ...] = ()

    @property
    def sentence(self) -> str:
        if not self.count:
            return self.text
        more = "; …" if self.count > len(self.examples) else ""
        return f"{self.text}: {self.count:,} ({'; '.join(self.examples)}{more})"

    def __str__(self) -> str:
        return with_flag(self.sentence, self.option)


class Report:
    def __init__(self) -> None:
        self._notes: dict[str, Note] = {}

    def add(self, kind: Kind, text: str, option: str = "") -> None:
        self._notes[text] = Note(kind, text, option)

    def warn(self, text: str, option: str = "") -> None:
        self.add(Kind.WARNING, text, option)

    def tally(self, kind: Kind, what: str, example: str, option: str = "", count: int = 1) -> None:
        """One note for many cases of the same thing."""
        note = self._notes.get(what) or Note(kind, what, option)
        examples = (*note.examples, example)[:_EXAMPLES_SHOWN]
        self._notes[what] = replace(note, count=note.count + count, examples=examples)

    def include(self, other: "Report") -> None:
        self._notes.update(other._notes)

    def notes(self, *kinds: Kind) -> list[Note]:
        return [note for kind in kinds or Kind for note in self._notes.values() if note.kind is kind]

    def __str__(self) -> str:
        return "\n".join(f"{note.kind}: {note}" for note in self.notes())


@dataclass(frozen=True)
class Imported:
    instance: Instance
    report: Report = field(default_factory=Report)
