import json
from argparse import ArgumentParser
from dataclasses import replace

import pytest

from frlp_desktop import InputError, load
from frlp_desktop.cli import library
from frlp_desktop.sources import save
from tests.library.samples import AWKWARD_NAMES
from tests.support import four_nodes


@pytest.fixture
def frlp_library(capsys):
    def run(*words):
        parser = ArgumentParser()
        library.add_arguments(parser)
        assert library.run(parser.parse_args(map(str, words))) == 0
        return capsys.readouterr().out

    return run


@pytest.fixture
def source(tmp_path):
    save(four_nodes(name="Four"), tmp_path / "four.frlp.json")
    return tmp_path / "four.frlp.json"


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_add_list_and_export(frlp_library, source, tmp_path, name):
    frlp_library("add", source, "--name", name)
    [listed] = json.loads(frlp_library("list", "--json"))
    assert [listed[key] for key in ("name", "nodes", "roads", "trips", "runs")] == [name, 4, 5, 1, 0]
    assert frlp_library("list").startswith(name)
    frlp_library("export", name, tmp_path / "out.frlp.json")
    assert load(tmp_path / "out.frlp.json") == load(f"library:{name}") == replace(load(source), name=name)


def test_a_name_in_use_is_refused(frlp_library, source):
    frlp_library("add", source)
    with pytest.raises(InputError, match="already has a network named 'four'"):
        frlp_library("add", source, "--name", "four")
    with pytest.raises(InputError, match="not blank"):
        frlp_library("add", source, "--name", " ")
    assert len(json.loads(frlp_library("list", "--json"))) == 1


def test_an_unknown_name_is_refused(frlp_library, tmp_path):
    with pytest.raises(InputError, match="no network named 'nothing'"):
        frlp_library("export", "nothing", tmp_path / "out.frlp.json")
