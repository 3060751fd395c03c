"""A user of an installed FRLP Desktop, who has nothing of this checkout."""

import json
import re
import subprocess
import tempfile
from contextlib import contextmanager


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=900, **options)
    assert done.returncode == 0 and "Traceback" not in done.stderr, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout.strip()


@contextmanager
def running(*command, **options):
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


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

    def _watched(self, command):
        trace = ("-D", "-f", "--seccomp-bpf", "-qq", "-e", "trace=socket", "-e", "signal=none")
        return ("strace", *trace, "-A", "-o", self.home / "sockets.txt", self.commands / command)

    def sockets(self):
        """The families of all that the program and its libraries have opened."""
        return set(re.findall(r"socket\((\w+)", (self.home / "sockets.txt").read_text("utf-8")))

    def frlp(self, *words):
        return run(*self._watched("frlp"), *words, **self.options())

    def json(self, *words):
        return json.loads(self.frlp(*words, "--json"))

    def served(self, *words):
        """The percentage of each plan, which must be proven best."""
        found = self.json(*words)
        results = found if isinstance(found, list) else [found]
        assert {each["status"] for each in results} == {"optimal"}
        return [round(each["served_percent"], 4) for each in results]

    @contextmanager
    def window(self, title, *words):
        with running(*self._watched("frlp-desktop"), *words, **self.options()) as window:
            yield
            self.press(title, "ctrl+q")
            assert window.wait(60) == 0

    def compiled(self):
        return {file: file.stat().st_mtime_ns for file in self.home.rglob("*.nb[ic]")}

    def press(self, title, *keys):
        find = ("xdotool", "search", "--sync", "--onlyvisible", "--name", title)
        run(*find, "windowfocus", "--sync", env=self.environment)
        run("xdotool", "key", *keys, env=self.environment)
