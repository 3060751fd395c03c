"""The solver beside release 0.1.0, which is taken from git. Every run has a process of its own.

python -m tests.benchmarks.beside_release [PART ...]
"""

import argparse
import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

from tests.support import SHARED, csv_rows

RELEASE = "4a91a98"
CHECKOUT = Path(__file__).parents[2]
NETWORKS = {
    "Germany": (SHARED / "data" / "germany", {}),
    "California": (SHARED / "data" / "california", {}),
    "USA": (SHARED / "data" / "usa", {"gravity": 1.0, "gravity_min_distance": 100.0}),
    "Hessen": (SHARED / "formats" / "tntp" / "Hessen", {}),
    "Berlin": (SHARED / "formats" / "tntp" / "Berlin-Center", {}),
    "Chicago": (SHARED / "formats" / "tntp" / "Chicago-Sketch", {}),
    "Continent": ("continent", {}),
}
GERMANY = {"range": 300, "deviation": 1.1, "stations": 20}
USA = {"range": 400, "deviation": 1.05, "stations": 50}
BERLIN = {"range": 30_000, "deviation": 1.1, "stations": 10}
CONTINENT = {"range": 250, "deviation": 1.05, "stations": 1000}
COLUMNS = ("value", "bound", "gap", "first_plan", "first_bound", "seconds", "megabytes")


@cache
def release():
    folder = CHECKOUT / "build" / f"release-{RELEASE}"
    if not folder.is_dir():
        folder.mkdir(parents=True)
        archive = subprocess.run(["git", "archive", RELEASE], cwd=CHECKOUT, capture_output=True, check=True)
        subprocess.run(["tar", "-x"], cwd=folder, input=archive.stdout, check=True)
    return folder


def run(network, *scenarios, tree=CHECKOUT, **wishes):
    source, options = NETWORKS[network]
    job = {"source": str(source), "options": options, "scenarios": scenarios, **wishes}
    command = [sys.executable, Path(__file__).with_name("one_solve.py"), json.dumps(job)]
    environment = os.environ | {"PYTHONPATH": str(tree)}
    found = json.loads(subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=True).stdout)
    if tree == CHECKOUT:
        settings = " ".join(f"{name}={value}" for name, value in scenarios[0].items())
        print(network, settings if len(scenarios) == 1 else f"{len(scenarios)} runs")
    figures = "".join(" " * 12 if found.get(name) is None else f"{found[name]:12.4f}" for name in COLUMNS)
    print(f"  {'now' if tree == CHECKOUT else '0.1.0':<6}{found['status']:>11}{figures}", flush=True)
    return found


def both(network, *scenarios):
    now, then = run(network, *scenarios), run(network, *scenarios, tree=release())
    if now["status"] == then["status"] == "optimal":
        if abs(now["value"] - then["value"]) > 1e-3:
            sys.exit("WRONG: the releases prove different optima")
        print(f"  {now['seconds'] / then['seconds']:.2f} of the release's time")
    elif then.get("gap"):
        print(f"  {now['gap'] / then['gap']:.2f} of the release's gap")


def paper():
    """What 0.1.0 was already good at."""
    rows = [row for row in csv_rows(SHARED / "data" / "expected.csv") if row["instance"] == "california"]
    fields = ("range", "routing", "deviation", "stations", "cover")
    both("California", *({name: row[name] or None for name in fields} for row in rows))
    both("Germany", GERMANY)


def long_trips():
    minute = {"time_limit": 60}
    both("Germany", GERMANY | {"range": 200, "stations": 15, "objective": "distance"} | minute)
    both("Germany", GERMANY | {"range": 150, "stations": 30} | minute)
    both("Germany", GERMANY | {"objective": "distance", "time_limit": 120})
    both("Hessen", {"range": 100, "deviation": 1.1, "stations": 10, "time_limit": 120})
    both("USA", USA | minute)
    both("USA", {"range": 400, "deviation": 1.05, "cover": "max"} | minute)


def large():
    """0.1.0 refuses these."""
    for network, fields in (
        ("USA", USA | {"deviation": 1.1}),
        ("USA", USA | {"deviation": 1.2}),
        ("Berlin", BERLIN),
    ):
        both(network, fields | {"time_limit": 120})


def continent():
    run("Continent", CONTINENT | {"time_limit": 300})


def untuned():
    """Settings that no constant of the solver was chosen on."""
    both("Germany", {"range": 250, "deviation": 1.15, "stations": 12, "time_limit": 20})
    both("Germany", {"range": 200, "deviation": 1.2, "stations": 5, "time_limit": 20})
    both(
        "Germany",
        {"range": 170, "deviation": 1.08, "stations": 25, "objective": "distance", "time_limit": 20},
    )
    both("Germany", {"range": 220, "deviation": 1.1, "cover": 85, "time_limit": 20})
    both("Chicago", {"range": 30, "deviation": 1.05, "stations": 15, "time_limit": 20})
    both("USA", {"range": 550, "deviation": 1.03, "stations": 25, "time_limit": 20})
    run("USA", USA | {"journey": "round-trip", "time_limit": 20})


def journeys():
    for fields in (
        {"journey": "round-trip"},
        {"journey": "round-trip", "destination_charge": True},
        {"journey": "one-way"},
        {"detour_by": "time", "speed": 80},
    ):
        run("Germany", GERMANY | fields | {"time_limit": 180})


def capacity():
    """As parts of the stops at the busiest station of the best plan without capacities."""
    one_way = {"journey": "one-way", "start_charge": 50, "end_charge": 50, "time_limit": 120}
    california = {"range": 150, "deviation": 1.1, "stations": 10}
    for network, fields in (("Germany", GERMANY | {"stations": 40}), ("California", california)):
        most = run(network, fields | one_way, count_stops=True)["most_stops"]
        for part in (2 / 3, 1 / 4):
            run(network, fields | one_way | {"capacity": part * most})


def rules():
    """Each beside the same solve without it. The regions are the network's four quarters."""
    for fields, rule in (
        (GERMANY, {"region_floor": 58}),
        ({"range": 300, "deviation": 1.1, "cover": "max"}, {"max_gap": 60}),
        (GERMANY | {"range": 150, "stations": 130}, {"max_gap": 100}),
    ):
        without, with_rule = (run("Germany", fields | each | {"time_limit": 60}) for each in ({}, rule))
        print(f"  {with_rule['seconds'] / without['seconds']:.2f} of the time without the rule")


def stopping():
    """How long after the request a solve returns."""
    for network, fields, moment in (
        ("Germany", GERMANY | {"range": 200, "stations": 15, "objective": "distance"}, 12),
        ("USA", USA | {"deviation": 1.2}, 3),
        ("USA", USA, 25),
        ("Berlin", BERLIN, 6),
        ("Continent", CONTINENT, 40),
    ):
        print(f"  obeyed in {run(network, fields, stop_after=moment)['seconds'] - moment:.2f} s")


ALL = (paper, long_trips, large, continent, untuned, journeys, capacity, rules, stopping)
PARTS = {part.__name__: part for part in ALL}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)} (default: all)")
    if not SHARED.is_dir():
        sys.exit("the public networks are not in ../shared or FRLP_SHARED")
    print(" " * 19 + "".join(f"{name:>12}" for name in COLUMNS))
    for chosen in parser.parse_args().parts or PARTS:
        PARTS[chosen]()
