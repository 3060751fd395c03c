import json
import os
from dataclasses import fields
from pathlib import Path

import pytest

from frlp_desktop import InputError, Instance, load
from frlp_desktop.formats import native
from frlp_desktop.sources import save
from tests.formats.samples import everything
from tests.library.samples import newest_instance

VERSION_1 = Path(__file__).parent / "fixtures" / "version-1.frlp.json"


def test_a_version_1_file_still_opens():
    assert load(VERSION_1) == everything()


def test_a_version_2_file_still_opens():
    assert load(VERSION_1.with_name("version-2.frlp.json")) == newest_instance()


@pytest.mark.parametrize(
    "instance",
    [everything(), newest_instance(), Instance(), Instance(name="half a pair \ud800")],
    ids=range(4),
)
def test_nothing_is_lost(tmp_path, instance):
    save(instance, tmp_path / "plan.frlp.json")
    assert load(tmp_path / "plan.frlp.json") == instance


def test_the_file_has_a_member_for_every_field_of_the_model():
    for shape in (*native._TABLES.values(), native.SCENARIO, native._BACKGROUND, native._INSTANCE):
        assert len(shape.members) == len(fields(shape.holds))


def test_it_is_recognised_under_a_browser_s_name_for_a_second_copy(tmp_path):
    (tmp_path / "plan.frlp (1).json").write_bytes(VERSION_1.read_bytes())
    assert load(tmp_path / "plan.frlp (1).json") == everything()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": native.VERSION + 1, "novelty": 1}, "newer FRLP Desktop"),
        ({"format": "other"}, "not an FRLP Desktop file"),
        ({"nodes": [{"id": "a"}, {"id": 2}]}, "nodes, entry 2: id must be text"),
        ({"roads": [{"from": "7", "to": "12"}]}, "roads, entry 1: length is missing"),
        ({"roads": [{"from": "7", "to": "12", "length": 1, "oneway": "no"}]}, "oneway must be true or false"),
        ({"roads": [{"from": "7", "to": "12", "length": 1, "onewya": True}]}, "unknown field 'onewya'"),
        ({"demands": [{"origin": "7", "destination": "x"}]}, "unknown node, 'x'"),
        ({"scenario": {"range": 1, "deviation": 0.5}}, "scenario: deviation must be at least 1"),
    ],
)
def test_a_fault_is_named(tmp_path, change, message):
    (tmp_path / "a.frlp.json").write_text(json.dumps(json.loads(VERSION_1.read_bytes()) | change))
    with pytest.raises(InputError, match=message):
        load(tmp_path / "a.frlp.json")


@pytest.mark.parametrize("name", ["a.frlp.json", "a.xlsx", "a.graphml", "a.geojson", "folder"])
def test_a_failed_write_leaves_the_old_files(tmp_path, monkeypatch, name):
    def contents():
        return {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}

    def disk_full(_):
        raise OSError(28, "No space left on device")

    save(everything(), tmp_path / name)
    before = contents()
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(InputError, match="No space left"):
        save(Instance(), tmp_path / name)
    assert contents() == before
