"""What a plan does for each region. A row of trips belongs to the region of its origin."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from frlp_desktop.model.instance import Site
from frlp_desktop.model.scenario import SLACK
from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.explaining.evaluation import Evaluation
from frlp_desktop.routing.explaining.flows import served_shares
from frlp_desktop.routing.labeling.parts import region_of_rows


@dataclass(frozen=True)
class RegionResult:
    name: str  # blank for the nodes without a region, which no floor holds for
    share: float  # of all that is measured; this and the next two are percent of the whole network's
    servable: float  # with every site open
    served: float
    new_stations: int
    existing_stations: int
    floor: float | None

    @property
    def served_percent(self) -> float | None:
        """Of its own trips. None if it has none."""
        return 100 * (self.served / self.share) if self.share else None

    @property
    def percent_of_servable(self) -> float | None:
        """What a floor is compared with."""
        return 100 * (self.served / self.servable) if self.servable else None

    @property
    def meets_floor(self) -> bool:
        return self.floor is None or self.floor / 100 * self.servable <= self.served * SLACK


def results_by_region(
    evaluation: Evaluation, floor: float | None = None, stop: Stop = None
) -> list[RegionResult]:
    """By name, then the rest if it has trips or stations. Empty if the network has no regions."""
    instance = evaluation.instance
    if not any(node.region for node in instance.nodes):
        return []
    names, region = region_of_rows(instance)
    region[region == NONE] = len(names)
    evaluator, assignment, shares = evaluation.evaluator, evaluation.assignment, np.array(evaluation.shares)
    parts = 1.0, np.array(evaluator.everything_open(stop).served), served_shares(evaluation)
    whole, possible, got = (np.bincount(region, shares * part, len(names) + 1) for part in parts)
    if assignment and evaluator.capacities and evaluator.parts.region_count:
        possible[:-1] = evaluator.capacities.servable_by_region(stop)
        if assignment.meets_floors:  # which the linear program holds only to its tolerance
            got[:-1] = np.maximum(got[:-1], evaluator.floors(stop))
    sums = whole.tolist(), possible.tolist(), got.tolist()
    new = Counter(instance.node_by_id[station].region for station in evaluation.stations)
    existing = Counter(node.region for node in instance.nodes if node.site is Site.EXISTING)
    return [
        RegionResult(name, share, servable, served, new[name], existing[name], floor if name else None)
        for name, share, servable, served in zip([*names, ""], *sums, strict=True)
        if name or share or new[name] or existing[name]
    ]
