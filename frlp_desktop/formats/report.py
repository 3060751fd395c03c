"""What an import tells its user about what it did."""

from dataclasses import dataclass, field, replace
from enum import StrEnum

from frlp_desktop.formats.options import with_flag
from frlp_desktop.model.instance import Doubt, Instance
from frlp_desktop.model.network.rules import BAD_CAPACITY

EXAMPLES_SHOWN = 5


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
    doubt: str = ""  # the kind of doubt that it leaves with the network, if it could change a plan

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
        self._nodes: dict[str, list[str]] = {}  # that a doubt is about

    def add(self, kind: Kind, text: str, option: str = "") -> None:
        self._notes[text] = Note(kind, text, option)

    def warn(self, text: str, option: str = "", doubt: str = "") -> None:
        self._notes[text] = Note(Kind.WARNING, text, option, doubt=doubt)

    def tally(
        self, kind: Kind, what: str, example: str, option: str = "", *, doubt: str = "", node: str = ""
    ) -> None:
        """One note for many cases of the same thing."""
        note = self._notes.get(what) or Note(kind, what, option, doubt=doubt)
        examples = (*note.examples, example)[:EXAMPLES_SHOWN]
        self._notes[what] = Note(kind, what, note.option, note.count + 1, examples, note.doubt)
        if node:
            self._nodes.setdefault(what, []).append(node)

    def include(self, other: "Report") -> None:
        """Cases of the same thing add up, so each report must be included only once."""
        for what, note in other._notes.items():
            if known := self._notes.get(what):
                examples = (*known.examples, *note.examples)[:EXAMPLES_SHOWN]
                note = replace(note, count=known.count + note.count, examples=examples)
            self._notes[what] = note
        for what, nodes in other._nodes.items():
            self._nodes.setdefault(what, []).extend(nodes)

    def doubts(self) -> list[Doubt]:
        return [
            Doubt(
                note.doubt,
                note.sentence,
                tuple(self._nodes.get(what, ())),
                accepted=note.doubt == BAD_CAPACITY,
            )
            for what, note in self._notes.items()
            if note.doubt
        ]

    def notes(self, *kinds: Kind) -> list[Note]:
        return [note for kind in kinds or Kind for note in self._notes.values() if note.kind is kind]

    def __str__(self) -> str:
        return "\n".join(f"{note.kind}: {note}" for note in self.notes())


@dataclass(frozen=True)
class Imported:
    instance: Instance
    report: Report = field(default_factory=Report)
