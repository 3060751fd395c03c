"""What goes back to a GIS."""

import json
from dataclasses import replace

import pyogrio.raw
import pytest
import shapely

from frlp_desktop import Scenario, evaluate, load
from frlp_desktop.cli.main import main
from frlp_desktop.formats.exporting.results import write_results
from tests.formats.layer_samples import UTM, metres, tee, zones
from tests.formats.samples import imported
from tests.formats.test_cases import CASES
from tests.support import four_nodes


def layer_in(file, name):
    meta, _, shapes, columns = pyogrio.raw.read(file, layer=name)
    values = {name: column.tolist() for name, column in zip(meta["fields"], columns, strict=True)}
    return meta["crs"], shapes if shapes is None else shapely.from_wkb(shapes), values


def test_results_as_a_geopackage_in_the_source_s_system(tmp_path):
    tee(tmp_path / "roads.shp")
    zones(tmp_path / "zones.shp")
    instance = imported(tmp_path, {"od.csv": "from,to,trips\n101,205,10\n"}).instance
    instance, file = replace(instance, credit="© OpenStreetMap contributors"), tmp_path / "plan!.gpkg"
    write_results(evaluate(instance, Scenario(range=40, stations=1), ["n3"]), file)
    file = file.rename(tmp_path / "plan.gpkg")
    assert pyogrio.list_layers(file)[:, 0].tolist() == ["stations", "roads", "trips", "summary"]
    crs, shapes, stations = layer_in(file, "stations")
    assert (crs, stations["id"], stations["volume_stopping"]) == (UTM, ["n3"], [10])
    assert shapely.get_coordinates(shapes)[0] == pytest.approx(metres((20, 0.002)), abs=0.01)
    _, shapes, roads = layer_in(file, "roads")
    loads = sorted(zip(shapely.length(shapes).round(-2), roads["traffic_served"], strict=True))
    assert loads == [(5000, 0), (5000, 0), (10_000, 0), (15_000, 20), (15_000, 20)]
    assert layer_in(file, "trips")[2]["served"] == [True]
    assert "OpenStreetMap" in pyogrio.read_info(file, layer="roads")["layer_metadata"]["DESCRIPTION"]
    assert any("OpenStreetMap" in str(value) for value in layer_in(file, "summary")[2]["value"])


def test_a_geopackage_of_a_sketch_without_stations(tmp_path):
    write_results(evaluate(four_nodes(), Scenario(range=12, stations=1), []), tmp_path / "a.gpkg")
    assert layer_in(tmp_path / "a.gpkg", "stations")[2]["id"] == []
    assert len(layer_in(tmp_path / "a.gpkg", "roads")[1]) == len(four_nodes().roads)


def test_geojson_is_cut_at_the_180th_meridian_and_a_plane_is_warned_of(tmp_path, capsys):
    source, target = CASES / "geojson-export", tmp_path / "o.geojson"
    assert main(["convert", str(source / "anti.geojson"), str(target)]) == 0
    shape = json.loads(target.read_text())["features"][-1]["geometry"]
    assert shape["coordinates"] == [[[179.5, -17], [180, -17]], [[-180, -17], [-179.5, -17]]]
    assert load(target).roads == load(source / "anti.geojson").roads
    assert "on a plane" not in capsys.readouterr().err
    assert main(["convert", str(source / "plane.geojson"), str(target)]) == 0
    assert "o.geojson has positions on a plane" in capsys.readouterr().err
