"""The scenario form, with Solve and the outcome always in sight below it."""

from PySide6.QtCore import QEvent, QObject, QSize, QTimer, Signal
from PySide6.QtWidgets import QFrame, QPushButton, QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from frlp_desktop.ui.panels.outcome import OutcomeCard
from frlp_desktop.ui.panels.scenario_form import ScenarioForm
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.state.solving import SolveController
from frlp_desktop.ui.toolkit.theme import set_icon
from frlp_desktop.ui.toolkit.widgets import named, set_role


class ScenarioPanel(QWidget):
    room_wanted = Signal(int)  # pixels of height, negative for room to spare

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

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Show):
            QTimer.singleShot(0, self, self._ask_for_room)
        return super().event(event)

    def _ask_for_room(self) -> None:
        """Only when its content grows or shrinks, so that a height set by hand lasts until then."""
        wanted = self.heightForWidth(self.width())
        if self.isVisible() and wanted != self._wanted:
            self._wanted = wanted
            self.room_wanted.emit(wanted - self.height())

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
        return QSize(width, min(self._content.sizeHint().height(), 170))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self.updateGeometry()
        return super().eventFilter(watched, event)
