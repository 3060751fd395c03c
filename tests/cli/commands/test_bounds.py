import json

import pytest

from frlp_desktop.cli.main import main

FIVE = ["bounds", "example:five-nodes"]


def test_bounds_of_a_share_and_of_a_cost(printed, capsys):
    expected = {"disaggregated": 100, "aggregated": 50, "tight": 50, "optimum": 0}
    assert printed(*FIVE, "--stations", "1") == pytest.approx(expected)
    assert main(FIVE) == 0
    assert capsys.readouterr().out.splitlines()[-1].split() == ["optimum", "cost", "2"]


def test_explicit_routes_from_a_flag_or_a_file(printed, capsys, tmp_path):
    file = tmp_path / "routes.txt"
    file.write_text("1,2,3,4,5\n")
    for flags in (["--route", "1,2,3,4,5"], ["--routes", str(file)]):
        assert printed(*FIVE, "--stations", "1", *flags)["disaggregated"] == pytest.approx(50)
    assert main([*FIVE, "--routes", str(tmp_path / "missing.txt")]) == 2
    assert "missing.txt" in capsys.readouterr().err


def test_a_share_out_of_reach(capsys):
    assert main([*FIVE, "--range", "1", "--cover", "50", "--json"]) == 1
    printed = capsys.readouterr()
    assert json.loads(printed.out)["optimum"] is None and "Out of reach" in printed.err


def test_a_refusal_names_a_command_that_works(capsys):
    assert main(["bounds", "example:czechia"]) == 2
    assert main(capsys.readouterr().err.split("try: frlp ")[1].split()) == 0
