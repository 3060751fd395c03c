"""The main window: its session, the map with the messages over it, and opening and closing."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QChildEvent, Signal
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import (
    QDialog,
    QFileDialog,
    QMessageBox,
    QVBoxLayout,
    QWidget,
)

from frlp_desktop import sources
from frlp_desktop.editing.document import Document
from frlp_desktop.model.instance import Instance
from frlp_desktop.ui.canvas.view import MapView
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.state.solving import SolveController
from frlp_desktop.ui.toolkit.fitting import OnScreen
from frlp_desktop.ui.toolkit.notice import Banners, Notice
from frlp_desktop.ui.toolkit.task import join_tasks
from frlp_desktop.ui.toolkit.theme import icon
from frlp_desktop.ui.toolkit.toast import Toast
from frlp_desktop.ui.window.menus import MenuWindow

APP_NAME = "FRLP Desktop"


class MainWindow(MenuWindow):
    closing = Signal()  # no hook has refused; tasks are joined next

    def __init__(self) -> None:
        super().__init__()
        self.setWindowIcon(icon("app"))
        self.session = Session(self)
        self.solver = SolveController(self.session)
        self.map = MapView(self.session)
        self.notice = Notice()
        self.toast = Toast(self.map)
        self.features: dict[str, Any] = {}  # what each feature's `install` returned
        self.close_hooks: list[Callable[[], bool]] = []  # False keeps the window open
        # Offered each source before it is opened plainly; True means "I have dealt with it".
        self.openers: list[Callable[[str | None, Instance | None], bool]] = []
        self._closed = False
        self.map_column = QVBoxLayout()
        self.map_column.setContentsMargins(0, 0, 0, 0)
        self.map_column.setSpacing(4)
        self.map_column.addWidget(self.map, 1)
        centre = QWidget()
        centre.setLayout(self.map_column)
        self.setCentralWidget(centre)
        self._banners = Banners(self.map)
        self.map.headroom = self._banners.headroom
        self.add_banner(self.notice)
        self.session.failed.connect(self.notice.say_until_edit)
        self.session.edited.connect(self.notice.follow_edit)
        self.session.document_replaced.connect(self.notice.hide)
        self.session.undo_stack.changed.connect(self.toast.hide)
        self.solver.started.connect(self.notice.hide)

    def add_banner(self, banner: QWidget) -> None:
        """Over the top of the map, for as long as it is not hidden."""
        self._banners.add(banner)

    def show_error(self, text: str, button: str = "", action: Callable[[], object] | None = None) -> None:
        """Stays over the map until dismissed, with an optional way out."""
        self.notice.say(text, button, action)

    def show_message(self, text: str) -> None:
        self.statusBar().showMessage(text, 6000)

    def travel(self, move: Callable[[], bool], done: str) -> bool:
        """Go to another state of the history, and say so over the map: the change may be out of sight."""
        self.map.cancel_gesture()
        was_empty = not self.session.document.nodes
        if not move():
            return False
        if was_empty and len(self.session.document.nodes) > 2:  # more than a first stroke of a drawing
            self.map.fit()
        self.toast.say(done, self._banners.height())
        self.show_message(done)
        return True

    def open_source(self, source: str | None, instance: Instance | None = None) -> None:
        """Open a SOURCE, which may be loaded already. None is what a plain launch shows."""
        if any(opener(source, instance) for opener in tuple(self.openers)):
            return
        source = source or f"example:{sources.DEFAULT_EXAMPLE}"
        self.session.open(Document.of(instance or sources.load(source)), source)

    def childEvent(self, event: QChildEvent) -> None:
        super().childEvent(event)
        # Qt's own boxes size themselves.
        child = event.child() if event.polished() else None
        if isinstance(child, QDialog) and not isinstance(child, QMessageBox | QFileDialog):
            OnScreen(child)

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._closed:
            return
        if not all(hook() for hook in tuple(self.close_hooks)):
            event.ignore()
            return
        self._closed = True
        self.closing.emit()
        self._save_layout()
        self.solver.abandon()
        self.session.close()
        self.hide()
        join_tasks(self)
