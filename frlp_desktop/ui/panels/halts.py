"""Where a vehicle halts on a route, as lines of text."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from frlp_desktop.model.itinerary import Halt, Place
from frlp_desktop.model.trip import Route
from frlp_desktop.model.wording import length_text, minutes_text

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.patterns import Pattern

Naming = Callable[[str], str]
_WORDS = {Place.START: "start", Place.STATION: "stop", Place.DESTINATION: "arrive", Place.HOME: "home"}


def halt_lines(route: Route, halts: Sequence[Halt], reach: float, unit: str, name: Naming) -> list[str]:
    """With the charge, and the clock from 0:00 if the route is timed."""
    lines = []
    for halt in halts:
        when, doing = length_text(route.distances[halt.position], unit, 3), _WORDS[halt.place]
        if halt.arrives_at is not None and halt.leaves_at is not None:
            when = "{}:{:02}, {}".format(*divmod(round(halt.arrives_at), 60), when)
            if halt.leaves_at > halt.arrives_at:
                doing += f" {minutes_text(max(1, round(halt.leaves_at - halt.arrives_at)))}"
        charges = dict.fromkeys(f"{100 * each / reach:.0f}" for each in (halt.arrives_with, halt.leaves_with))
        charge = f"{' → '.join(charges)} %".replace(" ", "\N{NO-BREAK SPACE}")
        lines.append(f"{when}: {name(route.nodes[halt.position])} ({doing}, {charge})")
    return lines


def pattern_lines(pattern: "Pattern", unit: str, name: Naming) -> list[str]:
    """For the paper's model, where each stop fills the vehicle."""
    lines, is_several = [], len(pattern.routes) > 1
    for number, (route, stretches) in enumerate(zip(pattern.routes, pattern.stretches(), strict=True), 1):
        if is_several:
            lines.append(
                f"Round trip {number}: {length_text(route.length, unit)}{'' if stretches else ', no stop'}"
            )
        if stretches:
            lines += ["    " * is_several + line for line in _fills(route, stretches, unit, name)]
    return lines


def _fills(route: Route, stretches: Sequence[float], unit: str, name: Naming) -> list[str]:
    stretch_to = dict(zip(route.stops, stretches, strict=True))
    events = {0: "start", route.turn: "turn", len(route.nodes) - 1: "home"}
    lines = []
    for position in sorted({*events, *route.stops}):
        doing = [events[position]] if position in events else []
        if position in stretch_to:
            doing.append(f"fill {length_text(stretch_to[position], unit)}")
        place = name(route.nodes[position])
        lines.append(f"{length_text(route.distances[position], unit)}: {place} ({', '.join(doing)})")
    return lines
