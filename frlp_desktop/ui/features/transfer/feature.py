"""Puts importing and exporting in the File menu, and takes dropped files."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QDropEvent, QKeySequence
from PySide6.QtWidgets import QFileDialog, QMenu

from frlp_desktop import sources
from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.formats.options import Role
from frlp_desktop.formats.report import Imported, Kind, Report
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.wording import counted, sizes
from frlp_desktop.ui.features.transfer.exports import Exports
from frlp_desktop.ui.features.transfer.picking import ask_for_files, dropped_paths
from frlp_desktop.ui.toolkit.task import Task
from frlp_desktop.ui.window import MainWindow

if TYPE_CHECKING:
    from frlp_desktop.ui.features.transfer.dialog import ImportDialog


def install(window: MainWindow) -> "Transfer":
    transfer = Transfer(window)
    _add_imports(window, transfer)
    _add_exports(window, transfer.exports)
    window.setAcceptDrops(True)
    window.installEventFilter(transfer)
    window.openers.append(transfer.open_unread)
    return transfer


class Transfer(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._session = window, window.session
        self.exports = Exports(window)
        self.dialog: ImportDialog | None = None

    def choose_files(self, title: str, adding: Role | None = None) -> None:
        if paths := ask_for_files(self._window, title, self._window.settings):
            self.import_paths(paths, adding)

    def choose_folder(self) -> None:
        start = str(self._window.settings.value("import_folder", Path.home()))
        if chosen := QFileDialog.getExistingDirectory(self._window, "Import a Folder", start):
            self._window.settings.setValue("import_folder", str(Path(chosen).parent))
            self.import_paths([Path(chosen)])

    def import_paths(self, paths: Sequence[Path], adding: Role | None = None) -> None:
        """Our own file opens at once. Anything else goes through the dialog."""
        if self.dialog is not None:
            self.dialog.add_files(paths)
        elif stored := next((path for path in paths if sources.is_stored(path)), None):
            if adding or len(paths) > 1:
                self._window.show_error(f"{stored.name} is a whole network. Open it by itself.")
                return
            task = Task(self, lambda _: Document.of(sources.load(stored)))
            task.succeeded.connect(lambda document: self._session.open(document, str(stored)))
            task.failed.connect(self._window.show_error)
            task.start()
        else:
            from frlp_desktop.ui.features.transfer.dialog import ImportDialog

            self.dialog = ImportDialog(self._window, paths, adding)
            self.dialog.imported.connect(partial(self._take, str(paths[0])))
            self.dialog.finished.connect(self._forget_dialog)
            self.dialog.open()

    def open_unread(self, source: str | None, instance: Instance | None) -> bool:
        """An opener for the window: a file that has not been read yet may raise questions."""
        if source is None or instance is not None or sources.is_stored(source):
            return False
        QTimer.singleShot(0, self, lambda: self.import_paths([Path(source)]))
        return True

    def show_doubts(self, report: Report) -> None:
        """For a source that was opened without the dialog."""
        if (doubts := report.notes(Kind.WARNING)) and (source := self._session.source):
            more = (
                f" There {'is' if len(doubts) == 2 else 'are'} {len(doubts) - 1} more to check."
                if doubts[1:]
                else ""
            )
            review = partial(self.import_paths, [Path(source)])
            self._window.show_error(f"{doubts[0].sentence}.{more}", "Review the Import…", review)

    def _forget_dialog(self) -> None:
        self.dialog = None

    def _take(self, source: str, imported: Imported, base: Instance | None) -> None:
        if base is None:
            if self._session.open(Document.of(imported.instance), source):
                self._window.show_message(f"Imported {sizes(imported.instance)}")
        elif (now := self._session.instance()).nodes != base.nodes or now.demands != base.demands:
            self._window.show_error("The network changed during the import, so nothing was added.")
        elif self._session.do(edit := self._additions(base, imported.instance)):
            self._window.show_message(edit.label)

    def _additions(self, before: Instance, after: Instance) -> Edit:
        """Adding changes site rules, and either appends trips or replaces them all."""
        session = self._session
        pairs = zip(session.keys("nodes"), before.nodes, after.nodes, strict=True)
        nodes = {key: new for key, old, new in pairs if new != old}
        kept = len(before.demands) if after.demands[: len(before.demands)] == before.demands else 0
        added = {session.document.new_key(): trip for trip in after.demands[kept:]}
        parts = [
            counted(len(rows), what) for what, rows in (("trip", added), ("existing station", nodes)) if rows
        ]
        gone = dict.fromkeys(session.keys("demands")[kept:])
        label = f"Import {' and '.join(parts) or 'trips'}"
        details = {
            name: getattr(after, name)
            for name in ("doubts", "trips_estimated", "period")
            if getattr(after, name) != session.document.details[name]
        }
        return Edit(label, nodes=nodes, demands={**gone, **added}, details=details)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent):
            return False
        if (paths := dropped_paths(event)) and event.type() == QEvent.Type.Drop:
            # Later, so that the program that the files came from is not kept waiting.
            QTimer.singleShot(0, self, lambda: self.import_paths(paths))
        return bool(paths)


def _add_imports(window: MainWindow, transfer: Transfer) -> None:
    add = partial(window.add_action, "file", group=10)
    files = partial(transfer.choose_files, "Open or Import")
    add(
        "import",
        "&Open or Import…",
        files,
        icon="import",
        shortcut=QKeySequence.StandardKey.Open,
        toolbar="Import",
    )
    add("import_folder", "Import a &Folder…", transfer.choose_folder)
    adding = [
        add(
            "import_trips", "Add &Trips from a File…", partial(transfer.choose_files, "Add Trips", Role.TRIPS)
        ),
        add(
            "import_existing",
            "Add Existing &Stations from a File…",
            partial(transfer.choose_files, "Add Existing Stations", Role.EXISTING),
        ),
    ]

    def follow() -> None:
        for action in adding:
            action.setEnabled(bool(window.session.document.nodes))

    window.session.document_replaced.connect(follow)
    window.session.edited.connect(lambda *_: follow())
    follow()


def _add_exports(window: MainWindow, exports: Exports) -> None:
    menu = window.add_menu("file", "E&xport", group=11)
    add = partial(window.add_action, menu)
    add("export_network", "&Network…", exports.network, icon="export", shortcut="Ctrl+Shift+S", group=0)
    of_a_plan = [
        add("export_results", "&Results: Stations, Trips and Routes…", exports.results, group=1),
        add(
            "export_report",
            "Report as &PDF…",
            exports.report,
            shortcut=QKeySequence.StandardKey.Print,
            group=1,
        ),
    ]
    add("export_map", "Whole &Map as a Picture…", partial(exports.map, whole=True), icon="image", group=2)
    add("export_view", "Map &View as a Picture…", partial(exports.map, whole=False), group=2)
    plots = QMenu("P&lot as a Picture", menu)
    menu.addMenu(plots)

    def list_plots() -> None:
        from frlp_desktop.ui.toolkit.plots import Plot

        plots.clear()
        for plot in window.findChildren(Plot):
            if plot.isVisible():
                plots.addAction(f"{plot.accessibleName().replace('&', '&&')}…", partial(exports.plot, plot))
        if plots.isEmpty():
            plots.addAction("No plot is showing").setEnabled(False)

    def follow() -> None:
        for action in of_a_plan:
            action.setEnabled(exports.finished_plan() is not None)

    menu.aboutToShow.connect(list_plots)
    window.session.evaluation_changed.connect(follow)
    follow()
