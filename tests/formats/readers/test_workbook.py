import datetime
from itertools import zip_longest

import openpyxl
import pytest

from frlp_desktop import InputError, Road, load
from frlp_desktop.formats.options import Role, TableChoice
from tests.formats.samples import RHINE, imported, rows, write

TOWNS = [["Id", "Name", "Lon", "Lat", "Population"], *([n.id, n.name, n.x, n.y, n.weight] for n in RHINE[0])]
ROADS = [
    ["From", "To", "km", "One-way"],
    ["007", 12, 28.5, False],
    ["007", "C", 70.25, True],
    ["C", 12.0, "90"],
]
TRIPS = [["Origin", "Destination", "Flow"], [7, 12, 1500.5], ["C", "007", 20]]
MATRIX = [["Trips a day"], [], [None, "from \\ to", 12, "007"], [None, "007", 1500.5], [None, "C", 0, 20]]


def beside(*tables):
    padded = [
        [[*row, *[None] * (len(table[0]) + 1 - len(row))] for row in [["A title"], *table]]
        for table in tables
    ]
    blanks = [[None] * len(table[0]) for table in padded]
    return [
        [cell for part, blank in zip(parts, blanks, strict=True) for cell in part or blank]
        for parts in zip_longest(*padded)
    ]


@pytest.mark.parametrize(
    "sheets",
    [
        {"Read me": [["Counted in May"]], "Sheet2": TRIPS, "Sheet1": TOWNS, "Sheet3": ROADS, "Empty": []},
        {"All": beside(TOWNS, ROADS, TRIPS)},
        {"All": [*TOWNS, [], ["Roads"], *ROADS, [], [], *TRIPS]},
        {"Towns": TOWNS, "Roads": ROADS, "OD": MATRIX},
    ],
    ids=["sheets", "side by side", "stacked", "matrix"],
)
def test_tables_are_found_wherever_they_are(tmp_path, sheets):
    assert rows(imported(tmp_path, {"book.xlsx": sheets}).instance) == RHINE


def test_zeros_that_only_the_cell_format_shows_are_kept(tmp_path):
    book = openpyxl.Workbook()
    for row in (["from", "to", "length"], [7, 12, 1.234]):
        book.active.append(row)
    book.active["A2"].number_format = "000"
    book.save(tmp_path / "a.xlsx")
    assert load(tmp_path / "a.xlsx").roads == (Road("007", "12", 1.234),)


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("=1+1", "a formula without a saved value"),
        (datetime.date(2024, 5, 1), "a date"),
        ("#N/A", "the spreadsheet error"),
    ],
)
def test_a_cell_without_a_usable_value_is_not_read_as_blank(tmp_path, cell, message):
    towns = [*TOWNS[:3], [*TOWNS[3][:4], cell]]
    with pytest.raises(InputError, match=f"book.xlsx, Towns, row 4: weight is {message}"):
        imported(tmp_path, {"book.xlsx": {"Towns": towns, "Roads": ROADS}})


def test_sheet_range_and_columns_can_be_chosen(tmp_path):
    odd = [
        ["junk"] * 4,
        ["x", "mistä", "pituus", "minne"],
        ["x", "a", 4, "b"],
        ["x", "b", 5, "c"],
        ["end"] * 4,
    ]
    choice = TableChoice(Role.ROADS, sheet="b", cells="B2:D4", columns="from=mistä,length=C,to=3")
    instance = imported(tmp_path, {"book.xlsx": {"A": ROADS, "B": odd}}, [choice]).instance
    assert instance.roads == (Road("a", "b", 4), Road("b", "c", 5))


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.xlsx", b"PK junk", "damaged"),
        ("a.xlsx", b"\xd0\xcf\x11\xe0", "password"),
        ("a.xls", b"", "Save it as .xlsx"),
    ],
)
def test_other_files_get_advice(tmp_path, name, content, message):
    with pytest.raises(InputError, match=message):
        load(write(tmp_path, {name: content}) / name)
