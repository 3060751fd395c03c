import gzip
import random
import re
from threading import Event

import osmium
import pytest

from frlp_desktop import sources
from frlp_desktop.formats import limits
from frlp_desktop.formats.options import ImportOptions, Question
from frlp_desktop.formats.readers.osm import listing, pieces
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError, TooLargeError
from frlp_desktop.model.stopping import Cancelled
from tests.formats.osm_samples import Made, country, distances


@pytest.mark.parametrize("suffix", [".osm.pbf", ".PBF", ".osm.gz", ".osm.bz2", ".osm.xz"])
def test_every_form_gives_the_same_network(tmp_path, suffix):
    expected = country().read(tmp_path).instance
    assert sources.load(country().write(tmp_path / f"made{suffix}")) == expected
    assert (expected.name, expected.unit, expected.geographic) == ("made", "km", True)
    assert "OpenStreetMap" in expected.credit
    assert {(r.name, r.number, r.kind) for r in expected.roads} == {("Côte, 100 % = fun", "N 1", "primary")}


@pytest.mark.parametrize("name", ["made.osm", "made.pbf"])
def test_an_unsorted_file_in_many_pieces_with_its_index_on_disk(tmp_path, monkeypatch, name):
    expected = country().read(tmp_path).instance
    monkeypatch.setattr(pieces, "XML_BYTES", 300)
    monkeypatch.setattr(pieces, "PBF_BYTES", 1)
    monkeypatch.setattr(listing, "INDEX_IN_MEMORY", 0)
    assert sources.load(country().write(tmp_path / name, backwards=True)) == expected


def test_a_download_is_named_after_its_region(tmp_path):
    assert sources.load(country().write(tmp_path / "sierra-leone-latest.osm.pbf")).name == "Sierra-Leone"


def test_a_comment_is_not_cut_in_two(tmp_path, monkeypatch):
    monkeypatch.setattr(pieces, "XML_BYTES", 200)
    text = country().xml().replace(b"<way", b"<!--" + b' <way id="7"/>' * 50 + b"--><way")
    (tmp_path / "a.osm").write_bytes(text)
    assert distances(sources.load(tmp_path / "a.osm"), 1)["201"] == pytest.approx(200)


def branch(tmp_path, highway="primary", **tags):
    """The roads of a kilometre from node 2 to node 3."""
    made = Made().row(1, range(3)).way([1, 2], name="stem").way([2, 3], highway, **tags)
    imported = made.read(tmp_path, smallest_road="residential", site_spacing=100)
    return [road for road in imported.instance.roads if road.name != "stem"], str(imported.report)


@pytest.mark.parametrize(
    ("tags", "way"),
    [
        ({}, "both"),
        ({"oneway": "yes"}, "23"),
        ({"oneway": "-1"}, "32"),
        ({"oneway": "alternating"}, "both"),
        ({"junction": "roundabout"}, "23"),
        ({"junction": "circular", "oneway": "no"}, "both"),
        ({"highway": "motorway", "oneway": "perhaps"}, "23"),
        ({"highway": "motorway", "oneway": "no"}, "both"),
        ({"highway": "motorway_link"}, "both"),
        ({"access": "no", "motorcar": "yes"}, "both"),
        ({"access": "destination"}, "both"),
        ({"highway": "living_street"}, "both"),
        ({"oneway": "reversible"}, None),
        ({"access": "yes", "motor_vehicle": "private"}, None),
        ({"area": "yes"}, None),
        ({"highway": "service"}, None),
        ({"highway": "track"}, None),
    ],
)
def test_direction_and_access(tmp_path, tags, way):
    roads, _ = branch(tmp_path, **tags)
    assert [road.start + road.end if road.oneway else "both" for road in roads] == [way] * bool(way)


def test_roads_left_out_for_their_tags_are_reported(tmp_path):
    assert "direction changes by the hour: 1 (way 2)" in branch(tmp_path, oneway="reversible")[1]
    assert "closed to cars: 1 (way 2)" in branch(tmp_path, access="no")[1]


@pytest.mark.parametrize(
    ("maxspeed", "speed"), [("100", 100), ("50 mph", 80.4672), ("30;50", 30), ("none", 70), ("0", 70)]
)
def test_times_come_from_the_limit_or_the_class(tmp_path, maxspeed, speed):
    (road,), _ = branch(tmp_path, maxspeed=maxspeed)
    assert (road.length, road.time) == pytest.approx((1, 60 / speed), rel=1e-4)


def test_a_clipped_way_is_cut_at_the_missing_node(tmp_path):
    imported = Made().row(1, range(5)).way([9, 1, 2, 8, 3, 7, 4, 5]).read(tmp_path, site_spacing=100)
    assert {(road.start, road.end) for road in imported.instance.roads} == {("1", "2"), ("4", "5")}
    assert "Roads cut where the extract lacks their nodes: 1" in str(imported.report)


def test_roads_join_across_the_180th_meridian(tmp_path):
    made = Made().place(1, 179.9, 0).place(2, 180, 0).place(3, -180, 0).place(4, -179.9, 0)
    instance = made.way([1, 2]).way([3, 4]).read(tmp_path, site_spacing=3).instance
    assert distances(instance, 1)["4"] == pytest.approx(22.264, abs=0.001)
    assert len(instance.nodes) > 6
    assert all(179.9 <= abs(node.x) <= 180 for node in instance.nodes)


