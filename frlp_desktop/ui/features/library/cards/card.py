"""What a card in the library's lists says."""

from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any


@dataclass(frozen=True)
class Card:
    key: tuple[str, Any]  # its kind and its id
    title: str
    detail: str  # as many lines on every card of a list
    tip: str = ""
    thumbnail: bytes | None = field(default=None, repr=False)
    is_shown: bool = False  # it is what the window shows


def time_text(seconds: float, dated: bool = False) -> str:
    moment = datetime.fromtimestamp(seconds)
    is_today = moment.date() == date.today() and not dated
    return f"today {moment:%H:%M}" if is_today else f"{moment:%Y-%m-%d %H:%M}"
