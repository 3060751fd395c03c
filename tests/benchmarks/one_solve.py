"""Solves on one network, with whichever release is on the path. Takes JSON and prints JSON."""

import json
import resource
import sys
import time
from dataclasses import replace

from frlp_desktop import InputError, Scenario, evaluate, solve
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.solver.warm_up import compile_kernels
from frlp_desktop.sources import read


def network(source, options):
    if source == "continent":
        from tests.benchmarks.synthetic import continent

        return continent()
    return read(source, ImportOptions(**options)).instance


def in_quarters(instance):
    """Four regions, split at the median longitude and latitude."""
    x, y = (sorted(getattr(node, axis) for node in instance.nodes)[len(instance.nodes) // 2] for axis in "xy")
    nodes = [replace(node, region="SN"[node.y > y] + "WE"[node.x > x]) for node in instance.nodes]
    return replace(instance, nodes=tuple(nodes))


def measured(instance, fields, stop_after):
    started = time.perf_counter()
    try:
        result = solve(instance, Scenario(**fields), stop=lambda: time.perf_counter() > started + stop_after)
    except InputError:
        return {"status": "refused", "seconds": time.perf_counter() - started}
    bounds = [point.seconds for point in result.history if point.bound != result.history[0].bound]
    return result.to_dict() | {
        "value": result.cost if result.scenario.minimises_cost else result.served_percent,
        "first_plan": result.plans[0].seconds if result.plans else None,
        "first_bound": min(bounds, default=None),
    }


def most_stops(instance, fields, stations):
    unlimited = Scenario(**fields, capacity="nodes")
    return max(evaluate(instance, unlimited, stations).assignment.stops.values())


def main(source, options, scenarios, stop_after=None, count_stops=False):
    instance = network(source, options)
    if any("region_floor" in fields for fields in scenarios):
        instance = in_quarters(instance)
    compile_kernels()
    runs = [measured(instance, fields, stop_after or float("inf")) for fields in scenarios]
    if count_stops:
        runs[-1]["most_stops"] = most_stops(instance, scenarios[-1], runs[-1]["stations"])
    kilobytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1024 if sys.platform == "darwin" else 1)
    return runs[-1] | {"seconds": sum(run["seconds"] for run in runs), "megabytes": kilobytes / 1024}


if __name__ == "__main__":
    print(json.dumps(main(**json.loads(sys.argv[1]))))
