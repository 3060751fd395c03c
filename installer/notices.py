"""The licence notices of what a frozen build carries."""

import os
import re
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from importlib.metadata import distributions
from pathlib import Path

from frlp_desktop.places import resource

# The Qt and SCIP wheels lack their licences' texts. Debian has them here.
TEXTS = Path(os.environ.get("FRLP_LICENCE_TEXTS", "/usr/share/common-licenses"))
_NEEDED_TEXTS = ("LGPL-3", "GPL-3", "LGPL-2.1", "Apache-2.0")
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)


def write_notices(target: Path, carried: list[Path]) -> None:
    files = {file.resolve() for file in carried}
    sections = [
        ("FRLP Desktop: third-party notices", _read(resource("credits.md"))),
        (f"Python {sys.version.split()[0]}", _python_licence()),
        *sorted(_packages(files), key=lambda section: section[0].lower()),
        *_system_libraries(files),
        *((name, _read(TEXTS / name)) for name in _NEEDED_TEXTS),
    ]
    rule = "=" * 78
    target.write_text("".join(f"{rule}\n{title}\n{rule}\n\n{text}\n\n" for title, text in sections), "utf-8")


def _read(file: Path) -> str:
    return file.read_text("utf-8", errors="replace").strip()


def _python_licence() -> str:
    places = (Path(folder, "LICENSE.txt") for folder in (sysconfig.get_path("stdlib"), sys.base_prefix))
    return _read(next(filter(Path.exists, places)))


def _packages(carried: set[Path]) -> Iterator[tuple[str, str]]:
    for package in distributions():
        files = [Path(file.locate()).resolve() for file in package.files or ()]
        # PyInstaller's loader becomes part of the executable, which is made later.
        if package.name == "pyinstaller" or not carried.isdisjoint(files):
            stated = package.metadata.get_all("License-Expression") or package.metadata.get_all("License", [])
            texts = [
                _read(file)
                for file in files
                if _LICENCE_FILE.search(file.name) and file.suffix not in (".py", ".pyc")
            ]
            yield f"{package.name} {package.version}", "\n\n".join(texts or stated)


def _system_libraries(carried: set[Path]) -> Iterator[tuple[str, str]]:
    if not Path("/var/lib/dpkg").is_dir():
        return
    # By their last two parts, since dpkg may know /usr/lib as /lib.
    patterns = [f"*/{file.parent.name}/{file.name}" for file in carried if file.is_relative_to("/usr/lib")]
    owners = subprocess.run(["dpkg-query", "--search", *patterns], capture_output=True, text=True).stdout
    for name in sorted(set(re.findall(r"^([a-z0-9.+-]+):", owners, re.MULTILINE))):
        yield name, _read(Path("/usr/share/doc", name, "copyright"))
