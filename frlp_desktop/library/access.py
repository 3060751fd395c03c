"""The user's library, for commands and `library:NAME`."""

from pathlib import Path

from frlp_desktop.library.location import current_path, default_path
from frlp_desktop.library.repository import Library
from frlp_desktop.model.instance import Instance


def open_library(path: Path | None = None) -> Library:
    """Only the default one is created when absent: any other may be on a drive that is unplugged."""
    path = path or current_path()
    return Library(path, create=path == default_path())


def load_instance(name: str) -> Instance:
    library = open_library()
    return library.load_instance(library.find(name).id)
