"""What programs may have been written against. Add to these lists; never take from them."""

import inspect

import pytest

import frlp_desktop
from frlp_desktop.cli.main import main

PARAMETERS = {
    "load": "source",
    "solve": "instance scenario on_event stop memory",
    "evaluate": "instance scenario stations",
    "Node": "id name x y weight cost site",
    "Road": "start end length oneway",
    "Demand": "origin destination volume range",
    "Instance": "nodes roads demands name unit geographic notes",
    "Scenario": "range deviation routing stations budget cover time_limit gap objective allowance",
    "Phase": "seconds text",
    "PlanFound": "seconds stations served_percent cost",
    "Progress": "seconds best bound gap cuts search_nodes",
    "CutsAdded": "seconds cuts total",
}
OTHER_NAMES = "InputError Result Routing Site SolverMemory Status"
DRIVING = "range deviation allowance routing objective pattern-trips"
SOLVING = f"{DRIVING} stations budget cover time-limit gap textbook json"
FLAGS = {
    "solve": f"{SOLVING} output",
    "evaluate": f"{DRIVING} open json output",
    "sweep": f"{SOLVING} output figure map jobs scheduler resume no-keep",
    "bounds": "range deviation routing stations budget cover json route routes",
    "convert": "nodes roads trips existing add-trips encoding delimiter decimal simplify gravity",
}


def test_the_public_names_are_these():
    assert sorted(frlp_desktop.__all__) == sorted([*PARAMETERS, *OTHER_NAMES.split()])


@pytest.mark.parametrize("name", PARAMETERS)
def test_parameters_keep_their_names_and_order(name):
    promised = PARAMETERS[name].split()
    assert list(inspect.signature(getattr(frlp_desktop, name)).parameters)[: len(promised)] == promised


@pytest.mark.parametrize("command", FLAGS)
def test_commands_keep_their_flags(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    offered = capsys.readouterr().out.split()
    assert [flag for flag in FLAGS[command].split() if f"--{flag}" not in offered] == []
