"""The states that a document has been in. They form a tree, so an edit after an undo abandons none."""

import time
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Protocol

from frlp_desktop.editing.changes import Change, merged
from frlp_desktop.editing.document import Edit
from frlp_desktop.model.scenario import Scenario

MOST_STEPS = 1000
MOST_BYTES = 256 * 2**20
STEPS_OF_ANY_SIZE = 3  # the latest stay, however large they are


@dataclass(frozen=True)
class Trial:
    """A what-if: stations chosen by hand. They are node keys, and so outlast a change of id."""

    nodes: tuple[int, ...]
    scenario: Scenario


class StoredChange(Protocol):
    def unpacked(self) -> Change: ...


@dataclass(frozen=True)
class Step:
    """Something that the user did, and so also the state after it."""

    number: int  # nanoseconds since 1970, so that two histories can be joined without renumbering
    label: str
    parent: int | None = None
    change: StoredChange | None = field(default=None, repr=False)  # from the parent's state
    size: int = 0
    what_if: Trial | None = None

    @property
    def time(self) -> float:
        return self.number / 1e9

    def crossing(self, forward: bool) -> Edit:
        assert self.change is not None
        change = self.change.unpacked()
        return replace(change.forward if forward else change.backward, label=self.label)


@dataclass(frozen=True)
class History:
    """Never changes, so threads can share one."""

    steps: dict[int, Step]
    head: int  # the present state
    tip: int  # where Redo leads in the end

    @classmethod
    def begun(cls) -> "History":
        first = Step(time.time_ns(), "As first opened")
        return cls({first.number: first}, first.number, first.number)

    @property
    def present(self) -> Step:
        return self.steps[self.head]

    def line_to(self, number: int) -> list[Step]:
        """From the earliest state."""
        line = [self.steps[number]]
        while (parent := line[-1].parent) is not None:
            line.append(self.steps[parent])
        return line[::-1]

    def way(self, start: int, end: int) -> Edit:
        """The edit that turns one state into another."""
        back, forth = self.line_to(start), self.line_to(end)
        shared = sum(one is other for one, other in zip(back, forth, strict=False))
        undoing = [step.crossing(forward=False) for step in reversed(back[shared:])]
        return merged(undoing + [step.crossing(forward=True) for step in forth[shared:]])

    def after(self, label: str, change: Change, what_if: Trial | None) -> "History":
        number = max(time.time_ns(), max(self.steps) + 1)
        step = Step(number, label, self.head, change, change.size(), what_if)
        return History(self.steps | {number: step}, number, number).pruned()

    def without_present(self) -> "History":
        """For a step that nothing has followed, and that is about to be replaced."""
        parent = self.present.parent
        assert parent is not None
        return History({key: step for key, step in self.steps.items() if key != self.head}, parent, parent)

    def joined_to(self, earlier: "History", then: "History", details: Change | None) -> "History":
        """Goes on from another history, whose present state is ours as it was `then`, but for `details`."""
        if not self.steps.keys().isdisjoint(earlier.steps):  # it is an older copy of ours, as in a backup
            return self
        first = self.line_to(self.head)[0]
        link = Change(then.way(then.head, first.number), then.way(first.number, then.head))
        link = details.then(link) if details else link
        if link.forward:
            label, what_if = "Open the original again", earlier.present.what_if
            again = Step(first.number, label, earlier.head, link, link.size(), what_if)
            return History(earlier.steps | self.steps | {again.number: again}, self.head, self.tip).pruned()
        if len(self.steps) == 1:
            return earlier
        ours = {
            number: replace(step, parent=earlier.head) if step.parent == first.number else step
            for number, step in self.steps.items()
            if step is not first
        }
        head = earlier.head if self.head == first.number else self.head
        return History(earlier.steps | ours, head, self.tip).pruned()

    def pruned(self) -> "History":
        """Within the bounds, by dropping the oldest states that no other is reached through."""
        if _fits(self.steps.values()):
            return self
        steps, tip = dict(self.steps), self.tip
        spared = {step.number for step in self.line_to(self.head)[-STEPS_OF_ANY_SIZE - 1 :]}
        while not _fits(steps.values()):
            children = Counter(step.parent for step in steps.values())
            ends = (key for key, step in steps.items() if children[key] + (step.parent is not None) == 1)
            oldest = min((key for key in ends if key not in spared), default=None)
            if oldest is None:
                break
            parent = steps.pop(oldest).parent
            if parent is None:
                heir = next(step for step in steps.values() if step.parent == oldest)
                steps[heir.number] = replace(heir, parent=None, change=None, size=0)
            elif oldest == tip:
                tip = parent
        return History(steps, self.head, tip)


def _fits(steps: Iterable[Step]) -> bool:
    sizes = [step.size for step in steps]
    return len(sizes) <= MOST_STEPS + 1 and sum(sizes) <= MOST_BYTES
