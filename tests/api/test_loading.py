import logging

import pytest

import frlp_desktop as frlp
from frlp_desktop.api.loading import OPTIONS
from frlp_desktop.cli.main import main
from tests.formats.samples import LINE, write


def test_the_options_are_the_flags_of_an_import(capsys):
    with pytest.raises(SystemExit):
        main(["convert", "--help-all"])
    flags = [line.split()[0] for line in capsys.readouterr().out.splitlines() if line.startswith("  --")]
    assert sorted(flag[2:].replace("-", "_") for flag in flags) == sorted(OPTIONS)


def test_options_do_what_their_flags_do(tmp_path):
    more = {"od.txt": "x;a;b\n7;A;B\n", "open.csv": "id,kW\nB,150\nC,11\n"}
    folder = write(tmp_path, LINE | more)
    instance = frlp.load(
        folder,
        trips=folder / "od.txt",
        trip_columns="volume,origin,destination",
        existing=["open.csv"],
        where="kW>=50",
        to_unit="m",
        skip_bad_rows=True,
        simplify=None,
    )
    assert instance.demands == (frlp.Demand("A", "B", 7),)
    assert [node.id for node in instance.nodes if node.site is frlp.Site.EXISTING] == ["B"]
    assert (instance.unit, instance.roads[0].length) == ("m", 75_000)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"lenght_unit": "km"}, "no import option 'lenght_unit'. Did you mean length_unit"),
        ({"length_unit": "furlong"}, "length_unit must be one of km, mi, m, ft"),
        ({"gravity": "much"}, "gravity must be a"),
        ({"skip_bad_rows": "no"}, "must be True or False"),
        ({"trips": [("A", "B", 1)]}, "trips must be text, not tuple"),
        ({"trips": "none.csv"}, "there is no file none.csv"),
    ],
)
def test_a_bad_option_is_named(tmp_path, options, message):
    with pytest.raises(frlp.InputError, match=message):
        frlp.load(write(tmp_path, LINE), **options)


def test_doubts_are_logged(tmp_path, caplog):
    with caplog.at_level(logging.WARNING):
        frlp.load(write(tmp_path, LINE), length_unit="ft")
    assert "lengths are said to be in feet" in caplog.text
