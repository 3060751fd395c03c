"""Back, play and forward through slides, with a slider."""

from collections.abc import Callable

from PySide6.QtCore import QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSlider, QWidget

from frlp_desktop.ui.toolkit.theme import set_icon
from frlp_desktop.ui.toolkit.widgets import named, plain_label

_PLAY_MILLISECONDS = 1400


class Stepper(QWidget):
    moved = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        named(self, f"{name}_stepper", "Steps")
        self.more: Callable[[], object] | None = None  # asks for a slide past the last
        self.slider = named(QSlider(Qt.Orientation.Horizontal), f"{name}_slider", "Step shown")
        self.slider.setMaximum(0)
        self.counter = plain_label(role="muted")
        self._back, self._play, self._next = QPushButton(), QPushButton(), QPushButton()
        self._timer = QTimer(self, interval=_PLAY_MILLISECONDS)
        self._timer.timeout.connect(lambda: self._play.setChecked(self.step(1)))
        row = QHBoxLayout(self)
        row.setContentsMargins(5, 5, 8, 5)
        for button, part, icon, text in (
            (self._back, "back", "step-back", "One step back"),
            (self._play, "play", "play", "Play or pause"),
            (self._next, "next", "step", "One step forward"),
        ):
            set_icon(named(button, f"{name}_{part}", text, text), icon)
            row.addWidget(button)
        row.addWidget(self.slider, 1)
        row.addWidget(self.counter)
        self._play.setCheckable(True)
        self._play.toggled.connect(self._set_playing)
        self._back.clicked.connect(lambda: self.step(-1))
        self._next.clicked.connect(lambda: self.step(1))
        self.slider.valueChanged.connect(self._follow)

    @property
    def position(self) -> int:
        return self.slider.value()

    @property
    def at_end(self) -> bool:
        return self.position == self.slider.maximum()

    def set(self, count: int, position: int) -> None:
        with QSignalBlocker(self.slider):
            self.slider.setMaximum(max(0, count - 1))
            self.slider.setValue(position if position >= 0 else count + position)
        self._follow()

    def step(self, by: int) -> bool:
        """False if there is nowhere to go."""
        if by > 0 and self.at_end and self.more:
            self.more()
            return True
        before = self.position
        self.slider.setValue(before + by)
        return self.position != before

    def hideEvent(self, event: QHideEvent) -> None:
        self._play.setChecked(False)

    def _follow(self) -> None:
        self.counter.setText(f"{self.position + 1:,} / {self.slider.maximum() + 1:,}")
        self.moved.emit()

    def _set_playing(self, playing: bool) -> None:
        set_icon(self._play, "pause" if playing else "play")
        if not playing:
            self._timer.stop()
            return
        if self.at_end and not self.more:
            self.slider.setValue(0)
        self._timer.start()
