"""The strip with a lesson's text, and the frame that points at a control."""

from itertools import pairwise

from PySide6.QtCore import QEvent, QObject, QRectF, Qt
from PySide6.QtGui import QFont, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QPushButton, QSlider, QToolButton, QWidget

from frlp_desktop.ui.canvas.painting.marks import pen
from frlp_desktop.ui.toolkit.theme import appearance, set_icon
from frlp_desktop.ui.toolkit.widgets import named, plain_label


class LessonCard(QFrame):
    def __init__(self) -> None:
        super().__init__()
        named(self, "lesson", "Lesson").setProperty("role", "card")
        self.heading = plain_label(role="heading")
        self.text = named(plain_label(wrap=True), "lesson_text", "This step")
        self.text.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.n_label = plain_label(role="heading")
        self.n = named(QSlider(Qt.Orientation.Horizontal), "lesson_n", "n")
        self.n.setMinimum(2)
        self.n.setValue(3)
        self.n.setPageStep(1)
        self.n.setFixedWidth(200)
        self.back = named(QPushButton("Back", autoDefault=True), "lesson_back", "Previous step")
        self.next = named(QPushButton("Next", autoDefault=True), "lesson_next", "Next step")
        self.next.setProperty("role", "primary")
        self.leave = named(
            QToolButton(autoRaise=True), "lesson_leave", "Leave the lesson", "Leave the lesson"
        )
        set_icon(self.leave, "close")
        top = QHBoxLayout()
        top.addWidget(self.heading, 1)
        top.addWidget(self.n_label)
        top.addSpacing(10)
        top.addWidget(self.n)
        grid = QGridLayout(self)
        grid.setContentsMargins(16, 6, 8, 8)
        grid.setHorizontalSpacing(12)
        grid.setVerticalSpacing(2)
        grid.addLayout(top, 0, 0)
        grid.addWidget(self.leave, 0, 2, Qt.AlignmentFlag.AlignRight)
        grid.addWidget(self.text, 1, 0)
        grid.addWidget(self.back, 1, 1)
        grid.addWidget(self.next, 1, 2)
        grid.setColumnStretch(0, 1)
        for before, after in pairwise((self.n, self.leave, self.back, self.next)):
            self.setTabOrder(before, after)

    def say(self, heading: str, text: str) -> None:
        self.heading.setText(heading)
        self.text.setText(text)
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        """A dock ignores how tall wrapped text is. Two lines at least keep the map still between steps."""
        font = QFont()
        font.setPointSizeF(font.pointSizeF() * (1.3 if appearance().scale == 1 else 1.12))
        self.text.setFont(font)
        self.text.setMinimumHeight(0)
        lines = 2 * self.text.fontMetrics().lineSpacing() + 2
        self.text.setMinimumHeight(max(lines, self.text.heightForWidth(max(self.text.width(), 500))))
        self.setFixedHeight(self.minimumSizeHint().height())


class Pointing(QWidget):
    """A frame over a control, which still takes the mouse."""

    def __init__(self, control: QWidget) -> None:
        super().__init__(control)
        self.setObjectName("lesson_pointer")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setGeometry(control.rect())
        control.installEventFilter(self)
        self.show()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QResizeEvent):
            self.resize(event.size())
        return False

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(pen(appearance().colors.selection, 3))
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(1.5, 1.5, -1.5, -1.5), 4, 4)
