"""The scenario form, with Solve and the outcome always in sight below it."""

from PySide6.QtCore import QEvent, QObject, QSize, Qt, QTimer, Signal
from PySide6.QtWidgets import QFrame, QPushButton, QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from frlp_desktop.ui.panels.fold import Fold
from frlp_desktop.ui.panels.outcome import OutcomeCard
from frlp_desktop.ui.panels.scenario_form import ScenarioForm
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.state.solving import SolveController
from frlp_desktop.ui.toolkit.theme import set_icon
from frlp_desktop.ui.toolkit.widgets import named, set_role

_TWO_ROWS = 54


class ScenarioPanel(QWidget):
    room_wanted = Signal()  # its content has grown or shrunk
    used = Signal()  # the form has been entered, unfolded or scrolled

    def __init__(self, session: Session, solver: SolveController) -> None:
        super().__init__()
        self.form = ScenarioForm(session)
        self.button = named(QPushButton(), "solve_button", "Solve")
        self.outcome = OutcomeCard(session, solver)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 2, 10, 4)
        self._scroller = _SnugScrollArea(self.form)
        layout.addWidget(self._scroller, 1)
        layout.addWidget(self.button)
        layout.addWidget(self.outcome)
        layout.addStretch()
        self.button.clicked.connect(solver.toggle)
        self._wanted = 0
        solver.start_hooks.append(self.form.commit)
        solver.running_changed.connect(self._show_running)
        self._show_running(False)
        self._scroller.verticalScrollBar().actionTriggered.connect(self.used)
        for fold in self.form.findChildren(Fold):
            fold.clicked.connect(self.used)
        for control in self.form.findChildren(QWidget, options=Qt.FindChildOption.FindDirectChildrenOnly):
            control.installEventFilter(self)

    def least_height(self) -> int:
        """With the form down to its first rows."""
        spare = self._scroller.sizeHint().height() - self._scroller.minimumSizeHint().height()
        return self.heightForWidth(self.width()) - spare

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn:
            self.used.emit()
        return False

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Show):
            QTimer.singleShot(0, self, self._ask_for_room)
        return super().event(event)

    def _ask_for_room(self) -> None:
        """Only when its content grows or shrinks, so that a height set by hand lasts until then."""
        wanted = self.heightForWidth(self.width())
        if self.isVisible() and wanted != self._wanted:
            self._wanted = wanted
            self.room_wanted.emit()

    def _show_running(self, running: bool) -> None:
        self.button.setText("Stop" if running else "Solve")
        self.button.setAccessibleName(self.button.text())
        self.button.setToolTip(
            "Keep the best plan so far (Shift+F5)" if running else "Find the best plan (F5)"
        )
        set_icon(self.button, "stop" if running else "play", "on_accent")
        set_role(self.button, "stop" if running else "primary")


class _SnugScrollArea(QScrollArea):
    """As large as its content where there is room, and scrolling where there is not."""

    def __init__(self, content: QWidget) -> None:
        super().__init__()
        self._content = content
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.setWidget(content)

    def sizeHint(self) -> QSize:
        return self._content.sizeHint()

    def minimumSizeHint(self) -> QSize:
        width = self._content.minimumSizeHint().width() + self.verticalScrollBar().sizeHint().width()
        return QSize(width, min(self._content.sizeHint().height(), _TWO_ROWS))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self.updateGeometry()
        return super().eventFilter(watched, event)
