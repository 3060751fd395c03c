"""Which library is in use. The window and the commands share the choice."""

import json
from contextlib import suppress
from pathlib import Path

from frlp_desktop.places import data_folder, settings_folder

SUFFIX = ".sqlite"


def default_path() -> Path:
    return data_folder() / f"library{SUFFIX}"


def current_path() -> Path:
    try:
        return Path(json.loads(_choice_file().read_text(encoding="utf-8"))["path"])
    except (OSError, ValueError, KeyError, TypeError):
        return default_path()


def choose(path: Path) -> None:
    # Without a writable settings folder the choice merely lasts until the window closes.
    with suppress(OSError):
        if path == default_path():
            _choice_file().unlink(missing_ok=True)
        else:
            _choice_file().parent.mkdir(parents=True, exist_ok=True)
            _choice_file().write_text(json.dumps({"path": str(path)}), encoding="utf-8")


def _choice_file() -> Path:
    return settings_folder() / "library.json"
