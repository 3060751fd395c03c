import random
from dataclasses import replace

import networkx
import pytest

from frlp_desktop import Instance, Node, Road, load
from frlp_desktop.formats.importing.network.simplify import simplified
from frlp_desktop.formats.report import Kind
from frlp_desktop.model.network.queries import ways_of
from frlp_desktop.sources import save
from tests.formats.importing.test_assembly import with_chains
from tests.formats.network_samples import DRAWN, GMNS, OSMNX, TNTP
from tests.formats.samples import imported, said
from tests.support import random_instance


def times(outcome):
    return [road.time for road in outcome.instance.roads]


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("length,time", "120,90"),
        ("km,Travel time (h)", "120,1.5"),
        ("km,duration_s", "120,5400"),
        ("km,Minutes", "120,90"),
        ("km,duration", "120,5400"),
        ("length,free_flow_time", "120,1.5"),
        ("km,time", "120,1:30"),
        ("km,time (h)", "120,90 min"),
        ("length,speed", "120,80"),
        ("length_m,speed_kph", "120000,80"),
        ("miles,Speed (km/h)", "100,107.2896"),
        ("km,maxspeed", "120.7008,50 mph"),
        ("km,time,speed", "120,,80"),
        ("km,time,speed", "120,0,80"),
        ("km,time,speed", "120,90,30"),
    ],
)
def test_ninety_minutes(tmp_path, header, cells):
    outcome = imported(tmp_path, {"edges.csv": f"from,to,{header}\na,b,{cells}\n"})
    assert times(outcome) == pytest.approx([90])


def test_a_column_called_time_is_in_minutes_unless_told(tmp_path):
    outcome = imported(tmp_path, {"edges.csv": "from,to,km,time\na,b,120,1.5\n"}, to_unit="mi")
    assert times(outcome) == [1.5] and "--time-unit" in said(outcome)
    assert times(imported(tmp_path, {}, time_unit="h")) == [90]


def test_a_bad_detail_refuses_nothing(tmp_path):
    roads = "from;to;km;time;time;speed\na;b;5;soon;1;fast\nb;c;5;-3;1;0\nc;d;5;1.234;1;\nd;e;5;4;1;\n"
    outcome = imported(tmp_path, {"edges.csv": roads})
    assert times(outcome) == [None, None, None, 4]
    assert "row 2: time must be a number" in said(outcome, Kind.WARNING)
    assert "row 3: time" in outcome.instance.doubts[0].text


def test_opposite_rows_keep_their_own_times(tmp_path):
    roads = "from,to,km,time,ref\na,b,5,4,A7\nb,a,5,4,A7\nb,c,5,4,\nc,b,5,6,\n"
    assert imported(tmp_path, {"edges.csv": roads}).instance.roads == (
        Road("a", "b", 5, time=4, number="A7"),
        Road("b", "c", 5, time=4, oneway=True),
        Road("c", "b", 5, time=6, oneway=True),
    )


def test_tntp_times_follow_the_original_header(tmp_path):
    net = TNTP["Toy_net.tntp"].replace("(miles)", "(miles) Free Flow Time (hours)")
    assert times(imported(tmp_path, {"Toy_net.tntp": net})) == [60] * 4


def test_gmns_speeds_follow_the_config(tmp_path):
    links = "from_node_id,to_node_id,length,free_speed,name,facility_type\n1,2,1,96.56064,US3,ramp\n"
    files = GMNS | {"config.csv": "long_length,speed\nmile,kph\n", "link.csv": links}
    road = imported(tmp_path, files).instance.roads[0]
    assert (road.time, road.name, road.kind) == (pytest.approx(1), "US3", "ramp")


def test_osmnx_times_are_seconds(tmp_path):
    text = OSMNX.replace("150.125</data>", '150.125</data><data key="travel_time">30</data>')
    assert times(imported(tmp_path, {"a.graphml": text})) == [None, 0.5]


def test_a_line_s_time_is_shared_among_its_pieces(tmp_path):
    text = DRAWN.replace('"name": "High Street"', '"time": 3')
    assert times(imported(tmp_path, {"a.geojson": text}))[:2] == pytest.approx([1.5, 1.5])


@pytest.mark.parametrize("target", ["folder", "a.xlsx", "a.graphml", "a.geojson"])
@pytest.mark.parametrize("minutes", [(0, 0), (0.01, 0.02), (None, 3)])
def test_times_survive_an_export(tmp_path, target, minutes):
    roads = [
        Road("a", "b", 1, time=minutes[0]),
        Road("b", "a", 1, time=minutes[1], name="=High St", number="007", kind="1.0"),
    ]
    for kept in (roads, roads[1:]):
        save(Instance([Node("a"), Node("b")], kept, unit="km"), tmp_path / target)
        assert list(load(tmp_path / target).roads) == kept


def quickest(instance):
    graph = networkx.MultiDiGraph()
    graph.add_nodes_from(instance.node_by_id)
    graph.add_weighted_edges_from((*way, road.time) for road in instance.roads for way in ways_of(road))
    return dict(networkx.all_pairs_dijkstra_path_length(graph))


@pytest.mark.parametrize("seed", range(15))
def test_simplifying_keeps_all_times(seed):
    rng = random.Random(seed)
    plain = with_chains(random_instance(rng, oneway=True), rng)
    before = replace(plain, roads=[replace(road, time=rng.randrange(1, 9)) for road in plain.roads])
    old, new = quickest(before), quickest(simplified(before, 100))
    assert new == {a: {b: time for b, time in old[a].items() if b in new} for a in new}
