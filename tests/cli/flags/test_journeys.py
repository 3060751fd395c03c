import pytest

from frlp_desktop.cli.main import main
from frlp_desktop.sources import save
from tests.support import csv_rows, two_towns

BY_TIME = ["--detour-by", "time", "--speed", "80", "--allowance", "70", "--stop-time", "5"]


@pytest.fixture
def source(tmp_path):
    save(two_towns(), tmp_path / "towns.frlp.json")
    return str(tmp_path / "towns.frlp.json")


def test_a_sweep_gives_each_journey_the_settings_that_it_uses(source, printed):
    points = printed(
        "sweep", source, "--journey", "repeated,round-trip", "--start-charge", "30,100", "--no-keep"
    )
    found = [(each["scenario"]["journey"], each["scenario"]["start_charge"]) for each in points]
    assert found == [("repeated", 100), ("round-trip", 30), ("round-trip", 100)]
    assert [round(each["served_anyway_percent"]) for each in points] == [0, 0, 67]


def test_a_sweep_pairs_time_with_cyclic_routing_only(source, printed):
    lists = ["--detour-by", "distance,time", "--routing", "symmetric,cyclic", "--speed", "80"]
    found = [each["scenario"] for each in printed("sweep", source, *lists, "--no-keep")]
    assert [(each["routing"], each["speed"]) for each in found] == [
        ("symmetric", None),
        ("cyclic", None),
        ("cyclic", 80),
    ]


def test_a_comparison_of_a_charge_at_the_destination(source, printed):
    flags = ["--journey", "round-trip", "--range", "250", "--stations", "0", "--no-keep"]
    found = printed("compare", source, *flags, "--destination-charge", "no,yes")
    assert len(found["gained"]) == 2 and found["b"]["served_anyway_percent"] == 100


def test_each_phase_wins_a_share_of_what_needed_a_station_at_first(source, printed):
    phases = printed("rollout", source, "--journey", "round-trip", "--stations", "1,1", "--no-keep")["phases"]
    assert [each["won_percent"] for each in phases] == pytest.approx([50, 100])


@pytest.mark.parametrize(
    ("words", "said"),
    [
        *(
            (f"{command} --end-charge 0", "--end-charge")
            for command in ("solve", "evaluate --open Mill", "sweep", "experiment", "bounds")
        ),
        ("compare --journey repeated,one-way --destination-charge", "--destination-charge"),
        ("rollout --stations 1,1 --breaks 45/270", "--breaks"),
        ("sweep --journey one-way,round-trip --pattern-trips 2", "--pattern-trips"),
        ("sweep --journey one-way --start-charge 50,101", "start charge must be a percentage"),
        ("sweep --detour-by time --routing fixed", "needs cyclic routing"),
        ("experiment --journey one-way", "--journey"),
        ("experiment --detour-by time --speed 80", "--detour-by distance"),
        ("bounds --journey round-trip", "only for the paper's model"),
    ],
)
def test_what_cannot_apply_is_refused_by_name(source, capsys, words, said):
    command, *flags = words.split()
    assert main([command, source, *flags]) == 2
    assert said in capsys.readouterr().err


def test_the_tables_of_a_timed_haul(source, tmp_path):
    flags = ["--journey", "one-way", "--end-charge", "10", *BY_TIME, "--charge-time", "0.5"]
    assert main(["evaluate", source, "--open", "Ford", *flags, "--output", str(tmp_path / "out")]) == 0
    trips, routes, halts, summary = (
        csv_rows(tmp_path / "out" / f"{name}.csv") for name in ("trips", "routes", "halts", "summary")
    )
    assert [float(trips[0][key]) for key in ("shortest_way", "minutes_counted")] == [240, 215]
    assert [(float(each["longest_stretch"]), each["way_back"]) for each in routes[::2]] == [
        (160, ""),
        (40, ""),
        (40, ""),
    ]
    stop = [
        float(halts[1][key]) for key in ("charge_on_arrival", "charge_on_leaving", "arrives_at", "leaves_at")
    ]
    assert (halts[1]["id"], stop) == ("Ford", [20, 50, 120, 155])
    said = {row["item"]: row["value"] for row in summary}
    assert said["Journey"] == "One way: leaves with 100 %, arrives with at least 10 %"
    assert said["A stop takes"] == "5 min, and filling up at 50 min for 100 km"
