import gzip
import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QBuffer
from PySide6.QtGui import QColor, QImage, QPainter

from frlp_desktop import Instance, Node, Road, load
from frlp_desktop.editing.document import Document
from frlp_desktop.places import resource
from frlp_desktop.ui.canvas.drawing import MapDrawing
from frlp_desktop.ui.canvas.ground.choice import ground
from frlp_desktop.ui.canvas.ground.land import palette
from frlp_desktop.ui.rendering.pictures import write_map
from frlp_desktop.ui.toolkit.theme import DARK, LIGHT
from tests.ui.gestures import click, pixel

CASES = Path(__file__).parent / "cases"
NORTH_SEA, HEATH, POLAND = (6.5, 54.6), (10.4, 52.95), (16.3, 53.3)


@pytest.fixture
def features():
    return ("editor",)


@pytest.fixture
def network():
    nodes = [Node("1", x=7.2, y=51.5), Node("2", x=13.6, y=52.4), Node("3", x=9.6, y=54.6)]
    return Instance(nodes, [Road("1", "2", 500)], geographic=True, credit="© OpenStreetMap contributors")


@pytest.fixture(autouse=True)
def usual_ground():
    yield
    ground.cache_clear()


def colors_at(drawing, places, colors=LIGHT):
    drawing.names.visible = False
    image, camera = drawing.image(1200, 500, colors), drawing.fitting(1200, 500)
    pixels = camera.to_pixels(drawing.geometry.to_plane(places)).astype(int).tolist()
    return [image.pixelColor(x, y).name() for x, y in pixels]


def tile_file(path, picture, **about):
    """One tile of level 5, which holds the North Sea but not Poland."""
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("CREATE TABLE metadata (name, value)")
        database.execute("CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)")
        database.executemany("INSERT INTO metadata VALUES (?, ?)", about.items())
        database.execute("INSERT INTO tiles VALUES (5, 16, 21, ?)", (picture,))
    return path


def red_png():
    image, file = QImage(256, 256, QImage.Format.Format_RGB32), QBuffer()
    image.fill(QColor("red"))
    image.save(file, "PNG")
    return bytes(file.data().data())


def test_the_bundled_map_is_under_ten_megabytes():
    assert sum(file.stat().st_size for file in resource("map").iterdir()) < 10**7


@pytest.mark.parametrize("colors", [LIGHT, DARK])
def test_sea_home_and_abroad_each_have_their_colour(network, colors):
    tones = palette(colors)
    found = colors_at(MapDrawing.of(network), [NORTH_SEA, HEATH, POLAND], colors)
    assert found == [tones.water, tones.home, tones.abroad]


def test_an_export_has_towns_names_of_sites_and_every_credit(network, tmp_path):
    write_map(MapDrawing.of(network, ["2"]), tmp_path / "map.svg")
    text = (tmp_path / "map.svg").read_text("utf-8")
    assert all(
        part in text for part in ("Hamburg", "near Berlin", "OpenStreetMap", "Natural Earth", "GeoNames")
    )
    assert "<image" not in text


def test_a_plane_has_its_own_credit_and_no_base_map(network):
    drawing = MapDrawing.of(replace(network, geographic=False))
    assert drawing.credits() == network.credit
    assert colors_at(drawing, [NORTH_SEA]) == [LIGHT.map]


def test_a_town_that_is_a_node_is_named_once():
    drawing = MapDrawing.of(load("example:czechia"))
    drawing.image(1100, 700)
    assert "Prague" in dict(drawing.names.placed)
    assert "Dresden" in drawing.towns.placed and "Prague" not in drawing.towns.placed


def test_the_first_frame_does_not_wait_for_the_base_map(window, qtbot):
    window.map.viewport().repaint()
    assert not window.map.drawing.towns.placed
    qtbot.waitUntil(lambda: "Hamburg" in window.map.drawing.towns.placed)


def test_the_base_map_can_be_switched_off_for_good(window, make_window, network):
    window.action("show_base_map").trigger()
    assert not make_window(("editor",)).action("show_base_map").isChecked()
    assert colors_at(MapDrawing.of(network), [NORTH_SEA]) == [LIGHT.map]


@pytest.mark.parametrize("ratio", [1, 1.5])
def test_panning_gives_the_picture_that_painting_anew_would(network, ratio):
    def painted(drawing, camera):
        image = QImage(round(600 * ratio), round(400 * ratio), QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(ratio)
        with QPainter(image) as painter:
            drawing.paint(painter, 600, 400, camera=camera, on_screen=True)
        return np.array(image.constBits(), int)

    drawing = MapDrawing.of(network)
    start = drawing.fitting(600, 400)
    for across, up in ((0, 0), (30, 10), (200, -160), (-2000, 0), (-1800, 140)):
        camera = replace(start, x=start.x + across / start.zoom, y=start.y + up / start.zoom)
        assert np.abs(painted(drawing, camera) - painted(MapDrawing.of(network), camera)).mean() < 0.1


def test_tiles_lie_where_they_belong_with_their_credit(window, network, choose_file, tmp_path):
    choose_file(tile_file(tmp_path / "a #1.mbtiles", red_png(), attribution="<a href='x'>&copy; Survey</a>"))
    window.action("tiles_choose").trigger()
    drawing = MapDrawing.of(network)
    sea, poland = colors_at(drawing, [NORTH_SEA, POLAND])
    assert QColor(sea).red() > 3 * QColor(sea).green() and poland == palette(LIGHT).abroad
    assert "· © Survey ·" in drawing.credits()
    (tmp_path / "a #1.mbtiles").write_bytes(b"gone bad")
    assert colors_at(drawing, [NORTH_SEA]) == [palette(LIGHT).water]
    window.action("tiles_remove").trigger()
    assert "Survey" not in drawing.credits()


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda path: tile_file(path, gzip.compress(b"layers")), "vector tiles"),
        (lambda path: tile_file(path, b"\x1a\x05", format="pbf"), "vector tiles"),
        (lambda path: tile_file(path, None), "no tiles in PNG"),
        (lambda path: path.write_text("a,b\n" * 99), "cannot be read as MBTiles"),
        (lambda path: path.touch(), "cannot be read as MBTiles"),
        (lambda path: None, "no file"),
    ],
)
def test_bad_tiles_are_refused(window, choose_file, tmp_path, make, words):
    make(tmp_path / "bad.mbtiles")
    choose_file(tmp_path / "bad.mbtiles")
    window.action("tiles_choose").trigger()
    assert words in window.notice.label.text() and "bad.mbtiles" in window.notice.label.text()
    assert ground().tiles is None


def test_a_network_across_the_180th_meridian_is_in_one_piece(window):
    window.session.open(Document.of(load(CASES / "antimeridian")))
    across = [pixel(window, node).x() for node in "ABCD"]
    assert across == sorted(across)
    assert window.map.camera.width / window.map.camera.zoom < 4  # degrees
    window.action("node_tool").trigger()
    click(window, (180.7, -16.6))
    assert window.session.instance().nodes[-1].x == pytest.approx(-179.3, abs=0.01)
    assert across[2] < pixel(window, window.session.instance().nodes[-1].id).x() < across[3]
