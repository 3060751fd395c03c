"""Keeps a command's study in the library, and finds it again to resume."""

from argparse import Namespace
from typing import TYPE_CHECKING

from frlp_desktop.cli.terminal import note
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.network.queries import same_network
from frlp_desktop.model.study import Point, Study
from frlp_desktop.sources import library_name

if TYPE_CHECKING:
    from frlp_desktop.library.repository import Library


class Keeper:
    """A library that is out of order costs a warning, and never the results."""

    def __init__(self, study: Study, arguments: Namespace) -> None:
        self.study = study
        self._library: Library | None = None
        self._id: int | None = None
        self._name = library_name(arguments.source)
        if not arguments.no_keep:
            from frlp_desktop.library.access import open_library

            try:
                self._library = open_library()
                if arguments.resume:
                    self._resume(self._library)
                if self._id is None and not study.unsolved:
                    self.keep(0, study.points[0])
            except InputError as error:
                self._give_up(error)

    @property
    def is_kept(self) -> bool:
        return self._library is not None

    def keep(self, position: int, point: Point) -> None:
        if library := self._library:
            try:
                if self._id is None:
                    self._id = library.studies.add(self._entry_id(library), self.study)
                library.studies.set_point(self._id, position, point)
            except InputError as error:
                self._give_up(error)

    def _entry_id(self, library: "Library") -> int:
        entry = library.find(self._name) if self._name else library.keep(self.study.instance)
        return entry.id

    def _resume(self, library: "Library") -> None:
        wanted = [point.scenario for point in self.study.points]
        for summary in library.studies.of(self._entry_id(library)):
            if (summary.kind, summary.point_count) == (self.study.kind, len(wanted)):
                kept = library.studies.load(summary.id)
                same_points = [point.scenario for point in kept.points] == wanted
                if same_points and same_network(kept.instance, self.study.instance):
                    self.study, self._id = kept, summary.id
                    note(f"Resuming with {summary.solved_count} of {len(wanted)} points solved.")
                    return
        note("The library has no such study to resume, so it starts afresh.")

    def _give_up(self, error: InputError) -> None:
        self._library = None
        note(f"warning: the study is not kept in the library. {error}")
