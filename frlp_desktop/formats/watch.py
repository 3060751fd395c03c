"""Following an import or an export while it runs."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeVar

from frlp_desktop.model.stopping import Stop, check

Item = TypeVar("Item")
_ITEMS_A_STEP = 2048


@dataclass(frozen=True)
class Watch:
    """Passes progress on, as a text and a fraction if known, and raises Cancelled once asked to stop."""

    on_progress: Callable[[str, float | None], None] = lambda text, fraction: None
    stop: Stop = None

    def step(self, text: str, fraction: float | None = None) -> None:
        check(self.stop)
        self.on_progress(text, fraction)

    def over(self, items: Iterable[Item], text: str, total: int = 0) -> Iterator[Item]:
        for done, item in enumerate(items):
            if not done % _ITEMS_A_STEP:
                self.step(text, min(1.0, done / total) if total else None)
            yield item


UNWATCHED = Watch()
