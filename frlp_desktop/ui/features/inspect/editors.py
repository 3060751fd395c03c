"""The controls that one field is typed or chosen in."""

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QWheelEvent
from PySide6.QtWidgets import QComboBox, QCompleter, QLineEdit, QWidget

from frlp_desktop.ui.features.inspect.fields import Field, Kind
from frlp_desktop.ui.state.session import Session


class TextEditor(QLineEdit):
    """Completes the names of nodes, where it takes one."""

    completed = Signal()

    def __init__(self, field: Field, session: Session, parent: QWidget | None = None) -> None:
        super().__init__(parent, placeholderText=field.blank)
        self._session = session
        self._names: QStringListModel | None = None
        self.given = ""
        if field.kind is Kind.NODE:
            self._names = QStringListModel(self)
            completer = QCompleter(self._names, self, filterMode=Qt.MatchFlag.MatchContains)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            self.setCompleter(completer)
            completer.activated.connect(self.completed, Qt.ConnectionType.QueuedConnection)

    @property
    def changed(self) -> bool:
        """Typing and erasing again counts where rows differ: it makes them all blank."""
        return self.text() != self.given or (self.isModified() and not self.given)

    def give(self, text: str) -> None:
        if text != self.text():
            self.setText(text)
            self.setCursorPosition(0)
        self.setModified(False)
        self.given = self.text()

    def focusInEvent(self, event: QFocusEvent) -> None:
        if self._names is not None and event.reason() != Qt.FocusReason.PopupFocusReason:
            document = self._session.document
            self._names.setStringList(sorted(set(map(document.label_of, document.node_key))))
        super().focusInEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.give(self.given)
        super().keyPressEvent(event)


class ChoiceEditor(QComboBox):
    def __init__(self, field: Field, parent: QWidget | None = None) -> None:
        super().__init__(parent, minimumContentsLength=3)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.addItems(list(field.choices.values()))
        self.given = ""

    @property
    def changed(self) -> bool:
        return self.text() != self.given

    def give(self, text: str) -> None:
        self.given = text
        self.setCurrentIndex(self.findText(text))

    def text(self) -> str:
        return self.currentText() if self.currentIndex() >= 0 else ""

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling a form must not change it


Editor = TextEditor | ChoiceEditor


def editor_for(field: Field, session: Session, parent: QWidget | None = None) -> Editor:
    return ChoiceEditor(field, parent) if field.choices else TextEditor(field, session, parent)
