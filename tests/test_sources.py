from dataclasses import replace

import pytest

from frlp_desktop import InputError, Status, load, solve, sources
from tests.formats.samples import write


def test_the_default_example_comes_first():
    assert sources.example_names() == [sources.DEFAULT_EXAMPLE, "five-nodes", "four-nodes", "three-nodes"]


@pytest.mark.parametrize(("name", "stations"), [("five-nodes", 2), ("four-nodes", 1), ("three-nodes", 1)])
def test_the_paper_s_figures_are_ready_to_solve(name, stations):
    instance = load(f"example:{name}")
    result = solve(instance, instance.scenario)
    assert (result.served_percent, result.station_count) == (100, stations)


def test_cyclic_routing_visibly_wins_on_the_default_example():
    instance = load(f"example:{sources.DEFAULT_EXAMPLE}")
    cyclic, symmetric = (
        solve(instance, replace(instance.scenario, routing=way)) for way in ("cyclic", "symmetric")
    )
    assert cyclic.status is symmetric.status is Status.OPTIMAL
    assert cyclic.served_percent > symmetric.served_percent + 4
    assert "GeoNames" in instance.notes and "synthetic" in instance.notes


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("example:../x", "the examples are czechia"),
        ("nowhere", "nowhere does not exist"),
        ("", "does not name"),
    ],
)
def test_a_missing_source_is_named(source, message):
    with pytest.raises(InputError, match=message):
        load(source)


def test_doubts_are_logged(tmp_path, caplog):
    load(write(tmp_path, {"edges.csv": "from,to,length\na,b,1\n"}))
    assert "demands.csv" in caplog.text


def test_only_an_ambiguous_file_is_left_to_the_dialog(tmp_path):
    write(tmp_path, {"a.csv": "from;to;length\na;b;1.234\n", "b.csv": "from;to;length\na;b;-1\n"})
    assert sources.read_unless_ambiguous(tmp_path / "a.csv") is None
    with pytest.raises(InputError, match="at least 0"):
        sources.read_unless_ambiguous(tmp_path / "b.csv")
