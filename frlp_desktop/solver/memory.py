"""What one solve can hand to the next: distances, cuts and the last plan. Cheap to import."""

import threading
from typing import TYPE_CHECKING

from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.queries import same_network
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.stopping import POLL_SECONDS, Stop, check

if TYPE_CHECKING:
    from frlp_desktop.routing.distances.tables import Distances
    from frlp_desktop.routing.explaining.evaluation import Evaluator
    from frlp_desktop.routing.labeling.trips import Trips
    from frlp_desktop.solver.learned import Learned


class SolverMemory:
    """Keep one and pass it to every `solve`. It notices by itself what a change has made invalid."""

    def __init__(self) -> None:
        self._preparing, self._handing_over = threading.Lock(), threading.Lock()
        self._distances: Distances | None = None
        self._trips: Trips | None = None
        self._learned: Learned | None = None

    def evaluator(self, instance: Instance, scenario: Scenario, stop: Stop = None) -> "Evaluator":
        from frlp_desktop.routing.distances.network import Metric, Network
        from frlp_desktop.routing.distances.tables import Distances
        from frlp_desktop.routing.explaining.evaluation import Evaluator
        from frlp_desktop.routing.labeling.trips import Trips

        while not self._preparing.acquire(timeout=POLL_SECONDS):
            check(stop)
        try:
            if self._distances is None or not _fits(self._distances, instance, scenario):
                # Let go first, so that memory does not double.
                self._distances = self._trips = self._learned = None
                self._distances = Distances(Network(instance, Metric.of(scenario)))
            if self._trips is None or self._trips.scenario.driving_rules != scenario.driving_rules:
                self._trips = None
                self._trips = Trips(self._distances, scenario, stop)
            return Evaluator(instance, scenario, trips=self._trips)
        finally:
            self._preparing.release()

    def take_learned(self) -> "Learned | None":
        """Taken, not lent, so that two solves at once never share a pool."""
        with self._handing_over:
            learned, self._learned = self._learned, None
        return learned

    def keep(self, learned: "Learned") -> None:
        self._learned = learned


def _fits(distances: "Distances", instance: Instance, scenario: Scenario) -> bool:
    network = distances.network
    return network.metric == network.metric.of(scenario) and same_network(network.instance, instance)
