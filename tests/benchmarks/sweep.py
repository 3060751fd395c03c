"""A sweep of 1 to 15 stations on California against 15 separate solves, on one core."""

import os
import time

from frlp_desktop import Scenario, load, solve
from frlp_desktop.solver.warm_up import compile_unless_cached
from frlp_desktop.studies.designs import sweep
from frlp_desktop.studies.running import run_study
from tests.support import SHARED


def on_both_clocks(work):
    start = time.perf_counter(), time.process_time()
    return work(), time.perf_counter() - start[0], time.process_time() - start[1]


def main():
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    compile_unless_cached()
    instance, scenario = load(SHARED / "data" / "california"), Scenario(range=150, deviation=1.2, stations=1)
    solve(instance, scenario)  # loads the kernels
    study = sweep(instance, scenario, {"stations": range(1, 16)})
    swept, *together = on_both_clocks(lambda: run_study(study))
    alone, *apart = on_both_clocks(lambda: [solve(instance, point.scenario) for point in study.points])
    print("stations  served %  alone s  swept s")
    for result, point in zip(alone, swept.points, strict=True):
        assert result.status == point.result.status == "optimal"
        assert abs(result.served_percent - point.result.served_percent) < 1e-6
        print(
            f"{point.scenario.stations:8}{result.served_percent:10.4f}{result.seconds:9.2f}{point.result.seconds:9.2f}"
        )
    for clock, one, other in zip(("wall", "processor"), together, apart, strict=True):
        print(f"{clock} time: {one:.1f} s against {other:.1f} s, a ratio of {one / other:.2f}")


if __name__ == "__main__":
    main()
