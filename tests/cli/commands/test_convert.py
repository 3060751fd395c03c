from dataclasses import fields

import pytest

from frlp_desktop import Demand, Road, Site, load
from frlp_desktop.cli.flags.source import add_source_arguments
from frlp_desktop.cli.main import main
from frlp_desktop.cli.parser import Help, Parser
from frlp_desktop.formats.options import ImportOptions
from tests.formats.samples import CLEAN, RHINE, rows, write


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def converted(*words):
    assert main(["convert", words[0], "out.frlp.json", *words[1:]]) == 0
    return load("out.frlp.json")


def test_every_option_has_a_flag():
    parser = Parser("frlp", Help("", []), ["--help-all"])
    add_source_arguments(parser)
    assert all(f"--{field.name.replace('_', '-')}" in parser.format_help() for field in fields(ImportOptions))


def test_the_report_goes_to_stderr(tmp_path, capsys):
    assert rows(converted(str(write(tmp_path, CLEAN)))) == RHINE
    out, err = capsys.readouterr()
    assert out == "Wrote out.frlp.json: 3 nodes, 3 roads, 2 trips\n"
    assert "Read: edges.csv: 3 roads" in err


def test_a_question_names_its_flag_and_nothing_is_written(tmp_path, capsys):
    write(tmp_path, {"a.csv": "from;to;km\na;b;1.500\n"})
    assert main(["convert", "a.csv", "out.frlp.json"]) == 2
    assert "--decimal" in capsys.readouterr().err
    assert not (tmp_path / "out.frlp.json").exists()
    assert converted("a.csv", "--decimal", "comma").roads == (Road("a", "b", 1500),)


def test_tables_and_columns_by_flag(tmp_path):
    sheets = {"Data": [[9, 9, 9, 9], [1, 5, 10, 20], [2, 7, 20, 30]], "2030": [["a", "b", "n"], [10, 30, 4]]}
    write(tmp_path, {"me@work.xlsx": sheets, "towns.txt": "10 2\n20 0\n30 3\n"})
    instance = converted(
        *["me@work.xlsx", "--roads", "@Data@A2:D3", "--road-columns", "id,length,from,to"],
        *["--trips", "me@work.xlsx@2030", "--trip-columns", "volume=n"],
        *["--nodes", "towns.txt", "--node-columns", "id,cost"],
    )
    assert instance.roads == (Road("10", "20", 5), Road("20", "30", 7))
    assert instance.demands == (Demand("10", "30", 4),)
    assert [node.cost for node in instance.nodes] == [2, 0, 3]


def test_trips_and_stations_are_added_to_any_source(tmp_path):
    write(tmp_path, {"more.csv": "from,to,trips\n3,4,2\n", "list.txt": "4\n"})
    added = converted("example:four-nodes", "--add-trips", "more.csv", "--existing", "list.txt")
    assert added.demands == (Demand("1", "2"), Demand("3", "4", 2))
    assert added.nodes[3].site is Site.EXISTING and added.scenario.range == 12
    assert converted("example:four-nodes", "--trips", "more.csv").demands == (Demand("3", "4", 2),)


def test_solve_takes_the_same_flags(tmp_path, printed, capsys):
    write(tmp_path, CLEAN | {"demands.csv": None})
    assert main(["solve", ".", "--range", "300", "--stations", "1"]) == 2
    assert "demands.csv" in capsys.readouterr().err
    assert (
        printed("solve", ".", "--gravity", "1", "--range", "300", "--stations", "2")["served_percent"] == 100
    )
