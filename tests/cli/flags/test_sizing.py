import json

import pytest
from openpyxl import load_workbook

from frlp_desktop import load
from frlp_desktop.cli.main import main
from frlp_desktop.sources import save
from tests.support import two_towns

ONE_WAY = ["--journey", "one-way", "--open", "Ford"]


@pytest.fixture
def towns(tmp_path):
    save(two_towns(), tmp_path / "towns.frlp.json")
    return str(tmp_path / "towns.frlp.json")


def test_evaluate_asks_for_what_is_unknown_and_then_sizes(towns, capsys):
    main(["evaluate", towns, *ONE_WAY])
    assert "what period the volumes are for (--volumes-per)" in capsys.readouterr().out
    flags = "--volumes-per day --vehicle consumption=20,power=16 --sizing share=50,charger-cost=1000,5"
    main(["evaluate", towns, *ONE_WAY, *flags.split(), "--json"])
    (size,) = json.loads(capsys.readouterr().out)["station_sizes"]
    assert list(size.values()) == ["Ford", "", 15, 120, 2, 32, 15.625, 2001]


def test_a_named_vehicle_fills_in_what_other_flags_leave(towns, capsys):
    flags = "--vehicle hydrogen-truck,power=3 --range 100 --stations 3 --volumes-per day --sizing share=100"
    assert main(["solve", towns, *flags.split()]) == 0
    printed = capsys.readouterr().out
    assert "Peak kg/h" in printed and "dispensers with a peak of 360 kg/h" in printed


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--vehicle power=50", "needs consumption="),
        ("--sizing share=120", "share must be"),
        ("--gravity 1 --volumes-per day", "give their total (--gravity-total)"),
    ],
)
def test_what_cannot_be_sized_is_refused(flags, message, capsys):
    assert main(["solve", "example:czechia", *flags.split()]) == 2
    assert message in capsys.readouterr().err


def test_an_estimate_keeps_its_period_until_it_is_made_afresh(tmp_path):
    scaled, again = str(tmp_path / "scaled.xlsx"), str(tmp_path / "again.frlp.json")
    main(["convert", "example:czechia", scaled, "--gravity-total", "1000", "--volumes-per", "week"])
    main(["convert", scaled, again, "--gravity", "2"])
    assert (load(scaled).period, load(again).period) == ("week", "")


def test_the_workbook_opens_on_its_summary_and_holds_no_rounding_dust(tmp_path):
    flags = "--gravity-total 1000 --volumes-per day --vehicle car-charges-at-home --sizing share=10"
    main(["solve", "example:czechia", *flags.split(), "--output", str(tmp_path / "plan.xlsx")])
    book = load_workbook(tmp_path / "plan.xlsx")
    assert (book.sheetnames[0], book.active.title) == ("stations", "summary")
    assert [sheet.title for sheet in book if sheet.sheet_view.tabSelected] == ["summary"]
    assert "as an estimate" in dict(book.active.values)["Sizes"]
    assert {"percent_lost_without", "chargers", "peak_kw"} <= set(next(book["stations"].values))
    values = [value for sheet in book for row in sheet.values for value in row if isinstance(value, float)]
    assert not [value for value in values if 0 < abs(value) < 1e-8]
