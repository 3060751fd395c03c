"""The manual's commands run, and its links lead somewhere."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from frlp_desktop.cli.main import main
from tests.formats.layer_samples import omx, tee, zones
from tests.formats.osm_samples import country
from tests.formats.samples import write

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
TUTORIAL = ROOT / "docs" / "tutorial.md"
FENCED = re.compile(r"^ *```(\w*)\n(.*?)^ *```", re.MULTILINE | re.DOTALL)

ROADS = [["from", "to", "length"], ["A", "B", 60], ["B", "C", 70], ["C", "A", 90]]
STAND_INS = {
    "roads.xlsx": {"Roads": ROADS},
    "roads.csv": "\n".join(",".join(map(str, row)) for row in ROADS),
    "od.csv": "origin,destination,volume\nA,C,10\n",
    "chargers.csv": "id\nB\n",
    "Dataset_CA_339.xlsx": {"Roads": ROADS, "Nodes": [["id", "population"], ["A", 5], ["B", 2], ["C", 9]]},
}


def blocks(page, language=""):
    return [code for kind, code in FENCED.findall(page.read_text("utf-8")) if language in ("", kind)]


def commands(page):
    lines = "".join(blocks(page)).replace("\\\n", " ").splitlines()
    return [line.strip() for line in lines if line.strip().startswith("frlp ")]


def prose(page):
    return FENCED.sub("", page.read_text("utf-8"))


def anchors(page):
    titles = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def links(page):
    """The file and the anchor of each link that stays in the project."""
    found = (link.partition("#") for link in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", prose(page)))
    return [((page.parent / name).resolve() if name else page, anchor) for name, _, anchor in found]


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def run(line):
    assert main(shlex.split(line, comments=True)[1:]) == 0, line


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    country().write(tmp_path / "region.osm.pbf")
    tee(tmp_path / "roads.shp")
    zones(tmp_path / "zones.shp")
    omx(tmp_path / "demand.omx", {"taz": [101, 205]}, car=[[0, 9], [4, 0]], van=[[0, 1], [0, 0]])
    monkeypatch.chdir(write(tmp_path, STAND_INS))


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page) and page != TUTORIAL], ids=name_of)
def test_the_commands_of_a_page_run_in_order(page, scratch, qapp):
    for line in commands(page):
        if "../shared" not in line and "--scheduler" not in line:
            run(line)


@pytest.mark.parametrize("line", [line for page in PAGES for line in commands(page) if "../shared" in line])
def test_the_commands_on_public_networks_run(line, scratch, shared):
    # Other tests prove these results; here a wide gap keeps the large network quick.
    limit = " --gap 1" if line.startswith("frlp experiment") else ""
    run(line.replace("../shared", shlex.quote(shared.resolve().as_posix())) + limit)


def test_the_tutorial_gives_its_figures(tmp_path, monkeypatch, shared, capsys, qapp):
    [extract] = (shared / "formats" / "osm" / "djibouti").glob("*.pbf")
    shutil.copyfile(extract, tmp_path / "Djibouti.osm.pbf")
    monkeypatch.chdir(tmp_path)
    [line] = commands(TUTORIAL)
    run(line.partition(" --corridor")[0])
    run(line)
    printed = "".join(capsys.readouterr())
    for figure in ("288 trips", "25 towns", "99.79 %", "94.35 %", "15 chargers", "1.5 MW"):
        assert figure in prose(TUTORIAL)
        assert figure in printed
    assert Path("report.pdf").stat().st_size


def test_the_python_example_runs(scratch, capsys, qapp):
    (code,) = blocks(ROOT / "docs" / "python.md", "python")
    exec(code, {})
    assert "of traffic served by 2 new stations, proven best." in capsys.readouterr().out
    assert all(Path(name).stat().st_size for name in re.findall(r'frlp\.save\(\w+, "(.+?)"', code))


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_and_anchors_resolve(page):
    for target, anchor in links(page):
        assert target.exists()
        assert not anchor or anchor in anchors(target), target


def test_every_page_and_picture_is_linked_from_another_page():
    linked = {target for page in PAGES for target, _ in links(page) if target != page}
    assert {file.resolve() for file in (ROOT / "docs").rglob("[!.]*.*")} <= linked
