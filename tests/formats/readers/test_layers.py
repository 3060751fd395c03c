"""The files of a GIS: what each gives, and what is refused."""

import sqlite3
import zipfile
from contextlib import closing

import pyogrio
import pytest
import shapely

from frlp_desktop import InputError, Site
from frlp_desktop.formats import limits
from frlp_desktop.formats.importing.regions import read_areas
from frlp_desktop.formats.importing.survey import survey_files
from frlp_desktop.formats.options import ImportOptions, Role
from frlp_desktop.formats.readers.layers.gdal import only_driver
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.network.shapes import points_of
from frlp_desktop.model.stopping import Cancelled
from frlp_desktop.sources import read
from tests.formats.layer_samples import UTM, degrees, layer, tee, zones
from tests.formats.samples import CLEAN, RHINE, imported, rows, said


def packed(target, *files):
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for file in files:
            archive.write(file, f"inner/{file.name}")
    return target


def assert_is_the_tee(instance):
    roads = sorted(instance.roads, key=lambda road: road.length)
    assert [road.length for road in roads] == pytest.approx([10, 20, 20], abs=0.02)
    assert [(road.name, road.number) for road in roads[:2]] == [("Side", "B2"), ("Hauptstraße", "A1")]
    assert pytest.approx(degrees(23, 4), abs=1e-6) in points_of(roads[0].shape)
    assert (len(instance.nodes), instance.unit, instance.geographic) == (4, "km", True)


@pytest.mark.parametrize("suffix", [".shp", ".gpkg", ".gdb", ".fgb"])
def test_each_format_gives_the_network_ready_to_solve(tmp_path, suffix):
    file = tee(tmp_path / f"a{suffix}")
    for source in (file, tmp_path):
        instance = read(source).instance
        assert_is_the_tee(instance)
        assert instance.crs == UTM and instance.trips_estimated and instance.scenario


def test_kml_and_kmz(tmp_path):
    def placemark(name, *points):
        text = " ".join("{},{},0".format(*degrees(*point)) for point in points)
        shape = f"<LineString><coordinates>{text}</coordinates></LineString>"
        return f"<Placemark><name>{name}</name>{shape}</Placemark>"

    marks = placemark("Hauptstraße", (0, 0), (3, 4)) + placemark("Side", (3, 4), (3, 6))
    file = tmp_path / "doc.kml"
    file.write_text(
        f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{marks}</Document></kml>', "utf-8"
    )
    legacy = tmp_path / "legacy.kml"
    legacy.write_text('<?xml version="1.0" encoding="windows-1252"?>' + file.read_text("utf-8"), "cp1252")
    for source in (file, legacy, packed(tmp_path / "a.kmz", file)):
        roads = read(source).instance.roads
        assert [(road.name, round(road.length, 2)) for road in roads] == [("Hauptstraße", 5), ("Side", 2)]


def test_a_shapefile_zipped_or_by_any_of_its_files_or_under_an_odd_name(tmp_path):
    tee(tmp_path / "a.shp")
    files = sorted(tmp_path.iterdir())
    assert len(survey_files(files, ImportOptions()).tables) == 1
    assert_is_the_tee(read(tmp_path / "a.dbf").instance)
    assert_is_the_tee(read(packed(tmp_path / "a.zip", *files)).instance)
    for file in files:
        file.rename(file.with_name(f"new!;1.0{file.suffix.upper()}"))
    assert_is_the_tee(read(tmp_path / "new!;1.0.SHP").instance)


def test_text_is_decoded_where_no_code_page_is_named(tmp_path):
    tee(tmp_path / "a.shp")
    (tmp_path / "a.cpg").unlink()
    assert_is_the_tee(read(tmp_path).instance)
    table = tmp_path / "a.dbf"
    table.write_bytes(table.read_bytes().replace("Hauptstraße".encode(), "Nábřeží     ".encode("cp1250")))
    assert "not UTF-8" in said(read(tmp_path))
    assert read(tmp_path, ImportOptions(encoding="cp1250")).instance.roads[0].name == "Nábřeží"


@pytest.mark.parametrize("encoding", ["utf-16", "cp1252"])
def test_a_prj_file_that_is_not_utf8(tmp_path, encoding):
    file = tee(tmp_path / "a.shp").with_suffix(".prj")
    file.write_text(file.read_text("utf-8").replace("Zone", "Zône"), encoding)
    assert_is_the_tee(read(tmp_path).instance)


