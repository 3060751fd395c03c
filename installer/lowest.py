"""Tests the lowest version of every dependency that pyproject.toml allows, in build/lowest.

python3 -m installer.lowest [pytest arguments]
"""

import os
import re
import subprocess
import sys
import tomllib

from installer.launch import CHECKOUT, Environment, SetUpError


def lowest_versions(project: dict) -> list[str]:
    """Each requirement of the program and of its cluster extra, held to its minimum."""
    pins = []
    for requirement in (*project["dependencies"], *project["optional-dependencies"]["cluster"]):
        found = re.fullmatch(r"([\w.\[\]-]+)[>=]=([\w.]+)(?:,[^;]*)?(;.*)?", requirement)
        if not found:
            raise SetUpError(f"{requirement!r} in pyproject.toml does not begin with its minimum version")
        pins.append(f"{found[1]}=={found[2]}{found[3] or ''}")
    return pins


def run_tests(arguments: list[str]) -> int:
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    environment = Environment(CHECKOUT, "build/lowest", lowest_versions(project))
    environment.prepare({"test"})
    command = [str(environment.python), "-m", "pytest", *arguments]
    return subprocess.run(command, cwd=CHECKOUT, env=os.environ | {"QT_QPA_PLATFORM": "offscreen"}).returncode


if __name__ == "__main__":
    try:
        sys.exit(run_tests(sys.argv[1:]))
    except SetUpError as error:
        sys.exit(f"The lowest versions could not be set up: {error}")
