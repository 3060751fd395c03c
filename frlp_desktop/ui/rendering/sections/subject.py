"""What a report is about."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from frlp_desktop.formats.exporting.driving import Driving
from frlp_desktop.formats.exporting.stations import Station
from frlp_desktop.formats.watch import Watch
from frlp_desktop.geography.naming import label_of
from frlp_desktop.model.result import Result
from frlp_desktop.model.study import Study
from frlp_desktop.model.wording import one_line
from frlp_desktop.ui.canvas.drawing import MapDrawing

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation


@dataclass(frozen=True)
class Subject:
    evaluation: "Evaluation"
    result: Result | None  # the solve that found these stations, if one did
    driving: Driving
    stations: list[Station]
    drawing: MapDrawing
    study: Study | None  # of the same network
    watch: Watch

    @property
    def title(self) -> str:
        return one_line(self.evaluation.instance.name, 120) or "Station plan"

    def name_of(self, node_id: str) -> str:
        return one_line(label_of(self.evaluation.instance, node_id), 60)

    def ranked(self, new: bool) -> list[Station]:
        """Those that the plan can least do without come first."""
        chosen = (station for station in self.stations if station.is_new == new)
        return sorted(chosen, key=lambda each: (-round(each.percent_lost, 9), -each.load.percent))
