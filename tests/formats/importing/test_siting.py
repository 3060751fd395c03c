from dataclasses import replace
from itertools import pairwise

import pytest

from frlp_desktop import evaluate, solve, sources
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.fragments import delete
from frlp_desktop.formats.exporting.summary import caveats
from frlp_desktop.formats.importing.siting import sites as siting
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.watch import UNWATCHED
from frlp_desktop.model.errors import InputError, TooLargeError
from frlp_desktop.model.instance import Instance, Node, Road, Site
from frlp_desktop.model.network.doubts import ESTIMATE
from frlp_desktop.model.network.shapes import packed, points_of
from tests.formats.osm_samples import Made, country, distances, motorway, sites


def gaps(instance, origin, among):
    along = distances(instance, origin)
    return [b - a for a, b in pairwise(sorted(along[node] for node in among))]


@pytest.mark.parametrize("spacing", [5, 12, 30])
def test_sites_come_at_the_spacing_and_keep_their_osm_ids(tmp_path, spacing):
    made = Made().row(1, [tenth / 10 for tenth in range(1001)]).way(range(1, 1002))
    instance = made.read(tmp_path, site_spacing=spacing).instance
    apart = gaps(instance, 1, sites(instance))
    assert 0.5 * spacing <= min(apart) <= max(apart) <= 1.25 * spacing
    assert len(apart) <= 100 / spacing * 1.2
    along = distances(instance, 1)
    assert all(along[node] == pytest.approx((int(node) - 1) / 10, abs=1e-3) for node in along)
    assert len(instance.nodes) + sum(len(points_of(road.shape)) for road in instance.roads) == 1001


def test_each_carriageway_gets_its_own_sites(tmp_path):
    instance = motorway().read(tmp_path, site_spacing=3).instance
    for origin, side in ((1, -1), (121, 1)):
        own = [n for n in sites(instance) if instance.node_by_id[n].y * side > 0 or n in ("201", "202")]
        assert len(own) >= 6 and max(gaps(instance, origin, own)) < 4.5


def test_towns_are_sites_with_weights_on_the_nearest_point_of_a_road(tmp_path):
    imported = country().read(tmp_path)
    towns = {node.name: (node.id, node.weight, node.site) for node in imported.instance.nodes if node.name}
    assert towns["Westport"] == ("1", 80_000, Site.CANDIDATE)
    assert distances(imported.instance, 1)[towns["Middle"][0]] == pytest.approx(90.2, abs=0.21)
    assert "Middle, is 2.0 km from its node" in str(imported.report)


def test_too_many_of_a_kind_are_thinned_out_evenly(tmp_path, monkeypatch):
    monkeypatch.setitem(siting.MOST, "fuel station", 20)
    made = country()
    for km in range(200):
        made.node(1000 + km, km, 0.01, amenity="fuel", name="Fuel")
    imported = made.read(tmp_path)
    fuel = [node for node, name in sites(imported.instance).items() if name == "Fuel"]
    assert 12 <= len(fuel) <= 20 and max(gaps(imported.instance, 1, fuel)) < 30
    assert "of 200 fuel stations lie close to others" in str(imported.report)


@pytest.mark.parametrize(("spacing", "error"), [(0, InputError), (1e-4, TooLargeError)])
def test_a_spacing_without_sense_is_refused(tmp_path, spacing, error):
    with pytest.raises(error, match="spacing"):
        country().read(tmp_path, site_spacing=spacing)


def test_estimated_trips_are_marked_and_scaled_and_the_first_solve_has_a_choice(tmp_path):
    imported = country().read(tmp_path, gravity_total=500)
    instance = imported.instance
    assert instance.trips_estimated and "an estimate" in imported.report.notes(Kind.WARNING)[0].text
    volumes = sorted(trip.volume for trip in instance.demands)
    shares = sorted([80 * 10 / 90.2, 80 * 20 / 200, 10 * 20 / 109.8])
    assert volumes == pytest.approx([500 * share / sum(shares) for share in shares], rel=0.01)
    result = solve(instance, instance.scenario)
    assert result.status == "optimal" and len(result.stations) > 1
    assert caveats(evaluate(instance, instance.scenario, result.stations), result) == [ESTIMATE]


def test_deleting_the_last_estimated_trip_ends_the_estimate(tmp_path):
    document = Document.of(country().read(tmp_path).instance)
    first, *others = document.demands
    document.apply(delete(document, demands=others))
    assert document.details["trips_estimated"]
    document.apply(delete(document, demands=[first]))
    assert not document.details["trips_estimated"]


def test_towns_of_a_part_that_is_cut_off_get_no_trips(tmp_path):
    made = country().row(700, (0, 40), 60).way([700, 701]).node(904, 0, 60, place="city", name="Isle")
    assert len(made.read(tmp_path).instance.demands) == 3


def test_within_one_town_trips_run_between_areas(tmp_path):
    imported = motorway().read(tmp_path)
    assert imported.instance.trips_estimated and len(imported.instance.demands) > 5
    assert "from the length of road in each" in str(imported.report)


def test_another_unit_converts_spacing_and_range(tmp_path):
    instance = country().read(tmp_path, to_unit="mi", site_spacing=10).instance
    assert distances(instance, 1)["201"] == pytest.approx(124.274, abs=0.01)
    assert 9 < max(gaps(instance, 1, sites(instance))) < 12.5
    assert instance.scenario.range == 62


def test_a_fuel_station_is_called_by_its_brand_and_town(tmp_path):
    made = Made().place(1, 16.5, 49.17).place(2, 16.6, 49.17).place(3, 16.7, 49.17).way([1, 2, 3])
    made.place(4, 16.6, 49.1703, amenity="fuel", brand="Pump")
    assert sites(made.read(tmp_path).instance)["2"] == "Pump near Brno"


def bohemia():
    """Plzeň, Praha and Brno, with no names or weights."""
    places = {"a": (13.378, 49.747), "b": (14.421, 50.088), "c": (16.608, 49.195)}
    nodes = [Node(name, x=x, y=y, site=Site.FORBIDDEN) for name, (x, y) in places.items()]
    roads = [Road("a", "b", 90, time=60), Road("b", "c", 205, time=120, shape=packed([(15.59, 49.4)]))]
    return Instance(nodes, roads, unit="km", geographic=True)


def test_any_geographic_network_can_be_given_sites():
    instance = siting.with_sites(bohemia(), siting.Landmarks(), 20, Report(), UNWATCHED)
    assert {"Brno", "Jihlava"} <= set(sites(instance).values())
    assert distances(instance, "a")["c"] == pytest.approx(295)
    assert sum(road.time for road in instance.roads) == pytest.approx(180)
    assert max(gaps(instance, "a", sites(instance))) < 25
    assert "GeoNames" in instance.credit


def test_any_geographic_network_gets_trips_between_towns_only_when_asked(tmp_path):
    sources.save(bohemia(), tmp_path / "plain")
    plain = sources.load(tmp_path / "plain")
    assert not plain.demands and not plain.trips_estimated
    instance = sources.read(tmp_path / "plain", ImportOptions(gravity=1)).instance
    assert instance.trips_estimated and len(instance.demands) == 3
    assert instance.node_by_id["c"].name == "Brno"
    assert [replace(node, name="", weight=0) for node in instance.nodes] == list(plain.nodes)
