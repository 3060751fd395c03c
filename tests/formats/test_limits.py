"""Past a limit, and on damaged files: an instance or a clear error, and nothing else."""

import io
import random
import zipfile
from contextlib import suppress

import pytest

from frlp_desktop import InputError, load
from frlp_desktop.formats import limits
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import TooLargeError
from frlp_desktop.model.stopping import Cancelled
from frlp_desktop.sources import read, save
from tests.formats.network_samples import DRAWN, GMNS, OSMNX, TNTP
from tests.formats.samples import CLEAN, everything, imported, write

BOOK = {"a.xlsx": {"Roads": [["from", "to", "length"], *([n, n + 1, 1] for n in range(9))]}}
SETS = {
    "csv": CLEAN | {"existing.csv": "name,lat,lon\nDom,50.9,6.9\n"},
    "matrix": {"roads.txt": "1\t2\t3,5\n2\t3\t4\n", "od.csv": ";1;2;3\n1;0;1;2\n2;3;0;4\n3;5;6;0\n"},
    "tntp": TNTP,
    "gmns": GMNS,
    "graphml": {"a.graphml": OSMNX},
    "geojson": {"a.geojson": DRAWN},
}
SPLINTERS = [
    *(bytes([byte]) for byte in b"\"',;\t\n\r <>[]{}:-.0 9\x00\xff"),
    *(
        word.encode()
        for word in ["1e999", "NaN", "null", "true", "[]", "{}", "9" * 400, "°", "²", "\ufeff", "Total"]
    ),
]


@pytest.mark.parametrize(
    ("limit", "value", "files"),
    [
        ("FILE_BYTES", 50, CLEAN),
        ("FILES", 2, CLEAN),
        ("UNPACKED_BYTES", 1000, BOOK),
        *(("ROWS", 2, files) for files in (CLEAN, BOOK, TNTP, SETS["graphml"], SETS["geojson"])),
        *(("CELLS", 8, files) for files in (CLEAN, BOOK)),
    ],
)
def test_limits_are_kept(tmp_path, monkeypatch, limit, value, files):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(TooLargeError, match="limit"):
        imported(tmp_path, files)


@pytest.mark.parametrize("depth", [100, 100_000])
@pytest.mark.parametrize(
    ("name", "start", "end"),
    [("a.geojson", "[", "]"), ("a.frlp.json", "[", "]"), ("a.graphml", "<a>", "</a>")],
)
def test_deep_nesting_is_refused(tmp_path, name, start, end, depth):
    with pytest.raises(TooLargeError, match="64 levels of nesting"):
        load(write(tmp_path, {name: start * depth + end * depth}) / name)


def test_xml_entities_are_not_expanded(tmp_path):
    text = OSMNX.replace("<graphml ", '<!DOCTYPE g [<!ENTITY e "101">]><graphml ').replace(
        '"101"', '"&e;"', 2
    )
    with pytest.raises(InputError, match="entities"):
        imported(tmp_path, {"a.graphml": text})


def repacked(path, change):
    """The workbook with `change` applied to its first sheet."""
    content = io.BytesIO()
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(content, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name.endswith("sheet1.xml") else old.read(name))
    return content.getvalue()


def test_xml_entities_in_a_workbook_are_not_expanded(tmp_path):
    def with_entity(sheet):
        return sheet.replace(b"<worksheet", b'<!DOCTYPE w [<!ENTITY e "1">]><worksheet').replace(
            b">1<", b">&e;<"
        )

    with pytest.raises(InputError, match="damaged"):
        imported(tmp_path, {"a.xlsx": repacked(write(tmp_path, BOOK) / "a.xlsx", with_entity)})


def test_an_import_reports_progress_and_can_be_stopped(tmp_path):
    write(tmp_path, {"edges.csv": "from,to,length\n" + "".join(f"{n},{n + 1},1\n" for n in range(9000))})
    fractions = []
    watch = Watch(lambda _, fraction: fractions.append(fraction or 0), lambda: any(fractions))
    with pytest.raises(Cancelled):
        read(tmp_path, watch=watch)
    assert 0 < fractions[-1] < 0.5


def damaged(content, rng):
    for _ in range(rng.choice([1, 1, 2, 5])):
        start = rng.randrange(len(content) + 1)
        end = start + rng.choice([0, 0, 1, 1, 3, 12, 60])
        elsewhere = content[(at := rng.randrange(len(content) + 1)) : at + rng.randrange(40)]
        content = content[:start] + rng.choice([b"", elsewhere, *rng.sample(SPLINTERS, 3)]) + content[end:]
    return content


@pytest.mark.parametrize("kind", [*SETS, "b.frlp.json", "b.geojson", "b.graphml", "b.xlsx", "b"])
def test_fuzzed_files_give_an_instance_or_an_input_error(tmp_path, kind):
    rounds = 40 if kind == "b.xlsx" else 120
    source = write(tmp_path, SETS[kind]) if kind in SETS else tmp_path / kind
    if kind not in SETS:
        save(everything(), source)
    rng, files, accepted = random.Random(kind), sorted(p for p in tmp_path.rglob("*") if p.is_file()), 0
    for _ in range(rounds):
        file = rng.choice(files)
        whole = file.read_bytes()
        file.write_bytes(
            repacked(file, lambda xml: damaged(xml, rng)) if kind == "b.xlsx" else damaged(whole, rng)
        )
        with suppress(InputError):
            read(source, ImportOptions(skip_bad_rows=rng.random() < 0.3))
            accepted += 1
        file.write_bytes(whole)
    assert 0 < accepted < rounds
