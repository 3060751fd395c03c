"""What the user has picked, by document keys."""

from collections.abc import Iterable
from dataclasses import dataclass

from frlp_desktop.editing.document import Document


@dataclass(frozen=True)
class Selection:
    nodes: frozenset[int] = frozenset()
    roads: frozenset[int] = frozenset()
    demands: frozenset[int] = frozenset()

    @classmethod
    def of(
        cls, nodes: Iterable[int] = (), roads: Iterable[int] = (), demands: Iterable[int] = ()
    ) -> "Selection":
        return cls(frozenset(nodes), frozenset(roads), frozenset(demands))

    def __bool__(self) -> bool:
        return bool(self.nodes or self.roads or self.demands)

    def __or__(self, other: "Selection") -> "Selection":
        return Selection(self.nodes | other.nodes, self.roads | other.roads, self.demands | other.demands)

    def __xor__(self, other: "Selection") -> "Selection":
        return Selection(self.nodes ^ other.nodes, self.roads ^ other.roads, self.demands ^ other.demands)

    def still_in(self, document: Document) -> "Selection":
        return Selection.of(
            (key for key in self.nodes if key in document.nodes),
            (key for key in self.roads if key in document.roads),
            (key for key in self.demands if key in document.demands),
        )
