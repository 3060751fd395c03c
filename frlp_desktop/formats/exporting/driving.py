"""What every trip drives under a plan: the work behind each result that is printed or written."""

from typing import TYPE_CHECKING, NamedTuple

from frlp_desktop.formats.watch import UNWATCHED, Watch

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation
    from frlp_desktop.routing.explaining.flows import Fate
    from frlp_desktop.routing.explaining.station_use import Load

_ROWS_A_STEP = 64


class Driving(NamedTuple):
    fates: "list[Fate]"  # for each row of the demands
    loads: "dict[str, Load]"  # by station


def driving_of(evaluation: "Evaluation", watch: Watch = UNWATCHED) -> Driving:
    from frlp_desktop.routing.explaining.flows import Flows
    from frlp_desktop.routing.explaining.station_use import station_loads

    flows, fates, count = Flows(evaluation), [], len(evaluation.instance.demands)
    for row in range(count):
        if not row % _ROWS_A_STEP:
            watch.step("Working out the routes", row / count)
        fates.append(flows.of(row))
    # A trip that counts for nothing takes up no capacity.
    counted = (row for row in range(count) if evaluation.assignment is None or evaluation.shares[row])
    return Driving(fates, station_loads(evaluation, (([row], fates[row].flows) for row in counted)))
