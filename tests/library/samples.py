"""Instances and results that use every field, and ways to look inside a library's file."""

import sqlite3
from contextlib import closing
from dataclasses import replace

from frlp_desktop import Demand, Instance, Node, Result, Road, Scenario, Site, Status
from frlp_desktop.model.events import Cut, PlanFound, Progress, SearchNode
from frlp_desktop.model.instance import Background, Doubt
from frlp_desktop.model.network.shapes import packed
from frlp_desktop.model.settings.sizing import Sizing
from frlp_desktop.model.settings.vehicle import Vehicle
from frlp_desktop.model.study import Point

AWKWARD_NAMES = ['O\'Hare "hub"; DROP TABLE nodes', "<b>bold</b> &amp;", "100% a_b\\", "東京 – Αθήνα القاهرة"]
SCENARIO = Scenario(range=12, deviation=1.5, stations=1, time_limit=30, allowance=0.1)
NEWEST_SCENARIO = replace(
    SCENARIO,
    journey="round-trip",
    start_charge=80,
    end_charge=10,
    destination_charge=True,
    detour_by="time",
    speed=90,
    stop_time=5,
    charge_time=0.25,
    breaks="45/270",
    capacity="nodes",
    max_gap="core=60,comprehensive=100",
    off_corridor=3,
    region_floor=80,
    vehicle=Vehicle(name="Lorry", fuel="hydrogen", consumption=0.5, power=120),
    sizing=Sizing(share=15, peak=8, wait=2, stay=20, variation=0.5, charger_cost=1e6, currency="Kč"),
)


def full_instance():
    """Every field of format 0001."""
    nodes = [
        Node("007", name=AWKWARD_NAMES[0], x=0.1, y=1 / 3, weight=5, cost=2.5),
        Node("7", name=AWKWARD_NAMES[3], x=-4, y=2e-7, site=Site.EXISTING),
        Node("a b", site=Site.ZONE),
    ]
    return Instance(
        nodes,
        [Road("007", "7", 4.25, oneway=True), Road("7", "a b", 0, auto_length=True), Road("007", "7", 9)],
        [Demand("007", "7", 0.3, range=7), Demand("a b", "a b", 0)],
        name="Every field",
        unit="km",
        geographic=True,
        notes="Two\nlines",
        background=Background(b"\x89PNG\0\xff", -5, -1, 5.5, 1, 0.25),
        scenario=SCENARIO,
    )


def full_result():
    return Result(
        scenario=SCENARIO,
        status=Status.TIME_LIMIT,
        stations=("007",),
        served_percent=200 / 3,
        cost=2.5,
        bound=70.0,
        cuts=2,
        search_nodes=3,
        seconds=1.5,
        separation_seconds=0.25,
        reachable_percent=99.0,
        unservable=(1,),
        notes=("A note.",),
        history=(Progress(0.1, None, 100.0, None, 0, 0), Progress(0.2, 200 / 3, 70.0, 0.05, 2, 3)),
        plans=(PlanFound(0.1, (), 0.0, 0.0), PlanFound(0.2, ("007",), 200 / 3, 2.5)),
        cut_log=(Cut(0.1, 0, ("007", "7")), Cut(0.15, 1, ())),
        tree=(
            SearchNode(0.1, 1, None, None, False, 70.0, "branched"),
            SearchNode(0.2, 2, 1, "7", True, None, "pruned"),
        ),
    )


def newest_instance():
    """Also every field that format 0002 added."""
    first, shape = full_instance(), packed([(0.5, 1 / 7), (-2, 0.25)])
    road = replace(first.roads[0], time=3.5, name="Hlavní", number="D1", kind="motorway", shape=shape)
    return replace(
        first,
        nodes=(replace(first.nodes[0], capacity=250.5, region="Čechy"), *first.nodes[1:]),
        roads=(replace(road, corridor="core"), *first.roads[1:]),
        name="Every newer field",
        scenario=NEWEST_SCENARIO,
        doubts=(Doubt("cost", "A cost is blank.", ("007", "gone"), True), Doubt("unit", "Too long.")),
        crs="EPSG:5514",
        credit="© The mappers",
        trips_estimated=True,
        period="week",
    )


def newest_result():
    return replace(full_result(), scenario=NEWEST_SCENARIO, served_anyway_percent=12.5, least_needed=4.0)


def full_points():
    return (
        Point("solved", SCENARIO, {"phase": 1, "built": ["7"]}, full_result()),
        Point("failed", SCENARIO.changed(cover="max"), error="No luck."),
        Point("waiting", SCENARIO.changed(budget=2.5)),
    )


def query(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(statement).fetchall()


def row_count(library, table):
    return query(library.path, f"SELECT count(*) FROM {table}")[0][0]


def overwrite(path, offset, content):
    with path.open("r+b") as file:
        file.seek(offset)
        file.write(content)


def set_read_only(path, read_only=True):
    """Through the header's write version, which binds an administrator too, unlike permissions."""
    overwrite(path, 18, b"\3" if read_only else b"\1")
