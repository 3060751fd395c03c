"""Keeps an import's outcome up to date in the background while its choices change."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Signal, SignalInstance

from frlp_desktop.formats.importing.assemble import assemble
from frlp_desktop.formats.importing.choosing import table_as
from frlp_desktop.formats.importing.relevance import idle_options
from frlp_desktop.formats.importing.survey import Survey, survey_files
from frlp_desktop.formats.options import ImportOptions, Role
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.ui.features.transfer.background import watch_of
from frlp_desktop.ui.toolkit.job import Job

ADDABLE = (Role.TRIPS, Role.MATRIX, Role.EXISTING, Role.ZONES)


class ImportJob(QObject):
    """Only the latest request is answered."""

    progressed = Signal(object)
    surveyed = Signal(object)
    assembled = Signal(object)
    failed = Signal(str, str)  # the message, and the option that would settle it, if any

    def __init__(self, parent: QObject, task_owner: QObject) -> None:
        super().__init__(parent)
        self._job = Job(task_owner, self._fail)

    def read(self, paths: Sequence[Path], options: ImportOptions) -> None:
        self._start(lambda watch: survey_files(paths, options, watch), self.surveyed)

    def assemble(self, survey: Survey, options: ImportOptions, base: Instance | None) -> None:
        # The controls of idle options are hidden, so whatever they still hold is not meant.
        meant = replace(
            options, **{o: getattr(ImportOptions, o) for o in idle_options(survey, base is not None)}
        )
        self._start(lambda watch: assemble(survey, meant, watch, base), self.assembled)

    def stop(self) -> None:
        self._job.cancel()

    def _start(self, work: Callable[[Watch], Any], done: SignalInstance) -> None:
        self._task = self._job.start(lambda task: work(watch_of(task)), lambda found: done.emit(found))
        self._task.progressed.connect(self.progressed)

    def _fail(self, message: str) -> None:
        # An input error's own words lack the command line's flag, and keep a file name's case.
        error = self._task.error
        text = error.args[0] if isinstance(error, InputError) else message
        self.failed.emit(text, getattr(error, "option", ""))


def tables_for_adding(survey: Survey, wanted: Role | None) -> list[Table]:
    """What a file holds for a network that is already there: trips, or places that have a station."""
    tables = list(survey.tables)
    found = {table.role.kind for table in tables if table.role}
    wanted = wanted or (Role.EXISTING if found == {Role.NODES} else None)
    if wanted and wanted not in found and tables:
        alike = Role.NODES if wanted is Role.EXISTING else Role.ROADS
        at = next((at for at, table in enumerate(tables) if table.role is alike), 0)
        tables[at] = replace(table_as(tables[at], wanted), chosen=False)
    kept = [role for role in ADDABLE if wanted in (None, role.kind)] + [Role.ZONES] * (wanted is Role.TRIPS)
    return [table if table.role in kept else replace(table, role=None) for table in tables]


def with_corrections(fresh: Sequence[Table], earlier: Sequence[Table], survey: Survey) -> list[Table]:
    """After reading again, a sheet that has kept its shape keeps the tables that the user corrected."""
    tables: list[Table] = []
    for sheet in survey.sheets:
        same = [
            replace(table, sheet=sheet)
            for table in earlier
            if (table.sheet.path, table.sheet.name, table.sheet.whole)
            == (sheet.path, sheet.name, sheet.whole)
        ]
        tables += same if any(table.chosen for table in same) else [t for t in fresh if t.sheet is sheet]
    return tables
