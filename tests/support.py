"""Instances and helpers that many tests share."""

import csv
import os
import random
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from frlp_desktop import Demand, Instance, Node, Road, Scenario, Site

SHARED = Path(os.environ.get("FRLP_SHARED") or Path(__file__).absolute().parents[2] / "shared")


def four_nodes(**details):
    """The paper's cyclic example, for range 12."""
    places = {"1": (0, 0), "2": (4, 0), "3": (2, 1.5), "4": (2, -1.5)}
    roads = [("1", "2", 4), ("1", "3", 3), ("2", "3", 3), ("1", "4", 4), ("2", "4", 4)]
    nodes = [Node(node_id, x=x, y=y) for node_id, (x, y) in places.items()]
    return Instance(nodes, [Road(*road) for road in roads], [Demand("1", "2", 1)], **details)


def commute():
    """Work is 10 away, and the only station is 5 off the road."""
    roads = [Road("home", "work", 10), Road("work", "pump", 5)]
    return Instance([Node(name) for name in ("home", "work", "pump")], roads, [Demand("home", "work", 6)])


def two_towns(**details):
    """240 km apart, with a third of the volume between them and the rest on errands of 40 km."""
    line = [("Weston", "Mill"), ("Mill", "Ford"), ("Ford", "Easton")]
    errands = [("Hill", "Weston"), ("Lake", "Weston"), ("Wood", "Easton"), ("Port", "Easton")]
    roads = [Road(*ends, 80 if ends in line else 40) for ends in (*errands[:2], *line, *errands[2:])]
    names = ["Hill", "Lake", "Weston", "Mill", "Ford", "Easton", "Wood", "Port"]
    nodes = [Node(name, x=60 * at, y=30 * (at % 2)) for at, name in enumerate(names)]
    trips = [Demand(*ends, 15) for ends in (("Weston", "Easton"), ("Easton", "Weston"), *errands)]
    return Instance(
        nodes, roads, trips, **{"unit": "km", "scenario": Scenario(range=200, stations=2)} | details
    )


def random_instance(rng, *, size=7, oneway=False, trips=6):
    """Every site rule, and zero, parallel, overlong and missing roads, for ranges around 10."""
    rules = [Site.CANDIDATE] * 9 + [Site.EXISTING, Site.FORBIDDEN, Site.ZONE]
    ids = [f"n{index}" for index in range(size)]
    nodes = [Node(node_id, cost=rng.choice([1, 1, 2, 3.5, 0]), site=rng.choice(rules)) for node_id in ids]
    ends = [(ids[index], rng.choice(ids[max(0, index - 3) : index])) for index in range(1, size)]
    ends = [pair for pair in ends if rng.random() < 0.96]
    ends += [rng.sample(ids, 2) for _ in range(rng.randint(1, size))]
    lengths = [0, 1, 2, 2.5, 3, 3, 4, 4, 5, 5, 6, 7, 9, 14]
    roads = [Road(*pair, rng.choice(lengths), oneway=oneway and rng.random() < 0.3) for pair in ends]
    demands = [Demand(*rng.sample(ids, 2), rng.randint(1, 9))]
    for _ in range(trips - 1):
        own_range = rng.choice([None, None, None, 7, 13])
        demands.append(Demand(rng.choice(ids), rng.choice(ids), rng.randint(0, 9), range=own_range))
    return Instance(nodes, roads, demands)


def random_case(seed, **sizes):
    """A random instance, the driving rules for it, and the generator for further choices."""
    rng = random.Random(seed)
    routing = rng.choice(["cyclic", "cyclic", "symmetric", "fixed"])
    instance = random_instance(rng, oneway=routing == "cyclic" and rng.random() < 0.5, **sizes)
    scenario = Scenario(
        range=rng.choice([6, 8, 10, 12, 20]),
        deviation=rng.choice([1, 1.1, 1.25, 1.5, 2, 3]),
        allowance=rng.choice([0, 0, 0, 4]),
        routing=routing,
    )
    return instance, scenario, rng


