"""Installs FRLP Desktop as a user would, and tries it under Xvfb. Linux only.

python -m tests.installer.prove dist/NAME.deb        as root: installs it, and removes it afterwards
python -m tests.installer.prove dist/NAME.tar.gz
python -m tests.installer.prove wheel PYTHON         a wheel built from this checkout
python -m tests.installer.prove git PYTHON           pip install git+file://, of the last commit
"""

import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from tests.support import SHARED

CHECKOUT = Path(__file__).parents[2]
NOBODY = 65534  # root could write to a read-only install
SCENARIO = ("--range", "150", "--routing", "symmetric")
OPTIMA = [79.9467, 86.1277, 89.0664]  # California with five stations, at deviations 1, 1.1 and 1.2


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=900, **options)
    assert done.returncode == 0 and "Traceback" not in done.stderr, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout.strip()


def install(what, python, folder, cleanup):
    """Returns the folder of the commands."""
    if what.endswith(".deb"):
        assert not shutil.which("frlp-desktop", path="/usr/bin"), "frlp-desktop is installed already"
        run("apt-get", "install", "-y", Path(what).absolute())
        cleanup.callback(run, "dpkg", "--purge", "frlp-desktop")
        run("desktop-file-validate", "/usr/share/applications/frlp-desktop.desktop")
        kind = run("gio", "info", CHECKOUT / "resources/examples/czechia.frlp.json")
        assert "content-type: application/x-frlp+json" in kind
        assert "frlp-desktop.desktop" in run("gio", "mime", "application/x-frlp+json")
        assert Path("/usr/share/icons/hicolor/scalable/apps/frlp-desktop.svg").exists()
        return Path("/usr/bin")
    if what.endswith(".tar.gz"):
        run("tar", "-xf", what, "-C", folder)
        run("chmod", "-R", "a-w", folder / "frlp-desktop")
        return folder / "frlp-desktop"
    run(python, "-m", "venv", folder / "venv")
    pip, package = folder / "venv/bin/pip", f"git+{CHECKOUT.as_uri()}"
    if what == "wheel":
        run(pip, "wheel", "--no-deps", "--wheel-dir", folder, CHECKOUT)
        [package] = folder.glob("*.whl")
    run(pip, "install", package)
    return folder / "venv/bin"


class User:
    """Has a new home, a bare environment, and another working folder for each command."""

    def __init__(self, commands, home, display, uid):
        self.commands, self.home, self.uid = commands, home, uid
        self.environment = {"HOME": str(home), "PATH": "/usr/bin:/bin", "DISPLAY": display, "LANG": "C.UTF-8"}

    def options(self):
        folder = tempfile.mkdtemp(dir=self.home)
        if self.uid is None:
            return {"cwd": folder, "env": self.environment}
        run("chown", "-R", f"{self.uid}:{self.uid}", self.home)
        return {
            "cwd": folder,
            "env": self.environment,
            "user": self.uid,
            "group": self.uid,
            "extra_groups": [],
        }

    def frlp(self, *words):
        return run(self.commands / "frlp", *words, **self.options())

    def compiled(self):
        return {file: file.stat().st_mtime_ns for file in self.home.rglob("*.nb[ic]")}

    def press(self, title, *keys):
        find = ("xdotool", "search", "--sync", "--onlyvisible", "--name", title)
        run(*find, "windowfocus", "--sync", env=self.environment)
        run("xdotool", "key", *keys, env=self.environment)


def try_it(user):
    """Yields the name of each check that has passed."""
    home, frlp = user.home, user.frlp
    california, five = shutil.copytree(SHARED / "data/california", home / "california"), ("--stations", "5")

    assert "proven best" in frlp("self-test")
    compiled = user.compiled()
    assert compiled
    yield "self-test, first launch"
    assert "proven best" in frlp("self-test")
    assert user.compiled() == compiled
    yield "second launch, nothing compiled"

    def served(*words):
        found = json.loads(frlp(*words, *SCENARIO, *five, "--json"))
        results = found if isinstance(found, list) else [found]
        assert {each["status"] for each in results} == {"optimal"}
        return [round(each["served_percent"], 4) for each in results]

    assert served("solve", california) == OPTIMA[:1]
    yield "California"
    for name in ("california.xlsx", "california.graphml"):
        frlp("convert", california, home / name)
        assert served("solve", home / name) == OPTIMA[:1]
        yield f"import of {name}"

    # Alembic's scripts take an empty file to today's format.
    frlp("library", "add", home / "california.xlsx", "--name", "West")
    assert served("solve", "library:West") == OPTIMA[:1]
    [library] = home.rglob("library.sqlite")
    for record in sorted(CHECKOUT.glob("tests/library/formats/*.sql")):
        for file in library.parent.glob("library.sqlite*"):
            file.unlink()
        with closing(sqlite3.connect(library)) as connection:
            connection.executescript(record.read_text("utf-8"))
        assert "Every field" in frlp("library", "list")
    yield "library: migrated from nothing, and each released format"

    # Without positions, so that it has to be laid out.
    frlp("convert", shutil.copytree(SHARED / "data/massachusetts", home / "east"), home / "east.frlp.json")
    frlp("solve", home / "east.frlp.json", "--range", "40", *five, "--output", home / "report.pdf")
    assert "proven best" in run("pdftotext", home / "report.pdf", "-").lower()
    yield "PDF report"
    assert served("sweep", california, "--deviation", "1,1.1,1.2", "--jobs", "2") == OPTIMA
    yield "sweep in two processes"

    with running(user.commands / "frlp-desktop", home / "east.frlp.json", **user.options()) as window:
        user.press("^east – FRLP", "F1")
        user.press("^Manual", "Escape")
        user.press("^east – FRLP", "ctrl+q")
        assert window.wait(60) == 0
    yield "the window on a file, and the manual"
    assert user.compiled() == compiled
    assert not [file for file in home.rglob("*.log") if file.stat().st_size]
    yield "no error logged, and still nothing compiled"


@contextmanager
def running(*command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


def main(what, python=sys.executable):
    with ExitStack() as cleanup:
        folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="frlp-proof-")))
        folder.chmod(0o755)
        (folder / "home").mkdir()
        commands = install(what, python, folder, cleanup)
        xvfb = ("Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1366x768x24")
        display = cleanup.enter_context(running(*xvfb, stdout=subprocess.PIPE, text=True)).stdout.readline()
        uid = NOBODY if os.geteuid() == 0 and what not in ("wheel", "git") else None
        started = time.monotonic()
        for check in try_it(User(commands, folder / "home", f":{display.strip()}", uid)):
            print(f"ok {time.monotonic() - started:5.1f} s  {check}", flush=True)
            started = time.monotonic()


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3) or not SHARED.is_dir():
        sys.exit(f"{__doc__}\nIt needs the public networks, in ../shared or FRLP_SHARED.")
    main(*sys.argv[1:])
