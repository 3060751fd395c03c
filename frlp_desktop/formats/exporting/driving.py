"""What every trip drives under a plan: the work behind each result that is printed or written."""

from typing import TYPE_CHECKING, NamedTuple

from frlp_desktop.formats.watch import UNWATCHED, Watch
from frlp_desktop.model.trip import TripOutcome

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation
    from frlp_desktop.routing.explaining.patterns import Pattern
    from frlp_desktop.routing.explaining.station_use import Load

_ROWS_A_STEP = 64


class Driving(NamedTuple):
    outcomes: list[TripOutcome]  # for each row of the demands
    patterns: "list[Pattern | None]"
    loads: "dict[str, Load]"  # by station


def driving_of(evaluation: "Evaluation", watch: Watch = UNWATCHED) -> Driving:
    from frlp_desktop.routing.explaining.patterns import Patterns
    from frlp_desktop.routing.explaining.station_use import station_loads

    finder, outcomes, patterns = Patterns(evaluation), [], []
    for row, outcome in enumerate(evaluation.trips()):
        if not row % _ROWS_A_STEP:
            watch.step("Working out the routes", row / len(evaluation.served))
        outcomes.append(outcome)
        patterns.append(finder.of(row, outcome))
    served = (([row], pattern) for row, pattern in enumerate(patterns) if pattern)
    return Driving(outcomes, patterns, station_loads(evaluation, served))
