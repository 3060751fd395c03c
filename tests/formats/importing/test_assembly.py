import random
from dataclasses import replace

import networkx
import pytest

from frlp_desktop import Demand, InputError, Instance, Node, Road, Site
from frlp_desktop.formats.importing.network.simplify import simplified
from frlp_desktop.formats.report import Kind
from tests.formats.samples import CLEAN, EDGES, imported, said
from tests.support import random_instance


def existing(outcome):
    return [node.id for node in outcome.instance.nodes if node.site is Site.EXISTING]


@pytest.mark.parametrize("text", ["id\n12\n", "12\n", "Town\nBonn\n"])
def test_existing_stations_by_id_or_name(tmp_path, text):
    assert existing(imported(tmp_path, CLEAN | {"existing.csv": text})) == ["12"]


def test_a_position_counts_before_the_station_s_own_number(tmp_path):
    stations = "id,name,lat,lon\n12,Dom,50.95,6.96\n13,Berlin,52.5,13.4\n"
    outcome = imported(tmp_path, CLEAN | {"existing.csv": stations})
    assert existing(outcome) == ["007"]
    assert "Dom is 1.11 km from node Köln" in said(outcome, Kind.MERGED)
    assert "Berlin is 4" in said(outcome)
    assert "Berlin" in said(imported(tmp_path, {}, snap_limit=5), Kind.SKIPPED)


def test_a_station_called_total_is_not_a_row_of_totals(tmp_path):
    stations = "name,lat,lon\nDom,50.95,6.96\nTotal,50.73,7.1\n"
    assert existing(imported(tmp_path, CLEAN | {"existing.csv": stations})) == ["007", "12"]


def test_longitudes_are_not_snapped_to_a_plane(tmp_path):
    files = CLEAN | {
        "existing.csv": "lat,lon\n50,7\n",
        "nodes.csv": CLEAN["nodes.csv"].replace("lon,lat", "x,y"),
    }
    with pytest.raises(InputError, match="gives longitude and latitude"):
        imported(tmp_path, files)


def test_missing_lengths_and_nodes_are_made_up_only_on_request(tmp_path):
    edges = EDGES.replace("28.5", "") + "C,new,4,0\n"
    outcome = imported(tmp_path, CLEAN | {"edges.csv": edges}, fill_lengths=True, add_missing_nodes=True)
    assert outcome.instance.roads[0].length == pytest.approx(25.3, abs=0.1)
    assert outcome.instance.nodes[-1] == Node("new")
    assert "edges.csv, row 2" in said(outcome)


def test_one_length_far_from_its_positions_is_pointed_out(tmp_path):
    assert "edges.csv, row 4: 90000" in said(
        imported(tmp_path, CLEAN | {"edges.csv": EDGES.replace("90", "90000")})
    )


def test_ranges_follow_the_unit(tmp_path):
    demands = "origin,destination,volume,range (mi)\nC,12,1,100\n"
    instance = imported(tmp_path, CLEAN | {"demands.csv": demands}, to_unit="m").instance
    assert (instance.unit, instance.roads[0].length, instance.demands[0].range) == ("m", 28500, 160934.4)


def test_simplifying_keeps_a_site_every_so_often():
    nodes = [Node(str(n), name="Town" if n == 8 else "") for n in range(11)]
    line = Instance(nodes, [Road(str(n), str(n + 1), 1) for n in range(10)], [Demand("0", "1")])
    assert [node.id for node in simplified(line, 3).nodes] == ["0", "1", "4", "7", "8", "10"]


def with_chains(instance, rng):
    """Each road cut into pieces, some with another length on the way back, and a ring on its own."""
    nodes = [*instance.nodes, *(Node(f"r{n}") for n in range(5))]
    roads = [Road(f"r{n}", f"r{(n + 1) % 5}", 2) for n in range(5)]
    for number, road in enumerate(instance.roads):
        ids = [road.start, *(f"{number}-{n}" for n in range(rng.randrange(6))), road.end]
        nodes += [Node(node_id, site=rng.choice([Site.CANDIDATE, Site.FORBIDDEN])) for node_id in ids[1:-1]]
        for a, b in networkx.utils.pairwise(ids):
            roads.append(Road(a, b, rng.choice([0, 0.5, 1, 2]), oneway=road.oneway))
            if rng.random() < 0.15:
                roads.append(Road(b, a, rng.choice([0.5, 3]), oneway=True))
    return replace(instance, nodes=nodes, roads=roads)


@pytest.mark.parametrize("seed", range(25))
def test_simplifying_keeps_all_distances(seed):
    rng = random.Random(seed)
    before = with_chains(random_instance(rng, oneway=True), rng)
    after = simplified(before, rng.choice([4, 100]))
    old, new = (
        dict(networkx.all_pairs_dijkstra_path_length(i.to_networkx(), weight="length"))
        for i in (before, after)
    )
    assert len(after.nodes) < len(before.nodes)
    assert new == {a: {b: far for b, far in old[a].items() if b in new} for a in new}
