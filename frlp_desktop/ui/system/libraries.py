"""What Linux lacks for Qt to start, found without importing Qt, which would abort instead of explaining.

Run as a module, with Qt platform names or none, it prints its findings as JSON for the launcher.
"""

import ctypes
import json
import os
import re
import shlex
import subprocess
import sys
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path

from frlp_desktop.ui.system.packages import FONT, install_commands

_QT_MODULES = ("Widgets", "Svg", "OpenGLWidgets")
_FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts")
_FONT_SUFFIXES = {".ttf", ".otf", ".ttc"}


def explain_missing() -> str | None:
    """Why the window cannot open here and what to do about it, or None if it can."""
    if sys.platform != "linux":
        return None
    platforms = _usable_platforms()
    if platforms:
        return explanation(_missing_for_any(platforms))
    display = os.environ.get("DISPLAY")
    found = (
        f"The display {display} does not answer" if display else "There is no display (DISPLAY is not set)"
    )
    return (
        f"{found}, so the window cannot open.\n"
        "Start it from a desktop or over ssh -X. The commands that frlp --help lists need no display."
    )


def missing_for(platforms: Iterable[str]) -> list[str]:
    """The library file names, and FONT, that are lacking to use all of these Qt platforms."""
    qt = _qt_folder()
    if qt is None or sys.platform != "linux":
        return []
    files = [qt / "lib" / f"libQt6{module}.so.6" for module in _QT_MODULES]
    for platform in platforms:
        files += (qt / "plugins" / "platforms").glob(f"libq{platform}*.so")
    return _unresolved_libraries(files) + ([] if _has_font() else [FONT])


def explanation(missing: list[str]) -> str | None:
    if not missing:
        return None
    text = f"The window needs parts of the system that are not installed: {', '.join(missing)}.\n"
    commands = " && ".join(map(shlex.join, install_commands(missing)))
    if commands:
        return f"{text}This installs them:\n  {commands}"
    return f"{text}Install them with your system's package manager."


def _unresolved_libraries(files: Iterable[Path]) -> list[str]:
    report = _output_of("ldd", *(str(file) for file in files if file.exists()))
    return sorted(set(re.findall(r"^\s*(\S+) => not found", report, re.MULTILINE)))


def _missing_for_any(platforms: list[str]) -> list[str]:
    """Qt tries each platform in turn, so one that is complete is enough."""
    missing = []
    for platform in platforms:
        missing = missing_for([platform])
        if not missing:
            break
    return missing


def _usable_platforms() -> list[str]:
    """The platforms that Qt would try, without those whose display is absent."""
    asked = os.environ.get("QT_QPA_PLATFORM") or "wayland;xcb"
    has_display = {"wayland": _wayland_is_there, "xcb": _x_answers}
    names = [entry.partition(":")[0] for entry in asked.split(";") if entry]
    return [name for name in names if name not in has_display or has_display[name]()]


def _wayland_is_there() -> bool:
    name = os.environ.get("WAYLAND_DISPLAY")
    return bool(name and Path(os.environ.get("XDG_RUNTIME_DIR", ""), name).exists())


def _x_answers() -> bool:
    if not os.environ.get("DISPLAY"):
        return False
    try:
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError:
        return True  # reported as a missing library
    xcb.xcb_connect.restype = ctypes.c_void_p
    # Left open: an X server resets when its last client leaves, and may then refuse Qt.
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    return not xcb.xcb_connection_has_error(connection)


def _qt_folder() -> Path | None:
    package = find_spec("PySide6")
    return Path(package.origin).parent / "Qt" if package and package.origin else None


def _has_font() -> bool:
    files = (file for folder in _FONT_FOLDERS for file in Path(folder).expanduser().rglob("*"))
    return any(file.suffix.lower() in _FONT_SUFFIXES for file in files) or bool(_output_of("fc-list"))


def _output_of(*command: str) -> str:
    try:
        done = subprocess.run(
            command, capture_output=True, text=True, errors="replace", env=os.environ | {"LC_ALL": "C"}
        )
    except OSError:
        return ""
    return done.stdout


if __name__ == "__main__":
    found = missing_for(sys.argv[1:]) if sys.argv[1:] else _missing_for_any(_usable_platforms())
    print(json.dumps({"explanation": explanation(found), "commands": install_commands(found)}))
