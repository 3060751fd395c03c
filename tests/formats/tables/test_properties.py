"""Seeded properties of our own parsers. FRLP_FUZZ multiplies the rounds."""

import math
import os
import random
from contextlib import suppress

import pytest

from frlp_desktop import InputError
from frlp_desktop.formats.options import ImportOptions, Question, Role, TableChoice
from frlp_desktop.formats.tables import values
from frlp_desktop.formats.tables.vocabulary import EXTRAS, SYNONYMS
from frlp_desktop.model.network.doubts import doubt_texts
from frlp_desktop.sources import read
from tests.formats.network_samples import TNTP
from tests.formats.samples import LINE, imported, write
from tests.support import random_instance

ROUNDS = int(os.environ.get("FRLP_FUZZ", "1"))
HEADERS = [
    *(
        word
        for fields in (*SYNONYMS.values(), *EXTRAS.values())
        for words in fields.values()
        for word in words.split()[:2]
    ),
    *(
        "",
        "type",
        "node_type",
        "Status",
        "Fuel Type Code",
        "allowed_uses",
        "o_zone_id",
        "d_zone_id",
        "code1",
        "code2",
    ),
    *("WKT", "time (h)", "length (ft)", "Total", "destinatio", "setting"),
]
CELLS = [
    *(
        "A",
        "B",
        "C",
        "D",
        "Ashby",
        "1",
        "2",
        "3",
        "0",
        "-1",
        "1.0",
        "007",
        "10.5",
        "50",
        "1,5",
        "1.234",
        "",
        "",
        " ",
    ),
    *(
        "NaN",
        "n/a",
        "-",
        "1e308",
        "1e999",
        "1e-320",
        "9" * 400,
        "٣",
        "²",
        "1:30",
        "50 mph",
        "300+45",
        "Total",
        '"',
    ),
    *(
        "[10,50]",
        "POINT (10 50)",
        "50°N",
        "50.0, 10.0",
        "yes",
        "existing",
        "SITE",
        "STATION",
        "centroid",
        "planned",
    ),
    *("ELEC", "CNG", "walk", "\r", "\n", "\x00", "é"),
]
CHOICES = {
    "skip_bad_rows": True,
    "fill_lengths": True,
    "add_missing_nodes": True,
    "motor_roads_only": True,
    "direction": "one-way",
    "positions": "lonlat",
    "decimal": "comma",
    "length_unit": "ft",
    "to_unit": "km",
    "simplify": 50,
    "where": ("nodes:B!=1",),
    "map_values": ("existing:A:1=B",),
}


def spelt(number, mark, grouping, rng):
    text = f"{number:,.{rng.randrange(5)}f}"
    return text.translate({ord(","): grouping, ord("."): mark}), float(text.replace(",", ""))


@pytest.mark.parametrize(("mark", "groupings"), [(".", ["", ",", " ", "'"]), (",", ["", ".", " ", "\u202f"])])
def test_a_number_is_read_rightly_or_asked_about(mark, groupings):
    rng = random.Random(mark)
    for _ in range(1500 * ROUNDS):
        text, number = spelt(rng.uniform(-1, 1) * 10 ** rng.randrange(9), mark, rng.choice(groupings), rng)
        assert values.parse_number(text, "n", "point" if mark == "." else "comma") == number
        with suppress(Question):
            assert values.parse_number(text, "n", "") == number


def test_any_cell_gives_a_value_or_an_input_error():
    rng = random.Random(1)
    parsers = [values.parse_angle, values.parse_position, values.parse_direction, values.parse_site]

    def number(cell, field):
        return values.parse_number(cell, field, rng.choice(["", "point", "comma"]))

    for _ in range(3000 * ROUNDS):
        text = "".join(rng.choices([*"0123456789.,. ,-+eE'°′″NSEW:;()[]/", *CELLS], k=rng.randrange(8)))
        for parse in (*parsers, number):
            with suppress(InputError):
                value = parse(text, "lon")
                assert not isinstance(value, float) or not math.isnan(value)
        for parse_pace in (values.parse_time, values.parse_speed):
            with suppress(InputError):
                assert 0 <= parse_pace(text, "time", number)[0] < math.inf


