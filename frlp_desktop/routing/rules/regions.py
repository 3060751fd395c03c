"""What a plan does for each region. A row of trips belongs to the region of its origin."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.rules import region_names
from frlp_desktop.model.scenario import SLACK
from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.explaining.evaluation import Evaluation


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


def region_of_rows(instance: Instance) -> tuple[list[str], np.ndarray]:
    """The regions' names, and for each row of the demands an index into them, or NONE."""
    names = region_names(instance)
    number = {name: index for index, name in enumerate(names)}
    of_node = {node.id: number.get(node.region, NONE) for node in instance.nodes}
    return names, np.array([of_node[trip.origin] for trip in instance.demands], np.int64)


def results_by_region(
    evaluation: Evaluation, floor: float | None = None, stop: Stop = None
) -> list[RegionResult]:
    """By name, then the rest if it has trips or stations. Empty if the network has no regions."""
    instance = evaluation.instance
    if not any(node.region for node in instance.nodes):
        return []
    names, region = region_of_rows(instance)
    region[region == NONE] = len(names)
    shares = np.array(evaluation.shares)
    parts = 1.0, np.array(evaluation.evaluator.everything_open(stop).served), np.array(evaluation.served)
    sums = (np.bincount(region, shares * part, len(names) + 1).tolist() for part in parts)
    new = Counter(instance.node_by_id[station].region for station in evaluation.stations)
    existing = Counter(node.region for node in instance.nodes if node.site is Site.EXISTING)
    return [
        RegionResult(name, share, servable, served, new[name], existing[name], floor if name else None)
        for name, share, servable, served in zip([*names, ""], *sums, strict=True)
        if name or share or new[name] or existing[name]
    ]
