"""The rules of a journey, stated once. Both labelings and the explanations take them from here."""

from dataclasses import dataclass, replace
from typing import Any

from frlp_desktop.model.scenario import SLACK, Journey, Routing, Scenario, rest_and_driving

_NEVER = -1.0
_BY_FREEDOM = [Routing.FIXED, Routing.SYMMETRIC, Routing.CYCLIC]


@dataclass(frozen=True, kw_only=True)
class Rules:
    """What a route may do. Distances are shares of the trip's range, and between stops it is all of it.

    Methods take numbers or arrays of them.
    """

    first: float  # from the start to the first stop
    last: float  # from the last stop to the finish
    direct: float  # from start to finish with no stop
    turns: bool = False  # the search goes on past the destination, back to the origin
    mirrored: bool = False  # only the way out is searched, and it is driven back as it is
    wraps: bool = False  # the last stretch and the first are one
    refills: bool = False  # the search fills up where it turns
    on_one_path: bool = False
    stop_time: float = 0.0
    charge_time: float = 0.0
    rest: float = 0.0  # minutes for each full `rest_after` of driving
    rest_after: float = 1.0

    @classmethod
    def of(cls, scenario: Scenario) -> "Rules":
        start, end = scenario.start_charge, scenario.end_charge
        first, last, direct = start / 100, (100 - end) / 100, (start - end) / 100
        refills, is_free = scenario.destination_charge, scenario.routing is Routing.CYCLIC
        match scenario.journey:
            case Journey.ONE_WAY:
                rules = cls(first=first, last=last, direct=direct)
            case Journey.ROUND_TRIP if is_free:
                rules = cls(first=first, last=last, direct=direct, turns=True, refills=refills)
            case Journey.ROUND_TRIP:
                # The first stretch is also the last, and the one at the destination is driven twice.
                near = min(first, last)
                last, direct = (1.0, near) if refills else (0.5, direct / 2)
                rules = cls(first=near, last=last, direct=direct, mirrored=True)
            case Journey.REPEATED if is_free:
                rules = cls(first=1.0, last=1.0, direct=_NEVER, turns=True, wraps=True)
            case _:
                rules = cls(first=0.5, last=0.5, direct=_NEVER, mirrored=True)
        rest, rest_after = rest_and_driving(scenario.breaks or (0, 1))
        return replace(
            rules,
            on_one_path=scenario.routing is Routing.FIXED,
            stop_time=scenario.stop_time,
            charge_time=scenario.charge_time,
            rest=rest,
            rest_after=rest_after,
        )

    @property
    def returns(self) -> bool:
        return self.turns or self.mirrored

    @property
    def spare_out(self) -> float:
        """What can be driven before any length has to be recharged; below 0 if it must end fuller."""
        return 0.0 if self.wraps else self.first if self.refills else self.direct

    def recharged(self, out: Any, back: Any, reach: Any) -> tuple[Any, Any]:
        """The length that stations make up for: on each way if it refills, or else in all and 0."""
        if self.refills:
            return _above_zero(out - self.first * reach), _above_zero(back - self.last * reach)
        return _above_zero(out + back - self.spare_out * reach), 0.0

    def needs_no_station(self, out: Any, back: Any, reach: Any) -> Any:
        """`back` is 0 unless the search turns."""
        if self.refills:
            return (out <= self.first * reach * SLACK) & (back <= self.last * reach * SLACK)
        return out + back <= self.direct * reach * SLACK

    def breaks(self, quickest: Any) -> Any:
        """The minutes of stopping that are free."""
        return self.rest * (quickest * SLACK // self.rest_after)

    def is_reversible(self, is_two_way: bool) -> bool:
        """Whether the same stops serve a trip from either end."""
        if self.returns:
            is_repeated = self.wraps or (self.mirrored and self.direct == _NEVER)
            return is_repeated or (self.first == self.last == 1 and (self.refills or self.mirrored))
        return is_two_way and self.first == self.last


def _above_zero(value: Any) -> Any:
    return (value + abs(value)) / 2


def accepts_no_more(now: Scenario, then: Scenario) -> bool:
    """Whether all that is served under `now` is served under `then`, whatever the stations."""
    kind = ("journey", "detour_by", "speed", "breaks")
    no_higher = ("range", "deviation", "allowance", "start_charge", "destination_charge")
    no_lower = ("end_charge", "stop_time", "charge_time")
    # A vehicle that must end fuller than it starts charges for longer, the greater its range.
    gains_by_less_range = then.charge_time > 0 and Rules.of(then).spare_out < 0 and now.range < then.range
    return (
        all(getattr(now, name) == getattr(then, name) for name in kind)
        and all(getattr(now, name) <= getattr(then, name) for name in no_higher)
        and all(getattr(now, name) >= getattr(then, name) for name in no_lower)
        and _BY_FREEDOM.index(now.routing) <= _BY_FREEDOM.index(then.routing)
        and not gains_by_less_range
    )
