import pytest

from frlp_desktop.model.wording import length_text, one_line, percent_text, searchable


def test_nearly_all_is_never_shown_as_all():
    assert [percent_text(percent) for percent in (99.999, 100)] == ["99.99 %", "100 %"]


@pytest.mark.parametrize(
    ("length", "text"),
    [(0, "0"), (0.123456, "0.1235"), (999.96, "1,000"), (1234.4, "1,234"), (2e7, "20,000,000")],
)
def test_a_length_is_rounded_but_keeps_its_whole_units(length, text):
    assert (length_text(length, ""), length_text(length, "km")) == (text, f"{text} km")


def test_a_line_is_shortened_only_past_its_limit():
    assert [one_line(" two\n\twords ", most) for most in (9, 8)] == ["two words", "two wor…"]


def test_a_search_keeps_other_scripts():
    assert searchable("PLZEŇ Große Αθήνα 東京") == "plzen grosse αθηνα 東京"
