"""What an installed FRLP Desktop must do. Each function yields the name of each check that has passed."""

import gzip
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pyogrio.raw
import shapely

from frlp_desktop import __version__
from frlp_desktop.sources import save
from tests.formats import layer_samples as made
from tests.formats.osm_samples import country
from tests.installer.user import run
from tests.support import SHARED, bypass

CHECKOUT = Path(__file__).parents[2]
FIVE = ("--range", "150", "--routing", "symmetric", "--stations", "5")
OPTIMA = [79.9467, 86.1277, 89.0664]  # California with five stations, at deviations 1, 1.1 and 1.2
# Written by that release: two solves of Czechia in its window, then `frlp sweep` with 1, 2 and 3 stations.
RELEASED_LIBRARY = Path(__file__).with_name("library-0.1.0.sql.gz")


def try_it(user):
    assert __version__ in user.frlp("--version")
    assert "proven best" in user.frlp("self-test")
    compiled = user.compiled()
    assert compiled
    yield "self-test, first launch"
    assert "proven best" in user.frlp("self-test")
    assert user.compiled() == compiled
    yield "second launch, nothing compiled"
    for checks in (public_networks, geodata, capacities, libraries, upgrade):
        yield from checks(user)
    assert user.compiled() == compiled
    assert not [file for file in user.home.rglob("*.log") if file.stat().st_size]
    yield "no error logged, and still nothing compiled"
    assert user.sockets() == {"AF_UNIX"}, user.sockets()  # the display's
    yield "no network socket opened"


def public_networks(user):
    home = user.home
    california = shutil.copytree(SHARED / "data/california", home / "california")
    assert user.served("solve", california, *FIVE) == OPTIMA[:1]
    yield "California"
    for name in ("california.xlsx", "california.graphml"):
        user.frlp("convert", california, home / name)
        assert user.served("solve", home / name, *FIVE) == OPTIMA[:1]
        yield f"import of {name}"
    assert user.served("sweep", california, *FIVE, "--deviation", "1,1.1,1.2", "--jobs", "2") == OPTIMA
    yield "sweep in two processes"

    # Without positions, so that it has to be laid out.
    east = home / "east.frlp.json"
    user.frlp("convert", shutil.copytree(SHARED / "data/massachusetts", home / "east"), east)
    user.frlp("solve", east, "--range", "40", "--stations", "5", "--output", home / "report.pdf")
    assert "proven best" in run("pdftotext", home / "report.pdf", "-").lower()
    yield "PDF report"
    with user.window("^east – FRLP", east):
        user.press("^east – FRLP", "F1")
        user.press("^Manual", "Escape")
    yield "the window on a file, and the manual"


def geodata(user):
    home = user.home
    extract, report = country().write(home / "country.osm.pbf"), home / "country.pdf"
    assert user.served("solve", extract, "--range", "120", "--stations", "3", "--output", report) == [100]
    assert "OpenStreetMap" in run("pdftotext", report, "-")
    yield "an OpenStreetMap extract, to a report"

    # A station between the zones serves the 30 km from 101 to 205, but none the 85 km to 300.
    roads = made.layer(
        home / "roads.gpkg", [made.line((0, 0), (20, 0)), made.line((20, 0), (90, 0))], ref=["A", "B"]
    )
    boxes = [shapely.box(east - 1, 1, east + 1, 3) for east in (5, 35, 90)]
    zones = made.layer(home / "zones.gpkg", boxes, TAZ=[101, 205, 300])
    trips = made.omx(home / "trips.omx", {"taz": [101, 205, 300]}, cars=[[0, 3, 1], [0, 0, 0], [0, 0, 0]])
    plan, goal = home / "plan.gpkg", ("--range", "32", "--stations", "1")
    assert user.served("solve", roads, "--zones", zones, "--trips", trips, *goal, "--output", plan) == [75]
    yield "a GeoPackage in UTM, with zones and an OMX matrix"
    meta, _, stations, _ = pyogrio.raw.read(plan, layer="stations")
    assert meta["crs"] == made.UTM
    [station] = shapely.from_wkb(stations)
    assert station.distance(shapely.Point(made.metres((20, 0)))) < 1
    yield "the plan as a GeoPackage, in the roads' system"


def capacities(user):
    network = user.home / "bypass.frlp.json"
    save(bypass(), network)
    sized = ("--volumes-per", "day", "--vehicle", "consumption=20,power=150", "--sizing", "share=100,stay=30")
    found = user.json("solve", network, *sized)
    assert round(found["served_percent"], 4) == 48
    assert [round(each["stops_a_day"], 4) for each in found["station_sizes"]] == [30, 30]
    yield "capacities, and the stations' sizes"


def libraries(user):
    user.frlp("library", "add", user.home / "california.xlsx", "--name", "West")
    assert user.served("solve", "library:West", *FIVE) == OPTIMA[:1]
    for record in sorted(CHECKOUT.glob("tests/library/formats/*.sql")):
        _replace_library(user, record.read_text("utf-8"))
        assert "Every field" in user.frlp("library", "list")
    yield "library: migrated from nothing, and each released format"


def upgrade(user):
    library = _replace_library(user, gzip.decompress(RELEASED_LIBRARY.read_bytes()).decode())
    queries = _queries_for_all(library)
    before = _answers(library, queries)
    [entry] = user.json("library", "list")
    name = entry["name"]
    assert entry["runs"] == 2
    assert _answers(library, queries) == before
    assert _answers(library.with_name("library-format-0001-backup.sqlite"), queries) == before
    yield "a library of 0.1.0: every row kept, and backed up"

    source, counts = f"library:{name}", ["SELECT count(*) FROM runs", "SELECT count(*) FROM studies"]
    [kept] = _answers(library, ["SELECT served_percent FROM runs ORDER BY id"])
    served = [round(each, 4) for (each,) in kept]
    compared = user.frlp("compare", source, "--runs", "2,1")
    assert all(f"{each:.1f}" in compared or f"{each:.2f}" in compared for each in served[:2]), compared
    held = _answers(library, counts)
    assert user.served("sweep", source, "--stations", "1,2,3", "--resume") == served[2:]
    assert _answers(library, counts) == held
    assert user.served("solve", source, "--stations", "5") == served[:1]
    with user.window(f"^{name} – FRLP", source):
        pass
    yield "its runs compared and solved again, its study resumed, and its window opened"


def _replace_library(user, script):
    [library] = user.home.rglob("library.sqlite")
    for file in library.parent.glob("library*.sqlite*"):
        file.unlink()
    with closing(sqlite3.connect(library)) as connection:
        connection.executescript(script)
    return library


def _queries_for_all(library):
    """They name each column, so a later format gives the same answers if it has lost nothing."""
    listing = """
        SELECT t.name, group_concat('[' || c.name || ']') FROM sqlite_master t, pragma_table_info(t.name) c
        WHERE t.type = 'table' AND t.name NOT IN ('alembic_version', 'sqlite_sequence') GROUP BY t.name
    """
    [tables] = _answers(library, [listing])
    return [f"SELECT {columns} FROM {table} ORDER BY {columns}" for table, columns in tables]


def _answers(library, queries):
    with closing(sqlite3.connect(f"{library.as_uri()}?mode=ro", uri=True)) as connection:
        return [connection.execute(query).fetchall() for query in queries]
