"""What a module in `readers` tells the import about its format."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.tables.sheet import Sheet
from frlp_desktop.formats.watch import Watch

Reader = Callable[[Path, ImportOptions, Watch], list[Sheet]]


@dataclass(frozen=True)
class Format:
    """A reader only turns a file into sheets. Every rule about their meaning is applied afterwards."""

    suffixes: tuple[str, ...]  # in lower case; one may have several parts, like .osm.gz
    read: Reader
    # Given a file and those beside it: its whole set, if it is one of a set.
    file_set: Callable[[Path, list[Path]], list[Path]] | None = None
    # Given a folder's files: the only ones to read, if they are a network in this format.
    folder_set: Callable[[list[Path]], list[Path]] | None = None
    # Given all sheets of an import: adds what the format says about them together.
    interpret: Callable[[list[Sheet], ImportOptions], None] | None = None
    is_data: Callable[[Path], bool] = Path.is_file  # whether to read it when it only lies in a folder
    # Given a file of any name: the one to read in its place, if it is only a part of that.
    main_file: Callable[[Path], Path | None] | None = None
    last_resort: bool = False  # in a folder, such a file is only read if nothing else there has roads
    network_name: Callable[[Path], str] | None = None
