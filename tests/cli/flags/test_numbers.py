import pytest

from frlp_desktop.cli.main import main


@pytest.mark.parametrize("text", ["12,5", "12.5", "12.500"])
def test_either_decimal_mark_is_read(text, capsys):
    assert main(["sweep", "example:four-nodes", "--stations", "1", "--time-limit", text, "--json"]) == 0
    assert '"time_limit": 12.5' in capsys.readouterr().out


@pytest.mark.parametrize(
    ("command", "budget", "message"),
    [("solve", "1,500", "write 1500 or 1.5"), ("sweep", "100,000", "commas separate values")],
)
def test_an_ambiguous_comma_is_refused(command, budget, message, capsys):
    with pytest.raises(SystemExit, match="2"):
        main([command, "example:four-nodes", "--budget", budget])
    assert message in capsys.readouterr().err


def test_a_list_that_looks_like_one_number_is_pointed_out(capsys):
    assert main(["sweep", "example:four-nodes", "--range", "12,5"]) == 0
    assert "12,5 is read as two values" in capsys.readouterr().err
