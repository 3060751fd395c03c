import json

import pytest

from frlp_desktop import Scenario
from frlp_desktop.cli.main import main
from frlp_desktop.sources import save
from tests.support import four_nodes, motorway


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "four.frlp.json"
    save(four_nodes(name="Four", scenario=Scenario(range=12, stations=1)), path)
    return str(path)


@pytest.fixture
def printed(capsys):
    """Runs a command, which must succeed, and gives its JSON."""

    def run(*words):
        assert main([*words, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


@pytest.fixture
def ask(tmp_path, capsys):
    """Runs a command on a network, and gives its JSON or all that it prints."""

    def run(line, network=None, code=0):
        save(network or motorway(), tmp_path / "a.frlp.json")
        command, *flags = line.split()
        assert main([command, str(tmp_path / "a.frlp.json"), *flags]) == code
        out, err = capsys.readouterr()
        return json.loads(out) if "--json" in flags else out + err

    return run
