"""Records the current format for later releases to open: python -m tests.library.formats.record"""

import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from frlp_desktop.library.database import APPLICATION_ID, FORMATS
from frlp_desktop.library.repository import Library
from frlp_desktop.model.study import Kind, Study
from tests.library.samples import full_instance, full_points, full_result
from tests.support import four_nodes

if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        library = Library(Path(folder, "library.sqlite"))
        entry = library.add(full_instance())
        library.runs.add(entry.id, full_instance(), full_result())
        library.studies.add(entry.id, Study(Kind.SWEEP, "Sweep", full_instance(), full_points(), {"a": [1]}))
        library.trash(library.add(four_nodes(name="Thrown away")).id)
        with closing(sqlite3.connect(library.path)) as connection:
            lines = [f"PRAGMA application_id = {APPLICATION_ID};", *connection.iterdump(), ""]
    # Never overwrites: a released format's record must stay as it is.
    with Path(__file__).with_name(f"{FORMATS[-1]}.sql").open("x", encoding="utf-8") as file:
        file.write("\n".join(lines))
