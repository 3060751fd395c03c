"""Installs FRLP Desktop as a user would, and tries it under Xvfb. Linux only.

python -m tests.installer.prove dist/NAME.deb        as root: installs it, and removes it afterwards
python -m tests.installer.prove dist/NAME.tar.gz
python -m tests.installer.prove wheel PYTHON         a wheel built from this checkout
python -m tests.installer.prove git PYTHON           pip install git+file://, of the last commit
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

from tests.installer.checks import CHECKOUT, try_it
from tests.installer.user import User, run, running
from tests.support import SHARED

NOBODY = 65534  # root could write to a read-only install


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
