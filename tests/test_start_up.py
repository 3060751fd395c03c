"""Heavy packages are loaded only by the work that needs them."""

import subprocess
import sys

import pytest

from frlp_desktop.library.access import open_library
from tests.formats.samples import CLEAN, write

HEAVY = {"PySide6", "alembic", "networkx", "numba", "openpyxl", "pyscipopt", "scipy.sparse", "sqlalchemy"}
HEAVY |= {"h5py", "osmium", "pyogrio", "pyproj", "shapely"}
SOLVER = {"numba", "pyscipopt"}


def loaded_by(script, *words):
    script += "\nimport sys; print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", script, *words], capture_output=True, text=True, check=True)
    return HEAVY.intersection(run.stdout.splitlines()[-1].split())


@pytest.mark.parametrize(
    ("line", "needed"),
    [
        ("solve --help", set()),
        ("convert FOLDER FOLDER/a.frlp.json", set()),
        ("solve FOLDER --range 300 --stations 1", SOLVER),
        ("library list", {"sqlalchemy"}),
    ],
)
def test_a_command_loads_what_it_needs(tmp_path, line, needed):
    open_library()  # making one does need Alembic
    script = """
import contextlib
from frlp_desktop.cli.main import main
with contextlib.suppress(SystemExit):
    assert main() == 0
"""
    folder = str(write(tmp_path, CLEAN))
    assert loaded_by(script, *(word.replace("FOLDER", folder) for word in line.split())) == needed


def test_the_window_opens_without_the_libraries_of_geography_and_plots():
    script = """
import sys
from frlp_desktop.ui.app import running_window
with running_window() as window:
    window.open_source("example:czechia")
    window.show_panel("progress")
    window.show_panel("library")
    window.show()
    window.grab()
    assert not {"h5py", "pyogrio", "pyproj", "pyqtgraph", "shapely"}.intersection(sys.modules)
"""
    assert "PySide6" in loaded_by(script)


def test_the_python_interface_loads_only_the_solver():
    script = """
import frlp_desktop as frlp
instance = frlp.load("example:five-nodes")
result = frlp.solve(instance, instance.scenario)
assert frlp.evaluate(instance, instance.scenario, result.stations).served_percent == result.served_percent
"""
    assert loaded_by(script) == SOLVER
