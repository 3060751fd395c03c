"""Records the current format for later releases to open: python -m tests.library.formats.record"""

import sqlite3
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from frlp_desktop import Instance
from frlp_desktop.editing.changes import Change
from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.history import History, Trial
from frlp_desktop.library.database import APPLICATION_ID, FORMATS
from frlp_desktop.library.repository import Library
from frlp_desktop.library.stored.contents import contents_of
from frlp_desktop.model.study import Kind, Study
from tests.library.samples import full_instance, full_points, full_result, newest_instance, newest_result
from tests.support import four_nodes


def _add_what_0002_added(library):
    instance, document = newest_instance(), Document.of(Instance())
    whole, trial = contents_of(instance), Trial((0,), instance.scenario)
    history = History.begun().after("Draw it all", Change(whole, document.apply(whole)), trial)
    drawn, emptying = history.head, Edit("", demands=dict.fromkeys(document.demands))
    history = history.after("Delete trips", Change(emptying, document.apply(emptying)), None)
    entry = library.add(instance, replace(history, head=drawn))
    library.runs.add(entry.id, instance, newest_result())
    library.versions.add(entry.id, "For the council", drawn, whole)
    library.what_ifs.add(entry.id, instance, instance.scenario, ("007",), 200 / 3)


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        library = Library(Path(folder, "library.sqlite"))
        entry = library.add(full_instance())
        library.runs.add(entry.id, full_instance(), full_result())
        library.studies.add(entry.id, Study(Kind.SWEEP, "Sweep", full_instance(), full_points(), {"a": [1]}))
        library.trash(library.add(four_nodes(name="Thrown away")).id)
        _add_what_0002_added(library)
        with closing(sqlite3.connect(library.path)) as connection:
            lines = [f"PRAGMA application_id = {APPLICATION_ID};", *connection.iterdump(), ""]
    # Never overwrites: a released format's record must stay as it is.
    with Path(__file__).with_name(f"{FORMATS[-1]}.sql").open("x", encoding="utf-8") as file:
        file.write("\n".join(lines))
