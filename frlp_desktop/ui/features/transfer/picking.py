"""How files to import arrive: picked in a dialog, or dropped."""

from pathlib import Path

from PySide6.QtCore import QSettings, Qt
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QFileDialog, QWidget


def ask_for_files(parent: QWidget, title: str, settings: QSettings) -> list[Path]:
    from frlp_desktop.formats.readers import SUFFIXES

    filters = f"Networks and tables ({' '.join(f'*{suffix}' for suffix in SUFFIXES)});;All files (*)"
    chosen, _ = QFileDialog.getOpenFileNames(
        parent, title, str(settings.value("import_folder", Path.home())), filters
    )
    if chosen:
        settings.setValue("import_folder", str(Path(chosen[0]).parent))
    return [Path(name) for name in chosen]


def dropped_paths(event: QDropEvent) -> list[Path]:
    """Accepts a drag of local files, as a copy: after a move, their source might delete them."""
    paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
    if paths:
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
    return paths
