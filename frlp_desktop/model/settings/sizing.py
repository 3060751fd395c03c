"""What is assumed in sizing stations. None of it changes a plan."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

from frlp_desktop.model.errors import InputError, checked_number, checked_percent, checked_positive

DAYS_IN = {"day": 1, "week": 7, "year": 365}  # the periods that volumes can be for


class Need(NamedTuple):
    """Of one station, in the period of the volumes, if all vehicles were electric or hydrogen."""

    stops: float
    recharged: float  # the length that they make up for


@dataclass(frozen=True, kw_only=True)
class Sizing:
    share: float | None = None  # percent of the volumes that are electric or hydrogen vehicles
    peak: float = 6.0  # percent of a day's stops that fall in the design hour
    wait: float = 5.0  # the longest mean wait in that hour, in minutes
    stay: float | None = None  # mean minutes at a charger; by default, what a station's mean fill takes
    variation: float = 1 / 6  # of the stay: its standard deviation over its mean
    charger_cost: float | None = None
    currency: str = ""

    def __post_init__(self) -> None:
        if not isinstance(self.currency, str):
            raise InputError(f"the currency must be text, not {self.currency!r}")
        checked = {
            "peak": checked_percent("the peak hour's share", self.peak),
            "wait": checked_positive("the target wait", self.wait),
            "variation": checked_number("the variation of the stay", self.variation, 0),
        }
        if checked["peak"] < 4.16:
            raise InputError(f"the peak hour has at least a 24th of the day, 4.17 %, not {self.peak:g} %")
        if self.share is not None:
            name = "the electric or hydrogen share"
            checked["share"] = checked_positive(name, checked_percent(name, self.share))
        if self.stay is not None:
            checked["stay"] = checked_positive("the stay", self.stay)
        if self.charger_cost is not None:
            checked["charger_cost"] = checked_number("the cost of a charger", self.charger_cost, 0)
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    @classmethod
    def of(cls, values: Any) -> "Sizing":
        """Takes back what `to_dict` gives."""
        if isinstance(values, cls):
            return values
        names = [field.name for field in fields(cls)]
        if not isinstance(values, Mapping) or not set(values) <= set(names):
            raise InputError(f"the only fields of sizing are {', '.join(names)}")
        return cls(**values)

    def to_dict(self) -> dict[str, Any]:
        return dict(vars(self))
