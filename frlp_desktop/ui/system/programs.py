"""The desktop's own programs, used without Qt."""

import html
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from frlp_desktop.logs import log_error

_TITLE = "FRLP Desktop"
_DISMISSED = (0, 1, 2)  # by a button, Escape or the frame; any other code means that it could not start


@contextmanager
def system_environment() -> Iterator[None]:
    """PyInstaller points some variables at its own libraries, with which other programs may not start."""
    names = ("LD_LIBRARY_PATH", "QT_PLUGIN_PATH") if getattr(sys, "frozen", False) else ()
    ours = {name: os.environ.pop(name) for name in names if name in os.environ}
    try:
        yield
    finally:
        os.environ.update(ours)


def report_failed_start(error: Exception) -> None:
    """Logs why the window cannot open, and shows it when there is no terminal to read it in."""
    log_error(error)
    if sys.stderr.isatty():
        return
    with system_environment():
        for command in _message_commands(str(error)):
            with suppress(OSError):
                if subprocess.run(command, capture_output=True).returncode in _DISMISSED:
                    return


def _message_commands(text: str) -> list[list[str]]:
    # kdialog and notify-send cannot be told to leave markup and backslashes alone.
    escaped = html.escape(text, quote=False).replace("\\", "\\\\")
    return [
        ["zenity", "--error", "--no-markup", "--width=560", "--title", _TITLE, "--text", text],
        ["kdialog", "--title", _TITLE, "--error", f'<p style="white-space: pre-wrap">{escaped}</p>'],
        ["xmessage", "-title", _TITLE, "-center", "-geometry", "640x180", "-xrm", "*wrap: word", text],
        ["notify-send", "--urgency=critical", _TITLE, escaped],
    ]
