import json

import pytest

from frlp_desktop import Scenario
from frlp_desktop.cli.main import main
from frlp_desktop.sources import save
from tests.support import four_nodes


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
