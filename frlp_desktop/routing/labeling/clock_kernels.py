"""What a route has used of its limits, as four numbers that only ever grow.

`cost` is driving alone, and `busy` is driving and stopping. `owed` is what `busy` would be if every length
had to be recharged beyond the spare charge: it starts below `busy`, and drags it along once that is used up.
Where detours are measured by distance, stops are free and all three are the length.
`paid` is for the stops, which have a price only where stations have a capacity.
"""

import numpy as np

from frlp_desktop.routing.compiling.jit import kernel

Clock = tuple[float, float, float, float]


@kernel
def drive(state: np.record, clock: Clock, cost: float, length: float) -> Clock:
    owed = clock[2] + cost + state.charge_time * length
    return clock[0] + cost, max(clock[1] + cost, owed), owed, clock[3]


@kernel
def turn(state: np.record, clock: Clock) -> Clock:
    """After a fill at the destination, the way home has spare charge of its own."""
    owed = clock[1] - state.charge_time * state.spare_back if state.refills else clock[2]
    return clock[0], clock[1], owed, clock[3]


@kernel
def halt_at_station(state: np.record, clock: Clock) -> Clock:
    return clock[0] + state.stop_cost, clock[1] + state.stop_time, clock[2] + state.stop_time, clock[3]


@kernel
def gets_past_turn(state: np.record, out: float, back: float, before: float, after: float) -> bool:
    """Whether lengths to the destination and from it fit what may be driven before and after it."""
    if state.refills:
        return out <= before and back <= after
    return out + back <= min(before, after)


@kernel
def least_stopping(state: np.record, length: float, last: float) -> float:
    """The minutes of the stops that a full vehicle needs to drive so far, if the last stretch is `last`."""
    return state.stop_time * max(0.0, np.ceil((length - last) / state.reach - 1e-6))
