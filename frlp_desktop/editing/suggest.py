"""A scenario to start from, for a network that was saved without one."""

import math

from frlp_desktop.editing.document import Document
from frlp_desktop.model.scenario import Scenario


def round_number(value: float) -> float:
    """The largest 1, 2 or 5 times a power of ten that is at most `value`."""
    power = 10.0 ** math.floor(math.log10(value))
    return max((step * power for step in (2, 5) if step * power <= value), default=power)


def starting_scenario(document: Document) -> Scenario:
    stations = min(5, len(document.nodes) // 4) or 1
    saved: Scenario | None = document.details["scenario"]
    if saved is not None:
        return saved if saved.goal else saved.changed(stations=stations)
    lengths = sorted(road.length for road in document.roads.values() if road.length > 0)
    reach = round_number(min(4 * lengths[len(lengths) * 9 // 10], 1e15)) if lengths else 100
    return Scenario(range=reach, deviation=1.2, stations=stations)