@pytest.mark.parametrize("seed", range(20))
def test_the_order_of_columns_and_the_way_of_saving_change_nothing(tmp_path, seed):
    rng = random.Random(seed)
    instance = random_instance(rng)
    delimiter, mark = rng.choice([(",", "."), (";", ","), ("\t", "."), ("|", ",")])

    def saved(header, rows):
        order = rng.sample(range(len(header) + 1), len(header) + 1)
        lines = [[*map(rng.choice([str.upper, str.title]), header), "remark"]]
        lines += [
            [f"{cell:.6f}".replace(".", mark) if type(cell) is float else cell for cell in (*row, "ok")]
            for row in rows
        ]
        text = rng.choice(["\n", "\r\n"]).join(delimiter.join(line[at] for at in order) for line in lines)
        return text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))

    roads = [(road.start, road.end, round(road.length, 6)) for road in instance.roads]
    trips = [(trip.origin, trip.destination, round(trip.volume, 6)) for trip in instance.demands]
    trips = [trip for trip in trips if {end for road in roads for end in road[:2]}.issuperset(trip[:2])]
    files = {
        "edges.csv": saved(["from", "to", "length"], roads),
        "trips.csv": saved(["from", "to", "flow"], trips),
    }
    found = imported(tmp_path, files).instance
    assert {(*sorted((r.start, r.end)), r.length) for r in found.roads} == {
        (*sorted(r[:2]), r[2]) for r in roads
    }
    assert [(trip.origin, trip.destination, trip.volume) for trip in found.demands] == trips


def garbled(text, rng):
    rows = [line.split(",") for line in text.splitlines()]
    for _ in range(rng.randrange(4)):
        pool, at = rng.sample(CELLS, rng.randint(1, 3)), rng.randrange(len(rows[0]) + 1)
        for number, row in enumerate(rows):
            row.insert(at, rng.choice(pool if number else HEADERS))
    for _ in range(rng.choice([0, 0, 1, 3])):
        row = rng.choice(rows)
        row[rng.randrange(len(row))] = rng.choice(HEADERS if row is rows[0] else CELLS)
    delimiter = rng.choice(";;;\t,")
    return "\n".join(map(delimiter.join, rows[rng.choice([0] * 8 + [1, 9]) :]))


def some_options(rng):
    return ImportOptions(**{name: value for name, value in CHOICES.items() if rng.random() < 0.12})


def test_any_tables_give_an_instance_or_an_input_error(tmp_path):
    rng, accepted, rounds = random.Random(ROUNDS), 0, 150 * ROUNDS
    clean = LINE | {"existing.csv": "name,lon,lat\nx,10,50\ny,12.1,50\n", "other.csv": "id,x\nA,1\n"}
    for _ in range(rounds):
        write(
            tmp_path,
            {name: garbled(text, rng) if rng.random() < 0.4 else text for name, text in clean.items()},
        )
        named = [TableChoice(rng.choice(list(Role)).kind, tmp_path / rng.choice(list(clean)))]
        with suppress(InputError):
            doubt_texts(read(tmp_path, some_options(rng), named[: rng.random() < 0.15]).instance)
            accepted += 1
    assert rounds / 10 < accepted < rounds


def test_any_tntp_gives_an_instance_or_an_input_error(tmp_path):
    rng, accepted, rounds = random.Random(ROUNDS), 0, 150 * ROUNDS
    for _ in range(rounds):
        name = rng.choice(list(TNTP))
        words = TNTP[name].replace("\t", " \t ").replace("\n", " \n ").split(" ")
        for _ in range(rng.randint(1, 3)):
            words[rng.randrange(len(words))] = rng.choice([*CELLS, "~", ";", ":", "<", "Origin", "99999999"])
        with suppress(InputError):
            read(write(tmp_path, TNTP | {name: " ".join(words)}), some_options(rng))
            accepted += 1
    assert rounds / 10 < accepted < rounds
