"""What the user can do to entries and to the library as a whole."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import strftime

from PySide6.QtWidgets import QFileDialog

from frlp_desktop.editing.document import Edit
from frlp_desktop.library import location
from frlp_desktop.library.records import Entry, Version, folded
from frlp_desktop.model.wording import counted
from frlp_desktop.ui.dialogs.messages import confirm
from frlp_desktop.ui.features.library.catalogue import Catalogue
from frlp_desktop.ui.features.library.navigation import Navigation
from frlp_desktop.ui.features.library.saving.autosave import Autosave
from frlp_desktop.ui.features.library.saving.leaving import may_leave
from frlp_desktop.ui.features.library.saving.set_aside import SetAside
from frlp_desktop.ui.features.library.worker import Done, Job, Worker, ignore
from frlp_desktop.ui.window import MainWindow

_FILE_FILTER = f"FRLP Desktop library (*{location.SUFFIX});;All files (*)"


class Commands:
    def __init__(
        self,
        window: MainWindow,
        worker: Worker,
        autosave: Autosave,
        catalogue: Catalogue,
        navigation: Navigation,
        set_aside: SetAside,
    ) -> None:
        self._window, self._worker, self._autosave = window, worker, autosave
        self._catalogue, self._navigation, self._set_aside = catalogue, navigation, set_aside

    def is_open(self, entry_id: int) -> bool:
        return self._autosave.entry is not None and self._autosave.entry.id == entry_id

    def rename(self, entry_id: int, name: str) -> None:
        name, entry = name.strip(), self._catalogue.entry(entry_id)
        if not name or entry is None or name == entry.name:
            return
        if any(folded(each.name) == folded(name) for each in self._catalogue.current if each is not entry):
            self._window.show_error(f"The library already has a network named “{name}”.")
        elif self.is_open(entry_id):
            self._window.session.do(Edit("Rename network", details={"name": name}))
            self._autosave.save_now()
        else:
            self._change(lambda library: library.change_details(entry_id, name=name))

    def duplicate(self, entry_id: int) -> None:
        if self.is_open(entry_id) and not may_leave(self._window, self._autosave):
            return
        self._change(
            lambda library: library.duplicate(entry_id), lambda copy: self._navigation.open_entry(copy.id)
        )

    def trash(self, entry: Entry) -> None:
        def offer_undo() -> None:
            undo = partial(self.restore, entry.id, then_open=was_open)
            self._window.show_error(f"“{entry.name}” is in the trash, with its runs.", "Restore", undo)

        was_open = entry.id == self._catalogue.history_of
        if was_open and not self._navigation.new():
            return
        self._change(
            lambda library: library.trash(entry.id),
            lambda _: self._navigation.reopen(offer_undo) if was_open else offer_undo(),
        )

    def restore(self, entry_id: int, then_open: bool = False) -> None:
        def done(entry: Entry) -> None:
            self._window.show_message(f"Restored “{entry.name}”")
            if then_open:
                self._navigation.open_entry(entry.id)

        self._change(lambda library: library.restore(entry_id), done)

    def delete_for_good(self, entries: list[Entry]) -> None:
        what = f"“{entries[0].name}”" if len(entries) == 1 else counted(len(entries), "network")
        runs = counted(sum(entry.run_count for entry in entries), "run")
        if self._confirm(f"Delete {what} for good, with {runs} and all earlier versions?"):
            self._change(lambda library: library.delete_for_good([entry.id for entry in entries]))

    def delete_run(self, run_id: int) -> None:
        if self._confirm("Delete this run for good?"):
            self._change(lambda library: library.runs.delete(run_id))

    def delete_study(self, study_id: int, before: Callable[[int], object]) -> None:
        if self._confirm("Delete this study and all its results for good?"):
            before(study_id)
            self._autosave.flush()  # its last points
            self._change(lambda library: library.studies.delete(study_id))

    def delete_what_if(self, what_if_id: int) -> None:
        if self._confirm("Delete this what-if for good?"):
            self._change(lambda library: library.what_ifs.delete(what_if_id))

    def rename_version(self, version: Version, name: str) -> None:
        self._change(lambda library: library.versions.rename(version.id, name))

    def delete_version(self, version: Version) -> None:
        if self._confirm(f"Delete the version “{version.name}” for good?"):
            self._change(lambda library: library.versions.delete(version.id))

    def back_up(self) -> None:
        target = self._ask_new_file("Back Up the Library", f"FRLP library {strftime('%Y-%m-%d')}")
        if target is not None:
            self._autosave.flush()
            self._worker.submit(
                lambda library: library.back_up(target),
                lambda _: self._window.show_message(f"The library is backed up in {target}"),
            )

    def open_other_library(self) -> None:
        folder = str(self._worker.path.parent)
        chosen, _ = QFileDialog.getOpenFileName(self._window, "Open a Library", folder, _FILE_FILTER)
        if chosen:
            self.use_library(Path(chosen))

    def create_library(self) -> None:
        path = self._ask_new_file(
            "Start a New Library", "FRLP library", QFileDialog.Option.DontConfirmOverwrite
        )
        if path is not None and path.exists():
            self._window.show_error(f"{path} exists already, and was left as it is. Choose another name.")
        elif path is not None:
            self.use_library(path, create=True)

    def use_library(self, path: Path, create: bool = False) -> None:
        """Work that the present library would not take goes along."""
        autosave = self._autosave
        self._navigation.cancel_opening()
        self._set_aside.keep()
        autosave.flush()
        if not autosave.busy and not may_leave(self._window, autosave):
            return

        def arrive() -> None:
            location.choose(self._worker.path)
            self._catalogue.forget()
            if autosave.busy:
                autosave.move_to_new_entry()
            else:
                self._navigation.start_afresh()
            self._window.show_message(f"Now using the library {self._worker.path}")

        self._worker.switch(path, create, arrive)

    def _ask_new_file(self, title: str, stem: str, *options: QFileDialog.Option) -> Path | None:
        suggestion = str(Path.home() / f"{stem}{location.SUFFIX}")
        chosen, _ = QFileDialog.getSaveFileName(self._window, title, suggestion, _FILE_FILTER, "", *options)
        return _with_suffix(chosen, location.SUFFIX) if chosen else None

    def _confirm(self, question: str) -> bool:
        return confirm(self._window, f"{question} This cannot be undone.", "Delete")

    def _change(self, job: Job, done: Done = ignore) -> None:
        def succeed(result: object) -> None:
            self._catalogue.refresh()
            done(result)

        self._worker.submit(job, succeed)


def _with_suffix(chosen: str, suffix: str) -> Path:
    """The file dialog has asked about overwriting the chosen name only, so no other file is replaced."""
    if chosen.endswith(suffix):
        return Path(chosen)
    path, number = Path(chosen + suffix), 1
    while path.exists():
        number += 1
        path = Path(f"{chosen} ({number}){suffix}")
    return path
