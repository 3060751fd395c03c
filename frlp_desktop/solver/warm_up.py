"""Compiling the kernels ahead of their first use. Cheap to import."""

import multiprocessing
from functools import cache
from multiprocessing.process import BaseProcess

from frlp_desktop.model.instance import Demand, Instance, Node, Road
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.stopping import POLL_SECONDS, Stop, is_stopped
from frlp_desktop.routing.compiling.kernel_cache import kernels_are_cached, mark_as_compiled


@cache
def compile_unless_cached() -> None:
    """In this process, and once at most, even if the cache cannot be written."""
    if not kernels_are_cached():
        compile_kernels()


def compile_kernels() -> None:
    """Use every kernel once, on a ring road that takes the solver past its first plan."""
    from frlp_desktop.routing.explaining.evaluation import evaluate
    from frlp_desktop.solver.memory import SolverMemory
    from frlp_desktop.solver.monitor import Monitor
    from frlp_desktop.solver.solve import solve_monitored

    ids = "abcdefg"
    roads = [Road(start, end, 2) for start, end in zip(ids, ids[1:] + ids[0], strict=True)]
    demands = [Demand(origin, destination) for origin in ids for destination in ids if origin < destination]
    ring = Instance(tuple(map(Node, ids)), tuple(roads), tuple(demands))
    scenario = Scenario(range=5, stations=2)
    result = solve_monitored(ring, Monitor(scenario, None, None), SolverMemory())
    evaluate(ring, scenario, result.stations).road_traffic()
    mark_as_compiled()


class KernelCompiler:
    """Compiles in a child process: in a thread it would hold the GIL, and could not be stopped."""

    def __init__(self) -> None:
        self._process: BaseProcess | None = None

    def start(self) -> None:
        if not self.is_running() and not kernels_are_cached():
            self._process = multiprocessing.get_context("spawn").Process(target=compile_kernels, daemon=True)
            self._process.start()

    def is_running(self) -> bool:
        return self._process is not None and self._process.is_alive()

    def wait(self, stop: Stop = None) -> None:
        """Returns early if stopped."""
        while self._process is not None and self._process.is_alive() and not is_stopped(stop):
            self._process.join(POLL_SECONDS)

    def cancel(self) -> None:
        if self._process is not None:
            self._process.terminate()
            self._process.join()
