"""The compiled labeling against the plain one, and the solver against pysal's spopt.

python -m tests.benchmarks.rivals [PYTHON]     PYTHON: an interpreter (3.12+) with spopt 0.8 installed
"""

import json
import random
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

from frlp_desktop import Scenario, evaluate, load, solve
from frlp_desktop.routing.explaining.evaluation import Evaluator
from frlp_desktop.routing.labeling.plain import Labeling, RoadGraph
from frlp_desktop.solver.warm_up import compile_kernels
from tests.support import SHARED, candidates

SPOPT_SECONDS = 120


def labelings(instance):
    scenario, rng = Scenario(range=10, deviation=1.5), random.Random(1)
    plans = [rng.sample(candidates(instance), rng.randint(3, 15)) for _ in range(30)]
    graph, evaluator = RoadGraph(instance), Evaluator(instance, scenario)
    started = time.perf_counter()
    plain = [
        tuple(bool(Labeling(graph, scenario, trip, plan).route()) for trip in instance.demands)
        for plan in plans
    ]
    halfway = time.perf_counter()
    compiled = [evaluator.evaluate(plan).served for plan in plans]
    slow, quick = halfway - started, time.perf_counter() - halfway
    assert plain == compiled
    print(f"network25, 30 plans: plain labeling {slow:.2f} s, compiled {quick:.3f} s, {slow / quick:.0f}x")


def against_spopt(python, instance, scenario):
    """spopt takes whole volumes only, so both get them in millionths of the total."""
    total = sum(trip.volume for trip in instance.demands)
    trips = [replace(trip, volume=max(1, round(1e6 * trip.volume / total))) for trip in instance.demands]
    instance, index = (
        replace(instance, demands=trips),
        {node.id: row for row, node in enumerate(instance.nodes)},
    )
    result = solve(instance, scenario)
    print(f"{instance.name}, fixed routing: we prove {result.served_percent:.2f} % in {result.seconds:.2f} s")
    roads = RoadGraph(instance).out
    problem = {
        "nodes": len(index),
        "arcs": [
            (index[start], index[end], length) for start in roads for end, length in roads[start].items()
        ],
        "flows": [(index[trip.origin], index[trip.destination], int(trip.volume)) for trip in trips],
        "range": scenario.range,
        "stations": scenario.stations,
    }
    command = [python, Path(__file__).with_name("spopt_worker.py")]
    try:
        done = subprocess.run(
            command,
            input=json.dumps(problem),
            stdout=subprocess.PIPE,
            text=True,
            timeout=SPOPT_SECONDS,
            check=True,
        )
    except subprocess.TimeoutExpired:
        print(f"  spopt: no answer in {SPOPT_SECONDS} s")
        return
    answer = json.loads(done.stdout.splitlines()[-1])
    stations = [instance.nodes[row].id for row in answer["stations"]]
    fixed, any_shortest = (
        evaluate(instance, scenario.changed(routing=r), stations) for r in ("fixed", "symmetric")
    )
    print(
        f"  spopt claims {answer['claimed']:.2f} % in {answer['seconds']:.2f} s; its stations serve "
        f"{fixed.served_percent:.2f} %, or {any_shortest.served_percent:.2f} % on any shortest path"
    )


if __name__ == "__main__":
    compile_kernels()
    small, large = (load(SHARED / "data" / name) for name in ("network25", "california"))
    labelings(small)
    for python in sys.argv[1:2]:
        against_spopt(python, small, Scenario(range=10, routing="fixed", stations=5))
        against_spopt(python, large, Scenario(range=150, routing="fixed", stations=5))