def random_rules(rng, journey, is_timed):
    """Values for all the fields of a scenario that this journey uses."""
    rules = {
        "journey": journey,
        "range": rng.choice([6, 8, 10, 12]),
        "deviation": rng.choice([1, 1.25, 1.5, 2]),
    }
    rules |= {"allowance": rng.choice([0, 0, 4]), "detour_by": "time" if is_timed else "distance"}
    rules["routing"] = "cyclic" if is_timed else rng.choice(["cyclic", "cyclic", "symmetric", "fixed"])
    if journey != "repeated":
        rules |= {
            "start_charge": rng.choice([100, 100, 75, 50, 0]),
            "end_charge": rng.choice([0, 0, 25, 50, 100]),
        }
    if journey == "round-trip":
        rules["destination_charge"] = rng.random() < 0.4
    if is_timed:
        rules |= {"speed": rng.choice([30, 60]), "stop_time": rng.choice([0, 1, 3])}
        rules |= {"charge_time": rng.choice([0, 0.25, 1]), "breaks": rng.choice([None, "2/5", "6/12"])}
    return rules


def random_journey(seed, **sizes):
    """As `random_case`, with any journey, and half of the time with detours measured in minutes."""
    rng = random.Random(seed)
    journey = rng.choice(["repeated", "round-trip", "round-trip", "one-way"])
    scenario = Scenario(**random_rules(rng, journey, rng.random() < 0.5))
    instance = random_instance(rng, oneway=not scenario.needs_two_way_roads and rng.random() < 0.5, **sizes)
    roads = [replace(road, time=rng.choice([None, None, 0, 1, 2, 3, 5, 8])) for road in instance.roads]
    return replace(instance, roads=roads), scenario, rng


def candidates(instance):
    return [node.id for node in instance.nodes if node.site is Site.CANDIDATE]


def csv_rows(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def known_optima(shared, network):
    """The scenarios of a public network, each with its best percentage or its least number of stations."""
    settings = ("range", "routing", "deviation", "stations", "cover")
    known = [
        (Scenario(**{key: row[key] or None for key in settings}), float(row["optimum"]))
        for row in csv_rows(shared / "data" / "expected.csv")
        if row["instance"] == network
    ]
    assert known
    return known


def bypass(**details):
    """100 vehicles from a to z, by way of a station at North or, a little longer, at South.

    With 30 stops at each, 60 get through. Another 25 are out of range.
    """
    places = {"a": (0, 0), "North": (60, 20), "South": (60, -30), "z": (120, 0), "far": (320, 0)}
    sites = {"a": "forbidden", "z": "forbidden", "far": "forbidden"}
    regions = {"a": "West", "z": "East"}
    nodes = [
        Node(each, x=x, y=y, site=sites.get(each, "candidate"), region=regions.get(each, ""))
        for each, (x, y) in places.items()
    ]
    lengths = {("a", "North"): 60, ("North", "z"): 60, ("a", "South"): 65, ("South", "z"): 65}
    roads = [Road(*ends, length) for ends, length in (lengths | {("z", "far"): 200}).items()]
    scenario = Scenario(range=100, deviation=1.2, journey="one-way", stations=2, capacity=30)
    usual = {"demands": [Demand("a", "z", 100), Demand("a", "far", 25)], "unit": "km", "scenario": scenario}
    return Instance(nodes, roads, **usual | details)


def motorway(**details):
    """Seven towns 30 km apart, from West to East, with most trips in the West. The last road is a B road."""
    ids = "abcdefg"
    nodes = [
        Node(each, x=30 * at, y=10 * (at % 2), region="West" if at < 4 else "East")
        for at, each in enumerate(ids)
    ]
    roads = [Road(a, b, 30, number="A 1;E 40", kind="motorway") for a, b in pairwise(ids[:6])]
    roads.append(Road("f", "g", 30, number="B2", kind="primary"))
    trips = [Demand("a", "b", 60), Demand("c", "d", 30), Demand("f", "g", 10)]
    usual = {"demands": trips, "unit": "km", "scenario": Scenario(range=60, stations=2)}
    return Instance(nodes, roads, **usual | details)


def extension_optima(shared):
    """Each row of known values beyond the paper's model, with its scenario."""
    known = []
    for row in csv_rows(shared / "data" / "expected-extensions.csv"):
        flags = [part.split() for part in row["flags"].split("--")[1:]]
        known.append((row, Scenario(**{name.replace("-", "_"): [*value, True][0] for name, *value in flags})))
    return known
