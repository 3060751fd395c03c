import json
import os
import sys

import pytest

from frlp_desktop.logs import log_file
from frlp_desktop.model.errors import InputError
from frlp_desktop.ui.system.programs import report_failed_start

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="other systems bundle what Qt needs")

TEXT = "It lacks <b>libq.so.6</b>.\n  update && install a\\n"
ESCAPED = "It lacks &lt;b&gt;libq.so.6&lt;/b&gt;.\n  update &amp;&amp; install a\\\\n"


@pytest.fixture
def report(tmp_path, monkeypatch):
    """Reports on a desktop of stand-in programs, given with their exit codes. Returns their calls."""
    calls = tmp_path / "calls"
    calls.touch()
    monkeypatch.setenv("PATH", str(tmp_path))

    def report(programs, terminal=False):
        for name, code in programs.items():
            call = f"[{name!r}, sys.argv[1:], os.environ.get('QT_PLUGIN_PATH')]"
            (tmp_path / name).write_text(
                f"#!{sys.executable}\nimport json, os, sys\n"
                f"print(json.dumps({call}), file=open({str(calls)!r}, 'a'), flush=True)\nsys.exit({code})"
            )
            (tmp_path / name).chmod(0o755)
        monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
        report_failed_start(InputError(TEXT))
        assert TEXT in log_file().read_text("utf-8")
        return [json.loads(line) for line in calls.read_text("utf-8").splitlines()]

    return report


@pytest.mark.parametrize(
    ("program", "text"),
    [("zenity", TEXT), ("kdialog", ESCAPED), ("xmessage", TEXT), ("notify-send", ESCAPED)],
)
def test_whichever_program_is_there_gets_the_text_as_text(report, program, text):
    [(_, arguments, _)] = report({program: 0})
    assert text in arguments[-1]
    assert ("--no-markup" in arguments) == (program == "zenity")


def test_a_program_that_cannot_start_is_passed_over_but_a_closed_one_is_the_last(report):
    calls = report({"zenity": 127, "xmessage": 1, "notify-send": 0})
    assert [name for name, *_ in calls] == ["zenity", "xmessage"]


@pytest.mark.parametrize(("programs", "terminal"), [({"zenity": 0}, True), ({}, False)])
def test_with_a_terminal_or_without_programs_it_is_only_logged(report, programs, terminal):
    assert report(programs, terminal) == []


def test_a_frozen_build_keeps_its_own_qt_to_itself(report, monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setenv("QT_PLUGIN_PATH", "ours")
    [(_, _, plugins)] = report({"kdialog": 0})
    assert plugins is None
    assert os.environ["QT_PLUGIN_PATH"] == "ours"
