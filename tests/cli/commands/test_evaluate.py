from frlp_desktop.cli.main import main
from frlp_desktop.sources import save
from tests.support import commute, csv_rows


def test_it_gives_the_route_or_the_reason(source, printed):
    command = "evaluate", source, "--deviation", "1.5", "--open", "4"
    (trip,) = printed(*command)["trips"]
    assert (sorted(trip["route"]), trip["stops"], trip["length"]) == (["1", "1", "2", "4"], ["4"], 12)
    (trip,) = printed(*command, "--routing", "symmetric")["trips"]
    assert (trip["served"], trip["reason"]) == (False, "no_station")


def test_it_shows_patterns_and_load(tmp_path, printed, capsys):
    save(commute(), tmp_path / "commute")
    words = ["evaluate", str(tmp_path / "commute"), "--range", "70", "--allowance", "10", "--open", "pump"]
    words += ["--pattern-trips", "3"]
    found = printed(*words, "--output", str(tmp_path / "plan"))
    assert [route["length"] for route in found["trips"][0]["pattern"]] == [30, 20, 20]
    assert found["station_load"] == [{"id": "pump", "name": "", "trips": 1, "visits": 2, "recharged": 140}]
    stations, routes = (csv_rows(tmp_path / "plan" / name) for name in ("stations.csv", "routes.csv"))
    assert (stations[0]["visits"], stations[0]["distance_recharged"]) == ("2", "140")
    assert [(route["volume"], route["stops"]) for route in routes] == [("2", "pump"), ("2", ""), ("2", "")]
    assert main(words) == 0
    assert "3 round trips in turn" in capsys.readouterr().out


def test_stations_are_opened_by_name_and_mapped(tmp_path, capsys, qapp):
    picture = tmp_path / "map.svg"
    assert main(["evaluate", "example:czechia", "--open", "prague", "--output", str(picture)]) == 0
    assert "Prague" in capsys.readouterr().out.partition("Trips. A")[0]
    assert "New station" in picture.read_text("utf-8")