def test_a_geopackage_holds_a_whole_study_in_several_systems(tmp_path):
    file = tmp_path / "study.gpkg"
    tee(file, name="roads")
    tee(file, name="rivers")
    zones(file, name="districts", crs="EPSG:3857")
    layer(file, [shapely.Point(12, 0.3), shapely.Point(28, 0)], name="sites", cost=[3, 4], id=["a", "b"])
    chargers = [shapely.Point(20, 8.1), shapely.Point(0, 0)]
    layer(file, chargers, name="chargers", crs="EPSG:4326", status=["open", "planned"])
    layer(file, None, name="od", origin=[101], destination=[205], trips=[7.5])
    outcome = read(file)
    nodes, (trip,) = outcome.instance.node_by_id, outcome.instance.demands
    assert {n.id: n.cost for n in nodes.values() if n.site is Site.CANDIDATE} == {"a": 3, "b": 4}
    assert (nodes["a"].x, nodes["a"].y) == pytest.approx(degrees(12, 0), abs=1e-4)
    assert [(n.x, n.y) for n in nodes.values() if n.site is Site.EXISTING] == [pytest.approx(degrees(20, 8))]
    assert (nodes[trip.origin].name, nodes[trip.destination].name, trip.volume) == ("West", "East", 7.5)
    assert sum(road.length for road in outcome.instance.roads) == pytest.approx(50, abs=0.03)
    assert "study.gpkg, rivers" in said(outcome)


def test_a_layer_s_names_that_are_road_numbers_are_taken_as_those(tmp_path):
    file = layer(tmp_path / "a.fgb", [shapely.LineString([(0, 0), (4, 0)])], NAME=["N 49"])
    assert [(road.name, road.number) for road in read(file).instance.roads] == [("", "N 49")]


def test_a_charger_is_near_a_road_by_its_shape(tmp_path):
    layer(tmp_path / "roads.fgb", [shapely.LineString([(0, 0), (2, 30), (4, 0)])], no=[1])
    layer(tmp_path / "chargers.fgb", [shapely.Point(1.9, 30)], no=[1])
    assert sum(node.site is Site.EXISTING for node in read(tmp_path).instance.nodes) == 1


def test_filters_apply_to_layers(tmp_path):
    roads = read(tee(tmp_path / "a.fgb"), ImportOptions(where=("ref=A1",))).instance.roads
    assert [road.number for road in roads] == ["A1"]


def test_layers_beside_a_network_of_tables_change_nothing(tmp_path):
    tee(tmp_path / "roads.shp")
    (tmp_path / "roads.zip").write_bytes(b"a backup")
    files = {"links.csv" if name == "edges.csv" else name: text for name, text in CLEAN.items()}
    assert rows(imported(tmp_path, files).instance) == RHINE


def test_regions_come_from_any_layer_in_any_system(tmp_path):
    instance = read(tee(tmp_path / "a.shp")).instance
    halves = [shapely.box(-1, -1, 10, 9), shapely.box(10, -1, 41, 9)]
    file = layer(tmp_path / "states.gpkg", halves, crs="EPSG:3035", state_name=["Left", "Right"])
    assert read_areas(file).regions(instance) == ["Left", "Right", "Right", "Right"]


def test_reading_tells_its_progress_and_can_be_stopped(tmp_path):
    steps = []
    with pytest.raises(Cancelled):
        read(
            tee(tmp_path / "a.gpkg"), watch=Watch(lambda text, _: steps.append(text), lambda: len(steps) > 1)
        )
    assert steps == ["Opening a.gpkg", "Reading a.gpkg"]


@pytest.mark.parametrize(
    ("suffix", "change", "words"),
    [
        (".dbf", None, "a.shp needs a.dbf beside it"),
        (".shx", None, "a.shp needs a.shx beside it"),
        (".shp", lambda content: content[:-20], "a.shp is cut short"),
        (".dbf", lambda content: content[:-20], "a.dbf is cut short"),
        (".dbf", lambda content: content[:4] + b"\1" + content[5:], "2 shapes, but a.dbf has 1 rows"),
        (".prj", None, r"a.shp: it names no coordinate system.*\(--crs\)"),
        (".prj", lambda _: b'PROJCS["Home grid"]', "a.shp: the coordinate system 'Home grid' is not known"),
    ],
)
def test_a_faulty_shapefile_is_refused(tmp_path, suffix, change, words):
    file = tee(tmp_path / "a.shp").with_suffix(suffix)
    file.write_bytes(change(file.read_bytes())) if change else file.unlink()
    with pytest.raises(InputError, match=words):
        read(tmp_path / "a.shp")
    if suffix == ".prj":
        assert_is_the_tee(read(tmp_path / "a.shp", ImportOptions(crs="32632")).instance)


