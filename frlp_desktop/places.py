"""Where the program keeps its files. `FRLP_HOME` moves all that it writes."""

import os
from importlib.resources import files
from pathlib import Path

import platformdirs

_APP = "frlp-desktop"


def _folder(under_home: str, usual: Path) -> Path:
    home = os.environ.get("FRLP_HOME")
    return Path(home).expanduser().absolute() / under_home if home else usual


def data_folder() -> Path:
    return _folder("", platformdirs.user_data_path(_APP, appauthor=False))


def settings_folder() -> Path:
    return _folder("", platformdirs.user_config_path(_APP, appauthor=False))


def log_folder() -> Path:
    return _folder("logs", platformdirs.user_log_path(_APP, appauthor=False))


def cache_folder() -> Path:
    return _folder("cache", platformdirs.user_cache_path(_APP, appauthor=False))


def resource(*parts: str) -> Path:
    """A bundled file: inside the package when installed, beside it in a checkout."""
    package = Path(str(files("frlp_desktop")))
    packed = package / "resources"
    return (packed if packed.is_dir() else package.parent / "resources").joinpath(*parts)


def manual_folder() -> Path:
    """Holds README.md and docs/."""
    return resource().parent
