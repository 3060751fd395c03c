"""Asking long work to stop."""

from collections.abc import Callable
from typing import Protocol

POLL_SECONDS = 0.02  # how long a wait may go without looking


class Cancelled(Exception):
    """The caller asked for the work to stop before it had anything to return."""


class Flag(Protocol):
    def is_set(self) -> bool: ...


Stop = Flag | Callable[[], bool] | None


def is_stopped(stop: Stop) -> bool:
    if stop is None:
        return False
    return stop() if callable(stop) else stop.is_set()


def tell(stop: Stop, doing: str, part: float) -> None:
    """Whoever can stop long work may also want to know how far it is: by having `hear(doing, part)`."""
    if doing and (hear := getattr(stop, "hear", None)):
        hear(doing, part)


def check(stop: Stop) -> None:
    if is_stopped(stop):
        raise Cancelled
