"""README.md and docs/, in a window that can stay open beside the work."""

from pathlib import Path

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QKeySequence, QShortcut, QTextCursor
from PySide6.QtWidgets import QGridLayout, QLineEdit, QListWidget, QPushButton, QWidget

from frlp_desktop.places import manual_folder
from frlp_desktop.ui.features.help.page import PageView
from frlp_desktop.ui.toolkit.fitting import room_on_screen
from frlp_desktop.ui.toolkit.widgets import named
from frlp_desktop.ui.window import APP_NAME, MainWindow

TUTORIAL = "docs/tutorial.md"


def pages() -> dict[Path, str]:
    """Each file with its text, in the order in which the README lists them."""
    readme = manual_folder() / "README.md"
    front = readme.read_text("utf-8")
    docs = sorted(manual_folder().glob("docs/**/*.md"))
    # Unlisted ones come last.
    docs.sort(key=lambda file: front.rfind(file.relative_to(readme.parent).as_posix()) % len(front))
    return {file: file.read_text("utf-8") for file in (readme, *docs)}


def _first_page() -> str:
    """The README tells how to install, which a reader here has done."""
    return TUTORIAL if (manual_folder() / TUTORIAL).exists() else "README.md"


class Manual(QWidget):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, Qt.WindowType.Window)
        named(self, "manual_window", "Manual").setWindowTitle(f"Manual – {APP_NAME}")
        self._pages = pages()
        self._files = list(self._pages)
        self._shown: Path | None = None
        self.view = PageView()
        self.contents = named(QListWidget(), "manual_contents", "Pages")
        self.contents.setSpacing(2)
        self.contents.addItems([text.partition("\n")[0].lstrip("# ") for text in self._pages.values()])
        self.search = QLineEdit(placeholderText="Search the manual", clearButtonEnabled=True)
        named(self.search, "manual_search", "Search", "Lists the pages with this text. Enter finds the next.")
        back = QPushButton("Back")
        back.setEnabled(False)
        layout = QGridLayout(self)
        layout.addWidget(self.search, 0, 0)
        layout.addWidget(back, 0, 1)
        layout.addWidget(self.contents, 1, 0, 1, 2)
        layout.addWidget(self.view, 0, 2, 2, 1)
        layout.setColumnStretch(2, 1)

        back.clicked.connect(self.view.backward)
        self.view.backwardAvailable.connect(back.setEnabled)
        self.view.sourceChanged.connect(self._mark_page)
        self.contents.currentRowChanged.connect(self._open_row)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find_next)
        keys = QKeySequence.StandardKey
        for key, act in (
            (keys.Find, self.search.setFocus),
            (keys.Back, self.view.backward),
            (keys.Forward, self.view.forward),
            (keys.Close, self.close),
            (keys.Cancel, self.close),
        ):
            QShortcut(key, self).activated.connect(act)
        window.closing.connect(self.close)
        self.resize(QSize(1100, 800).boundedTo(room_on_screen(self).size()))

    def present(self, page: str = "") -> None:
        """Without a page, it is where the reader left it."""
        self.show()
        if page or self._shown is None:
            self.view.setSource(QUrl.fromLocalFile(manual_folder() / (page or _first_page())))
        self.raise_()
        self.activateWindow()
        self.view.setFocus()

    def _mark_page(self, source: QUrl) -> None:
        self._shown = Path(source.toLocalFile())
        if self._shown in self._files:
            self.contents.setCurrentRow(self._files.index(self._shown))

    def _open_row(self, row: int) -> None:
        if row >= 0 and self._files[row] != self._shown:
            self.view.setSource(QUrl.fromLocalFile(self._files[row]))
            self.view.find(self.search.text())

    def _filter(self, wanted: str) -> None:
        for row, text in enumerate(self._pages.values()):
            self.contents.setRowHidden(row, wanted.casefold() not in " ".join(text.casefold().split()))
        self.view.moveCursor(QTextCursor.MoveOperation.Start)
        self._find_next()

    def _find_next(self) -> None:
        """On this page, or else on the next that has it."""
        if not self.search.text() or self.view.find(self.search.text()):
            return
        here, count = self.contents.currentRow(), len(self._files)
        rows = (row % count for row in range(here + 1, here + 1 + count))
        self.contents.setCurrentRow(next((row for row in rows if not self.contents.isRowHidden(row)), here))
        self.view.moveCursor(QTextCursor.MoveOperation.Start)
        self.view.find(self.search.text())
