"""Solver speed and memory against the yardstick. Every run has a process of its own.

python -m tests.benchmarks.solver [PART ...] [--chicago-seconds S]
"""

import argparse
import csv
import importlib.util
import subprocess
import sys
import time

from frlp_desktop import Scenario, load, solve
from frlp_desktop.solver.warm_up import compile_kernels
from tests.benchmarks.measuring import alone, peak_megabytes
from tests.support import SHARED

HEADER = (
    f"{'run':<46}{'status':>11}{'value':>9}{'bound':>9}{'s':>8}{'separ.':>7}{'cuts':>8}{'nodes':>6}{'MB':>6}"
)
YARDSTICK_SECONDS = 600
CHICAGO = SHARED / "formats" / "tntp" / "Chicago-Sketch"


def ours(source, scenario):
    instance = load(SHARED / "data" / source)
    compile_kernels()
    result = solve(instance, scenario)
    return result, peak_megabytes()


def theirs(source, scenarios):
    sys.dont_write_bytecode = True
    spec = importlib.util.spec_from_file_location("yardstick", SHARED / "tools" / "yardstick.py")
    yardstick = sys.modules["yardstick"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(yardstick)
    instance = yardstick.read(SHARED / "data" / source)
    return [
        yardstick.solve(instance, s.range, s.deviation, s.routing == "cyclic", s.stations, YARDSTICK_SECONDS)
        for s in scenarios
    ]


def value_of(result):
    return result.cost if result.scenario.minimises_cost else result.served_percent


def measure(source, scenario, remark=lambda result: ""):
    result, megabytes = alone(ours, source, scenario)
    name = getattr(source, "name", source)
    goal = f"{scenario.goal} {getattr(scenario, scenario.goal)}"
    title = f"{name} {scenario.range:g} {scenario.routing[:3]} {scenario.deviation:g} {goal}"
    value, share = value_of(result), result.separation_seconds / result.seconds
    print(
        f"{title:<46}{result.status:>11}{float('nan') if value is None else value:9.4f}{result.bound:9.4f}"
        f"{result.seconds:8.2f}{share:7.0%}{result.cuts:8}{result.search_nodes:6}{megabytes:6.0f}",
        remark(result),
        flush=True,
    )
    return result


def check(result, optimum):
    if result.status != "optimal" or abs(value_of(result) - optimum) > 1e-3:
        sys.exit(f"WRONG: {result.scenario} gave {result.status} {value_of(result)}, not {optimum}")


def seconds_to_one_percent(result):
    return next(plan.seconds for plan in result.plans if plan.served_percent >= 0.99 * result.served_percent)


def race(source, scenarios):
    results, ratios = [], []
    for scenario, base in zip(scenarios, alone(theirs, source, scenarios), strict=True):

        def remark(result, seconds=base["seconds"]):
            return f"yardstick {seconds:.2f} s, {seconds / result.seconds:.1f}x"

        results.append(measure(source, scenario, remark))
        if base["status"] == "optimal":
            check(results[-1], base["served_percent" if scenario.stations else "station_count"])
        else:
            print("  the yardstick had not finished, so the true ratio is higher")
        ratios.append((base["seconds"], results[-1].seconds))
    base, own = map(sum, zip(*ratios, strict=True))
    lead = min(base - own for base, own in ratios)
    print(
        f"  {source}: {own:.1f} s against {base:.1f} s, {base / own:.1f}x; least lead in a run {lead:.2f} s"
    )
    return results


def expected(_):
    """All known optima; California also against the yardstick."""
    with (SHARED / "data" / "expected.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    for source in dict.fromkeys(row["instance"] for row in rows):
        own_rows = [row for row in rows if row["instance"] == source]
        fields = ("range", "routing", "deviation", "stations", "cover")
        scenarios = [Scenario(**{key: row[key] or None for key in fields}) for row in own_rows]
        results = (
            race(source, scenarios) if source == "california" else [measure(source, s) for s in scenarios]
        )
        for result, row in zip(results, own_rows, strict=True):
            check(result, float(row["optimum"]))
    print(f"  all {len(rows)} optima agree")


def untuned(_):
    """Settings that no constant of the solver was chosen on."""
    race(
        "california",
        [Scenario(range=90, deviation=1.15, stations=12), Scenario(range=220, deviation=1.25, stations=3)],
    )
    race(
        "massachusetts",
        [Scenario(range=55, deviation=1.35, stations=5), Scenario(range=35, deviation=1.1, stations=14)],
    )


def chicago(arguments):
    def remark(result):
        bound = next(point.seconds for point in result.history if point.bound < 0.9 * result.history[0].bound)
        early = (
            f"first plan {result.plans[0].seconds:.1f} s, within 1 % {seconds_to_one_percent(result):.1f} s"
        )
        return f"{early}, first bound {bound:.1f} s, gap {result.gap:.3%}"

    measure(
        CHICAGO, Scenario(range=40, deviation=1.1, stations=10, time_limit=arguments.chicago_seconds), remark
    )


def start(_):
    """A whole small `frlp solve`, as a user times it."""

    def once():
        started = time.perf_counter()
        subprocess.run(
            [sys.executable, "-m", "frlp_desktop", "solve", "example:five-nodes"],
            capture_output=True,
            check=True,
        )
        return time.perf_counter() - started

    print(f"  frlp solve example:five-nodes: {sorted(once() for _ in range(5))[2]:.2f} s (median of 5)")


PARTS = {part.__name__: part for part in (expected, untuned, chicago, start)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)} (default: all)")
    parser.add_argument("--chicago-seconds", type=float, default=600)
    given = parser.parse_args()
    if not SHARED.is_dir():
        sys.exit("the public networks are not in ../shared or FRLP_SHARED")
    alone(compile_kernels)  # not here, since children inherit this process's peak memory
    print(HEADER)
    for chosen in given.parts or PARTS:
        PARTS[chosen](given)
