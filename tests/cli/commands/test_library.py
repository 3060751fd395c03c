from dataclasses import replace

import pytest

from frlp_desktop import load
from frlp_desktop.cli.main import main
from tests.library.samples import AWKWARD_NAMES


@pytest.fixture
def frlp_library(capsys):
    def run(*words, exits_with=0):
        assert main(["library", *map(str, words)]) == exits_with
        return capsys.readouterr()

    return run


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_add_list_and_export(frlp_library, printed, source, tmp_path, name):
    frlp_library("add", source, "--name", name)
    [listed] = printed("library", "list")
    assert [listed[key] for key in ("name", "nodes", "roads", "trips", "runs")] == [name, 4, 5, 1, 0]
    assert frlp_library("list").out.startswith(name)
    frlp_library("export", name, tmp_path / "out.frlp.json")
    assert load(tmp_path / "out.frlp.json") == load(f"library:{name}") == replace(load(source), name=name)


def test_a_name_in_use_is_refused(frlp_library, printed, source):
    frlp_library("add", source)
    for name, message in {"four": "already has a network named 'four'", " ": "not blank"}.items():
        assert message in frlp_library("add", source, "--name", name, exits_with=2).err
    assert len(printed("library", "list")) == 1


def test_an_unknown_name_is_refused(frlp_library, tmp_path):
    refusal = frlp_library("export", "nothing", tmp_path / "out.frlp.json", exits_with=2)
    assert "no network named 'nothing'" in refusal.err