def test_nodes_drawn_in_an_editor(tmp_path):
    made = Made().node(1, 0).node(-1, 1).node(-2, 2).way([1, -1, -2])
    assert distances(made.read(tmp_path).instance, 1)["-2"] == pytest.approx(2, rel=1e-4)


def test_positions_inside_the_ways(tmp_path):
    text = Made().way([1, 2]).xml().replace(b'ref="1"', b'ref="1" lon="-30" lat="0"')
    (tmp_path / "a.osm").write_bytes(text.replace(b'ref="2"', b'ref="2" lon="-29" lat="0"'))
    assert distances(sources.load(tmp_path / "a.osm"), 1)["2"] == pytest.approx(111.3195)


@pytest.mark.parametrize("name", ["a.osm.pbf", "a.osm", "a.osm.gz", "a.osm.bz2", "a.osm.xz"])
def test_a_truncated_extract_is_refused(tmp_path, name):
    path = country().write(tmp_path / name)
    whole = path.read_bytes()
    for size in (len(whole) // 2, len(whole) - 3):
        path.write_bytes(whole[:size])
        with pytest.raises(InputError, match=f"{name} cannot be read: it ends too early"):
            sources.load(path)


@pytest.mark.parametrize("name", ["a.pbf", "a.osm", "a.osm.gz"])
def test_damage_anywhere_is_refused_or_harmless(tmp_path, name):
    path, chance = country().write(tmp_path / name), random.Random(1)
    whole, refused = path.read_bytes(), 0
    for _ in range(15):
        at = chance.randrange(len(whole))
        path.write_bytes(whole[:at] + chance.randbytes(4) + whole[at + 4 :])
        try:
            assert sources.load(path).roads
        except InputError as error:
            refused += name in str(error)
    assert refused > 10


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"", "it is empty"),
        ('<osm version="0.6"/>'.encode("utf-16"), "must be in UTF-8"),
        (b'<?xml version="1.0" encoding="windows-1252"?><osm version="0.6"/>', "must be in UTF-8"),
        (b"<html><body>Not found</body></html>", "not an OpenStreetMap extract"),
        (b'<osmChange version="0.6"></osmChange>', "not an OpenStreetMap extract"),
        (b'<osm version="0.6"/>', "it has no roads"),
        (Made().way([1, 2]).xml(), "its roads come without their nodes"),
        (
            b'<!DOCTYPE osm [<!ENTITY a SYSTEM "other.osm">]><osm version="0.6"><node>&a;</node></osm>',
            "entities",
        ),
    ],
)
def test_what_is_no_usable_extract(tmp_path, content, reason):
    (tmp_path / "a.osm").write_bytes(content)
    with pytest.raises(InputError, match=f"a.osm cannot be read: .*{reason}"):
        sources.load(tmp_path / "a.osm")


def test_a_history_file_is_refused(tmp_path):
    target = osmium.io.File(tmp_path / "a.pbf", "pbf,history=true")
    with osmium.SimpleWriter(target) as writer:
        osmium.apply(osmium.io.FileBuffer(country().xml(), "osm"), writer)
    with pytest.raises(InputError, match="history"):
        sources.load(tmp_path / "a.pbf")


def test_the_limits(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 10**6)
    (tmp_path / "a.osm.gz").write_bytes(gzip.compress(b'<osm version="0.6">' + b" " * 10**7))
    with pytest.raises(TooLargeError, match="unpacks to over"):
        sources.load(tmp_path / "a.osm.gz")
    monkeypatch.setattr(limits, "ROAD_POINTS", 100)
    with pytest.raises(TooLargeError, match="more than 100 points along its roads"):
        country().read(tmp_path)


def test_an_extract_of_small_roads_names_the_class_to_choose(tmp_path):
    with pytest.raises(Question, match=re.escape("(--smallest-road tertiary)")):
        Made().row(1, range(2)).way([1, 2], "tertiary").read(tmp_path)


def test_progress_and_cancelling(tmp_path, monkeypatch):
    monkeypatch.setattr(pieces, "XML_BYTES", 2000)
    path, stop, shares = country().write(tmp_path / "a.osm"), Event(), []

    def follow(text, share):
        shares.append(share)
        if share > 0.5:
            stop.set()

    with pytest.raises(Cancelled):
        sources.read(path, ImportOptions(), watch=Watch(follow, stop))
    assert shares == sorted(shares) and len(shares) > 2 and shares[-1] < 1


def test_in_a_folder_an_extract_is_read_only_if_nothing_else_has_roads(tmp_path):
    country().write(tmp_path / "made.osm")
    (tmp_path / "trips.csv").write_text("origin,destination,volume\n1,77,5\n")
    assert [trip.destination for trip in sources.load(tmp_path).demands] == ["77"]
    country().write(tmp_path / "other.pbf")
    with pytest.raises(InputError, match="each a network"):
        sources.load(tmp_path)
    (tmp_path / "edges.csv").write_text("from,to,length\n1,77,3\n")
    assert len(sources.load(tmp_path).roads) == 1


def test_a_read_me_that_speaks_of_roads_does_not_hide_the_extract_beside_it(tmp_path):
    expected = sources.load(country().write(tmp_path / "made.osm"))
    lines = ["Checks of this extract", "", "Some distances in metres (from, to, there and back)"]
    lines += [
        "1 2 1500 1500 # Main Street to the far end of Mill Lane",
        "2 3 900 950 # Mill Lane",
        "That is all.",
    ]
    (tmp_path / "NOTES.txt").write_text("\n".join(lines))
    assert sources.load(tmp_path).roads == expected.roads
