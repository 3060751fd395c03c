import subprocess
import sys
from dataclasses import replace

import pytest

from frlp_desktop import Road, Scenario, solve
from frlp_desktop.cli.main import main
from frlp_desktop.library.access import open_library
from frlp_desktop.sources import save
from tests.support import csv_rows, four_nodes


def kept_studies():
    library = open_library()
    return [study for entry in library.entries() for study in library.studies.of(entry.id)]


def test_a_sweep_prints_each_point_is_kept_and_resumes(source, printed):
    words = "sweep", source, "--stations", "0..2", "--range", "3,12"
    points = printed(*words)
    assert set(points[0]) == {*printed("solve", source), "scenario"}
    found = {
        (each["scenario"]["range"], each["scenario"]["stations"]): each["served_percent"] for each in points
    }
    assert found == {(3, 0): 0, (3, 1): 0, (3, 2): 0, (12, 0): 0, (12, 1): 100, (12, 2): 100}
    [kept], studies = kept_studies(), open_library().studies
    studies.set_point(kept.id, 5, replace(studies.load(kept.id).points[5], result=None))
    assert printed(*words, "--resume")[:5] == points[:5]
    printed(*words, "--no-keep")
    assert [study.solved_count for study in kept_studies()] == [6]


def test_a_failed_point_and_a_damaged_library_lose_no_results(tmp_path, frlp_home, printed):
    instance = four_nodes()
    save(replace(instance, roads=[*instance.roads, Road("3", "4", 1, oneway=True)]), tmp_path / "oneway")
    (frlp_home / "library.sqlite").write_text("not a database" * 100)
    flags = "--range", "12", "--stations", "1", "--routing", "symmetric,cyclic"
    failed, solved = printed("sweep", str(tmp_path / "oneway"), *flags)
    assert (failed["status"], solved["status"]) == ("failed", "optimal") and "two-way" in failed["error"]


def test_compare_takes_two_values_or_two_kept_runs(source, printed):
    found = printed("compare", source, "--stations", "0,1")
    assert (found["only_b"], len(found["gained"]), found["lost"]) == (found["b"]["stations"], 1, [])
    library = open_library()
    for stations in (0, 1):
        library.runs.add(
            library.find("Four").id, four_nodes(), solve(four_nodes(), Scenario(range=12, stations=stations))
        )
    assert printed("compare", "library:Four", "--runs", "1,2")["lost"] == found["gained"]
    assert [study.solved_count for study in kept_studies()] == [2, 2]


def test_the_experiment_takes_a_range_for_each_source(source, printed):
    short, long = printed("experiment", source, source, "--range", "3,12", "--deviation", "1.5")
    assert (short["served"][0]["cyclic"], long["served"][0]["cyclic"], long["serve_all"][0]["cyclic"]) == (
        0,
        100,
        1,
    )


@pytest.mark.parametrize(("target", "start"), [(".", ""), ("results", "results-")])
def test_several_experiments_get_a_folder_each(source, tmp_path, monkeypatch, target, start):
    monkeypatch.chdir(tmp_path)
    assert main(["experiment", source, source, "--deviation", "1.5", "--no-keep", "--output", target]) == 0
    folders = sorted(file.parent.name for file in tmp_path.glob("*/served.csv"))
    assert folders == [f"{start}1-four-frlp", f"{start}2-four-frlp"]


def test_a_rollout_says_its_limit_and_writes_files_without_a_display(source, tmp_path):
    files = {"--output": "phases.csv", "--figure": "curves.svg", "--map": "map.png"}
    flags = [word for flag, name in files.items() for word in (flag, str(tmp_path / name))]
    command = [sys.executable, "-m", "frlp_desktop", "rollout", source, "--stations", "0,1", "--no-keep"]
    command += flags
    assert "not overall" in subprocess.run(command, capture_output=True, text=True, check=True).stdout
    rows = csv_rows(tmp_path / "phases.csv")
    assert [row["served_percent"] for row in rows] == ["0", "100"]
    assert "Free choice" in (tmp_path / "curves.svg").read_text("utf-8")
    assert (tmp_path / "map.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("sweep --stations 1,-2", "at least 0"),
        ("sweep --figure a.bmp", ".png"),
        ("sweep --jobs 0", "jobs must be"),
        ("rollout", "each phase"),
        ("rollout --budget 3,-1", "at least 0"),
        ("compare --stations 1,2,3", "two values"),
        ("compare --runs 1,2", "library:NAME"),
        ("experiment --range 1,2", "one for each source"),
    ],
)
def test_bad_input_is_explained_and_nothing_is_kept(source, capsys, words, message):
    command, *flags = words.split()
    assert main([command, source, *flags]) == 2
    assert message in capsys.readouterr().err and not kept_studies()


def test_a_run_of_values_may_have_a_step(source, printed, capsys):
    points = printed("sweep", source, "--budget", "0..5:2,9", "--no-keep")
    assert [point["scenario"]["budget"] for point in points] == [0, 2, 4, 9]
    with pytest.raises(SystemExit):
        main(["sweep", source, "--budget", "0-1200"])
    assert "such as 1..15 or 0..900:300" in capsys.readouterr().err


def test_names_that_only_repeat_the_ids_are_not_printed(source, capsys):
    assert main(["rollout", source, "--stations", "1", "--deviation", "1.5", "--no-keep"]) == 0
    assert "Phase  Id  Cost" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("line", "texts"),
    [
        ("sweep --range 10,12 --allowance 2", ["Range, km", "extra detour 2 km"]),
        ("compare --range 10,12", ["Range 10 km against range 12 km", "A: range 10 km"]),
        ("rollout --range 12", ["range 12 km"]),
        ("experiment --range 12 --deviation 1", ["Range 12 km"]),
    ],
)
def test_lengths_have_their_unit(line, texts, source, capsys):
    assert main([*line.split(), source, "--stations", "1", "--length-unit", "km", "--no-keep"]) == 0
    out = capsys.readouterr().out
    assert [text for text in texts if text not in out] == []


def test_studies_take_a_vehicle_and_its_sizing_as_a_solve_does(ask):
    flags = "--vehicle long-haul-truck,power=500 --sizing share=10 --speed 80 --json"
    first, second = (each["scenario"] for each in ask(f"sweep --stations 1,2 {flags}"))
    assert (first["journey"], first["vehicle"]["power"], first["sizing"]["share"]) == ("one-way", 500, 10)
    assert first["charge_time"] == pytest.approx(60 * first["vehicle"]["consumption"] / 500)
    assert ask(f"compare --stations 1,2 {flags}")["b"]["scenario"] == second
    served = ask(f"solve --stations 1 {flags}")["served_percent"]
    assert ask(f"rollout --stations 1,1 {flags}")["phases"][0]["served_percent"] == pytest.approx(served)


def test_the_side_without_a_setting_says_so(ask):
    assert "No capacity against capacity 5" in ask("compare --capacity none,5")


def test_a_list_that_starts_below_zero_is_refused_for_that(ask):
    assert "capacity must be at least 0, not -1" in ask("sweep --capacity -1,5", code=2)
