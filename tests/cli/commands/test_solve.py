import json
import os
import signal
import subprocess
import sys

import pytest

from frlp_desktop.cli.commands import solve as solve_command
from frlp_desktop.cli.main import main
from frlp_desktop.logs import log_file
from frlp_desktop.sources import save
from tests.benchmarks.synthetic import road_network
from tests.formats.samples import write

FILES = {
    "nodes.csv": "id,name\n1,Aš\n2,B\n3,C\n4,D\n",
    "edges.csv": "from,to,length\n1,2,4\n1,3,3\n2,3,3\n1,4,4\n2,4,4\n",
    "demands.csv": "origin,destination,volume\n1,2,5\n",
}
GOAL = ["--range", "12", "--stations", "1"]


@pytest.fixture
def folder(tmp_path):
    return str(write(tmp_path, FILES))


def test_a_csv_folder_is_solved(folder, printed):
    found = printed("solve", folder, *GOAL)
    assert (found["status"], found["served_percent"], found["gap"]) == ("optimal", 100, 0)


def test_flags_override_the_saved_scenario(capsys):
    assert main(["solve", "example:four-nodes", "--stations", "0"]) == 0
    assert capsys.readouterr().out.startswith("0.00 % of traffic served by 0 new stations, proven best.")
    assert main(["solve", "example:four-nodes", "--cover", "max"]) == 0
    assert capsys.readouterr().out.startswith("100 % of traffic served by 1 new station, proven best.")


def test_a_target_out_of_reach_exits_with_1_and_says_why(folder, capsys):
    assert main(["solve", folder, "--range", "2", "--cover", "50"]) == 1
    assert "Aš to B (100 %). Even with every site open" in capsys.readouterr().out
    assert main(["solve", folder, "--range", "2", "--cover", "50", "--json"]) == 1
    printed = json.loads(capsys.readouterr().out)
    assert (printed["status"], printed["reachable_percent"]) == ("infeasible", 0)
    assert printed["unservable"] == [{"origin": "1", "destination": "2", "volume": 5}]


@pytest.mark.parametrize(
    ("changed", "flags", "named"),
    [
        ({"edges.csv": None}, GOAL, ["edges.csv"]),
        ({"demands.csv": "origin,destination,volume\n1,77,5\n"}, GOAL, ["demands.csv", "row 2", "77"]),
        ({"edges.csv": "from,to,length\n1,2,-4\n"}, GOAL, ["edges.csv", "row 2", "length", "-4"]),
        ({"edges.csv": "from,to,length\n1,2,4\n1,3,far\n"}, GOAL, ["edges.csv", "row 3", "length", "far"]),
        ({"demands.csv": "origin,destination,volume\n"}, GOAL, ["demand", "empty"]),
        ({}, [*GOAL, "--deviation", "0.9"], ["deviation", "0.9"]),
        ({}, [*GOAL, "--routing", "round"], ["routing", "cyclic"]),
        ({}, ["--range", "nan", "--stations", "1"], ["range"]),
        ({}, ["--range", "12", "--stations", "1.5"], ["stations", "whole"]),
        ({}, ["--range", "12", "--cover", "101"], ["cover", "101"]),
        ({}, ["--range", "12"], ["--stations"]),
        ({}, ["--stations", "1"], ["--range"]),
        ({}, [*GOAL, "--output", "plan.geojson"], ["position"]),
    ],
)
def test_bad_input_is_named_and_exits_with_2(tmp_path, capsys, changed, flags, named):
    assert main(["solve", str(write(tmp_path, FILES | changed)), *flags]) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    assert [word for word in named if word not in printed.err] == []


def test_a_percentage_given_as_the_deviation_is_pointed_out(source, capsys):
    assert main(["solve", source, "--deviation", "20"]) == 0
    assert "For 20 %, give 1.2" in capsys.readouterr().err


def test_results_go_to_each_output(tmp_path, qapp):
    targets = [tmp_path / "plan.xlsx", tmp_path / "plan.pdf"]
    assert main(["solve", "example:four-nodes", *(f"--output={target}" for target in targets)]) == 0
    assert [target.read_bytes()[:2] for target in targets] == [b"PK", b"%P"]


def test_an_unexpected_error_goes_to_the_log_not_the_screen(monkeypatch, capsys):
    monkeypatch.setattr(solve_command, "load_source", lambda arguments: 1 / 0)
    assert main(["solve", "anything"]) == 3
    assert "Traceback" not in capsys.readouterr().err
    assert "ZeroDivisionError" in log_file().read_text(encoding="utf-8")


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best_plan(tmp_path):
    save(road_network(900, 1500), tmp_path / "hard.frlp.json")
    command = [sys.executable, "-m", "frlp_desktop", "solve", tmp_path / "hard.frlp.json", "--json"]
    # The detour makes the proof so long that it cannot end before the signal comes.
    command += ["--range", "150", "--deviation", "1.2", "--cover", "max", "--time-limit", "300"]
    ours, theirs = os.openpty()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=theirs) as process:
        os.close(theirs)
        shown = b""
        while b"gap" not in shown:
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        printed = json.loads(process.communicate()[0])
    os.close(ours)
    assert (process.returncode, printed["status"], printed["served_percent"]) == (0, "stopped", 100)
    assert printed["bound"] < printed["cost"]
