"""The check that needs routes."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.model.wording import counted, measure_text, percent_text
from frlp_desktop.routing.explaining.problems.problem import MOST_LISTED, Problem, trip_name

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluator


def unservable_trips(
    evaluator: "Evaluator", known: Iterable[Problem] = (), stop: Stop = None
) -> list[Problem]:
    """Trips that no plan serves, the largest first, apart from those in the `known` problems."""
    instance, best = evaluator.instance, evaluator.everything_open(stop)
    listed = {row for problem in known for row in problem.trips}
    rows = [row for row, served in enumerate(best.served) if not served and row not in listed]
    if not rows:
        return []
    rows.sort(key=lambda row: -best.shares[row])
    cases = []
    for row in rows[:MOST_LISTED]:
        check(stop)
        cases.append(Problem(trip_name(instance, row), best.trip(row).explanation, trips=[row]))
    most = f"{percent_text(best.served_percent)} of {measure_text(evaluator.scenario)}"
    return [
        Problem(
            f"{counted(len(rows), 'trip')} cannot be served even with every site open",
            f"No plan serves more than {most}. Split long roads to make more sites, "
            "or allow a longer range or detour. Each trip in the list says why.",
            trips=rows,
            cases=cases,
            count=len(rows),
        )
    ]
