"""Background work on the stations of the plan that the map shows."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.toolkit.task import Task

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.station_use import StationUse


def studying(session: Session, study: Callable[[Task, "StationUse"], Any]) -> Callable[[Task], Any]:
    """Work for a task, bound to the evaluation as it is now."""
    evaluation = session.evaluation
    assert evaluation is not None

    def work(task: Task) -> Any:
        from frlp_desktop.routing.explaining.station_use import StationUse

        return study(task, StationUse(evaluation, task.stop))

    return work
