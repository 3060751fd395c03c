"""What a report is about."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from frlp_desktop.formats.exporting.driving import Driving
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.result import Result
from frlp_desktop.model.wording import one_line
from frlp_desktop.ui.canvas.drawing import MapDrawing

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation


@dataclass(frozen=True)
class Subject:
    evaluation: "Evaluation"
    result: Result | None  # the solve that found these stations, if one did
    driving: Driving
    drawing: MapDrawing
    watch: Watch

    @property
    def title(self) -> str:
        return one_line(self.evaluation.instance.name, 120) or "Station plan"
