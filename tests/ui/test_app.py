import subprocess
import sys

import pytest

from frlp_desktop import InputError
from frlp_desktop.ui import app


def test_the_self_test_solves_an_example_and_exits_cleanly():
    command = [sys.executable, "-m", "frlp_desktop", "self-test"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=600)
    assert (done.returncode, "Traceback" in done.stderr) == (0, False), done.stderr
    assert "proven best" in done.stdout


def test_a_bad_source_is_refused_before_any_window(tmp_path):
    with pytest.raises(InputError, match="missing"):
        app.run(str(tmp_path / "missing"))
