"""A text field claims Ctrl+Z even with no typing to undo. Then the key belongs to the window."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QLineEdit, QPlainTextEdit, QWidget

_KEYS = QKeySequence.StandardKey


class UndoKeys(QObject):
    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._is_typing = False  # since the field got the focus, or Enter was pressed in it
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)

    def _follow_focus(self, _old: QWidget | None, new: QWidget | None) -> None:
        if isinstance(new, QAbstractSpinBox | QLineEdit | QPlainTextEdit) and new.window() is self._window:
            self._is_typing = False
            new.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.InputMethod:
            self._is_typing = True
        elif isinstance(event, QKeyEvent) and (event.matches(_KEYS.Undo) or event.matches(_KEYS.Redo)):
            if not self._is_typing:
                event.ignore()
                return True
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            commits = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Up, Qt.Key.Key_Down)
            if commits and not isinstance(watched, QPlainTextEdit):
                self._is_typing = False
            elif event.text():
                self._is_typing = True
        return False
