"""Sets up FRLP Desktop in this checkout's .venv, when needed, and starts it.

  python3 installer/launch.py [frlp arguments]             open the window, or run a command
  python3 installer/launch.py --test [pytest arguments]    run the tests, without a display
  python3 installer/launch.py --develop                    only set up, with the test and lint tools

Put --yes first to install missing system libraries without being asked.
"""

# Standard library only, in syntax that old Pythons can read as far as the version check.
import hashlib
import json
import os
import signal
import subprocess
import sys
import venv
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(
        "FRLP Desktop needs Python 3.11 or later, and this is Python " + sys.version.split()[0] + ".\n"
        "Install a newer one, from python.org or your system's packages, and run this command with it."
    )

CHECKOUT = Path(__file__).resolve().parents[1]


class SetUpError(Exception):
    pass


class Environment:
    """The checkout's virtual environment, with a record of what was installed into it."""

    def __init__(self, checkout: Path, folder: str = ".venv", pins: Sequence[str] = ()) -> None:
        self.checkout = checkout
        self._pins = pins
        self.folder = checkout / folder
        self.python = self.folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
        self._record = self.folder / "frlp-installed.json"

    def prepare(self, extras: set[str]) -> None:
        # An editable install points at the checkout, so moving that needs a new install too.
        project = (self.checkout / "pyproject.toml").read_bytes() + os.fsencode(self.checkout)
        fingerprint = hashlib.sha256(project).hexdigest()
        usable = self._succeeds("-c", "import sys; sys.exit(sys.version_info < (3, 11))")
        installed = self._installed() if usable else {}
        earlier_extras = set(installed.get("extras", ()))
        if installed.get("fingerprint") == fingerprint and extras <= earlier_extras:
            return
        say(f"Setting up FRLP Desktop in {self.folder}. The first time takes a few minutes.")
        if not usable:
            self._create()
        wanted = sorted(extras | earlier_extras)
        self._record.unlink(missing_ok=True)
        self._install(wanted)
        self._record.write_text(json.dumps({"fingerprint": fingerprint, "extras": wanted}))

    def _installed(self) -> dict:
        try:
            return json.loads(self._record.read_text())
        except (OSError, ValueError):
            return {}

    def _succeeds(self, *arguments: str) -> bool:
        try:
            return subprocess.run([self.python, *arguments], capture_output=True).returncode == 0
        except OSError:
            return False

    def _create(self) -> None:
        # Debian leaves ensurepip out of its Python; the system's own pip then does the installing.
        with_pip = find_spec("ensurepip") is not None
        venv.create(self.folder, clear=True, symlinks=sys.platform != "win32", with_pip=with_pip)

    def _install(self, extras: list[str]) -> None:
        if self._succeeds("-m", "pip", "--version"):
            pip = [str(self.python), "-m", "pip"]
        elif find_spec("pip"):
            pip = [sys.executable, "-m", "pip", "--python", str(self.python)]
        else:
            raise SetUpError("this Python has no pip. On Debian and Ubuntu, install python3-venv.")
        target = f".[{','.join(extras)}]" if extras else "."
        command = [*pip, "install", "--disable-pip-version-check", "--editable", target, *self._pins]
        # Standard output is kept for the results of the command that follows.
        if subprocess.run(command, cwd=self.checkout, stdout=sys.stderr).returncode:
            raise SetUpError("pip failed, for the reason above. Setting up needs a network connection.")


def provide_system_libraries(python: Path, platforms: list[str], agreed: bool) -> bool:
    """Whether Qt has all it needs, after offering to install what it lacks."""
    if sys.platform != "linux":
        return True
    missing = _missing_libraries(python, platforms)
    if not missing["explanation"]:
        return True
    say(missing["explanation"])
    if not missing["commands"] or not (agreed or _user_agrees()):
        return False
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    for command in missing["commands"]:
        # The check below is the judge: a refresh of the package lists may fail in part and still do.
        try:
            subprocess.run(command, stdout=sys.stderr, env=environment)
        except OSError:
            say(f"{command[0]} is not available. Ask an administrator to run the command above.")
            return False
    still_missing = _missing_libraries(python, platforms)["explanation"]
    if still_missing:
        say(f"That did not install everything. {still_missing}")
    return not still_missing


def _missing_libraries(python: Path, platforms: list[str]) -> dict:
    command = [str(python), "-m", "frlp_desktop.ui.system.libraries", *platforms]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def _user_agrees() -> bool:
    if not sys.stdin or not sys.stdin.isatty():
        say("Run that command, or start the launcher with --yes as its first argument to have it run.")
        return False
    print("Run that now? [Y/n] ", end="", file=sys.stderr, flush=True)
    return sys.stdin.readline().lower() in ("\n", "y\n", "yes\n")


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def hand_over(command: list[str]) -> int:
    if sys.platform != "win32":
        os.execv(command[0], command)
    # Windows has no true exec. Ctrl+C reaches the child too, which decides what it means.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.run(command).returncode


def launch(arguments: list[str]) -> int:
    agreed = arguments[:1] == ["--yes"]
    arguments = arguments[1:] if agreed else arguments
    environment = Environment(CHECKOUT)
    python = environment.python
    if arguments == ["--develop"]:
        environment.prepare({"test", "lint"})
        return 0 if provide_system_libraries(python, ["offscreen", "xcb"], agreed) else 1
    if arguments[:1] == ["--test"]:
        environment.prepare({"test"})
        if not provide_system_libraries(python, ["offscreen"], agreed):
            return 1
        os.chdir(CHECKOUT)
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
        return hand_over([str(python), "-m", "pytest", "-n", "2", *arguments[1:]])
    environment.prepare(set())
    # Commands need no Qt, and frlp itself refuses to open the window without it.
    if not provide_system_libraries(python, [], agreed) and not arguments:
        return 1
    return hand_over([str(python), "-m", "frlp_desktop", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(launch(sys.argv[1:]))
    except (SetUpError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"FRLP Desktop could not be set up: {error}")
    except KeyboardInterrupt:
        sys.exit(130)