@pytest.mark.parametrize("suffix", [".gpkg", ".fgb"])
def test_a_file_that_is_cut_short_is_refused(tmp_path, suffix):
    file = tee(tmp_path / f"a{suffix}")
    file.write_bytes(file.read_bytes()[: file.stat().st_size * 19 // 20 if suffix == ".fgb" else 9000])
    with pytest.raises(InputError, match=f"a{suffix} is damaged"):
        read(file)


def test_a_zip_is_refused_past_the_limit_or_outside_itself(tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("../a.shp", bytes(3_000_000))
    with pytest.raises(InputError, match="points to a place outside itself"):
        read(tmp_path / "a.zip")
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 2_000_000)
    with pytest.raises(InputError, match=r"a\.zip unpacks to 3 MB; the limit is 2 MB"):
        read(tmp_path / "a.zip")


@pytest.mark.parametrize("suffix", [".vrt", ".shp", ".gpkg", ".fgb", ".kml", ".dbf", ".gdb", ".omx"])
def test_a_vrt_is_refused_under_any_name(tmp_path, suffix):
    source = f"<SrcDataSource>{tee(tmp_path / 'other.gpkg')}</SrcDataSource>"
    file = tmp_path / f"a{suffix}"
    file.write_text(f'<OGRVRTDataSource><OGRVRTLayer name="other">{source}</OGRVRTLayer></OGRVRTDataSource>')
    with pytest.raises(InputError, match=r"points to (an)?other file|is not (KML|a DBF|a File Geo)"):
        read(file)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("<kml><NetworkLink><Link><href>other.kml</href></Link></NetworkLink></kml>", "a network link"),
        ('<kml><Placemark><SchemaData schemaUrl="other.kml#s"/></Placemark></kml>', "a schema"),
        ('<!DOCTYPE kml [<!ENTITY a SYSTEM "other.kml">]><kml>&a;</kml>', "entities"),
    ],
)
def test_kml_that_points_elsewhere_never_reaches_gdal(tmp_path, monkeypatch, text, words):
    monkeypatch.delattr(pyogrio, "list_layers")
    (tmp_path / "a.kml").write_text(text)
    with pytest.raises(InputError, match=words):
        read(tmp_path / "a.kml")


def test_a_geopackage_with_a_table_from_another_file_is_refused(tmp_path):
    with closing(sqlite3.connect(tee(tmp_path / "a.gpkg"))) as database, database:
        database.execute("PRAGMA writable_schema = ON")
        sql = "CREATE VIRTUAL TABLE b USING VirtualOGR('other.shp')"
        database.execute("INSERT INTO sqlite_master VALUES ('table', 'b', 'b', 0, ?)", [sql])
    with pytest.raises(InputError, match=r"points to another file or an address \(the virtual table 'b'"):
        read(tmp_path / "a.gpkg")


def test_gdal_has_only_the_one_driver_meanwhile():
    before = set(pyogrio.list_drivers())
    with only_driver("GPKG"):
        assert set(pyogrio.list_drivers()) == {"GPKG"}
    assert set(pyogrio.list_drivers()) == before > {"GPKG"}


@pytest.mark.parametrize("is_missing", [True, False])
def test_nothing_is_opened_unless_the_other_drivers_are_off(tmp_path, monkeypatch, is_missing):
    file = layer(tmp_path / "towns.fgb", [shapely.Point(1, 1)], id=[4])
    monkeypatch.setattr(pyogrio._ogr, "_register_drivers", lambda: None)
    if is_missing:
        monkeypatch.delattr(pyogrio._ogr, "_register_drivers")
    monkeypatch.setattr(pyogrio, "list_layers", lambda _: pytest.fail("the file was opened"))
    with pytest.raises(InputError, match=r"cannot be used with pyogrio .* pip install"):
        read(file)
    assert pyogrio.get_gdal_config_option("GDAL_SKIP") is None


def test_points_are_zones_or_stations_by_their_name(tmp_path):
    for name, role in {"centroids": Role.ZONES, "ev_charging": Role.EXISTING, "towns": Role.NODES}.items():
        file = layer(tmp_path / f"{name}.fgb", [shapely.Point(1, 1)], id=[4])
        assert [table.role for table in survey_files([file], ImportOptions()).tables] == [role]


def test_features_without_a_shape_are_counted_once_over_all_layers(tmp_path):
    road, town = shapely.LineString([(0, 0), (9, 0)]), shapely.Point(0, 0)
    layer(tmp_path / "roads.gpkg", [road, None, town, None], code=[1, 2, 3, 4])
    layer(tmp_path / "towns.gpkg", [shapely.Point(9, 0), None], code=[5, 6])
    (doubt,) = (each for each in read(tmp_path).instance.doubts if each.kind == "skipped-rows")
    assert "3 (roads.gpkg, feature 2; roads.gpkg, feature 4; towns.gpkg, feature 2)" in doubt.text
