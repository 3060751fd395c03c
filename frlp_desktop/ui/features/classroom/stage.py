"""Clears the window for a lesson or a presentation, drives it by keys, and puts it back afterwards."""

from collections.abc import Callable
from functools import partial
from typing import cast

from PySide6.QtCore import QByteArray, QObject, Qt, QTimer
from PySide6.QtGui import QKeySequence, QShortcut

from frlp_desktop.ui.features.classroom.lessons.player import LessonPlayer
from frlp_desktop.ui.features.classroom.lessons.steps import LESSONS
from frlp_desktop.ui.features.classroom.panel import ClassroomPanel
from frlp_desktop.ui.panels.scenario_words import scenario_words
from frlp_desktop.ui.toolkit.fitting import room_on_screen
from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.widgets import named, plain_label
from frlp_desktop.ui.window import MainWindow

_SCALE = 1.45
_PROJECTOR_HEIGHT = 690
_WIDTH = 390  # of the classroom, before scaling
_SCENARIO_WIDTH = 290
_WIDTH_FOR_BOTH = 1150  # of the window
_SETTLING_MILLISECONDS = 150


class Stage(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._dock = window, window.docks["classroom"]
        self.panel = cast(ClassroomPanel, window.panel("classroom").content())
        self.lessons = LessonPlayer(window, self.panel)
        self.presenting = False
        self._layout: QByteArray | None = None  # as the user had it
        self._was_maximised = False
        self._hint = named(plain_label(role="muted"), "presentation_hint", "Keys")
        self._hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._hint.setMinimumWidth(1)
        self._hint.hide()
        window.map_column.addWidget(self._hint)
        self._settings = named(plain_label(role="heading", wrap=True), "presentation_scenario", "Scenario")
        self._settings.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._settings.setContentsMargins(0, 4, 0, 0)
        self._settings.hide()
        window.map_column.insertWidget(0, self._settings)
        actions: dict[str, Callable[[], object]] = {
            **dict.fromkeys(("Right", "Space", "PgDown"), partial(self._advance, 1)),
            **dict.fromkeys(("Left", "PgUp"), partial(self._advance, -1)),
            "Down": partial(self._turn, 1),
            "Up": partial(self._turn, -1),
            "Esc": window.action("present").toggle,
            **{f"Alt+{number}": partial(self.lessons.start, name) for number, name in enumerate(LESSONS, 1)},
        }
        self._keys = [
            QShortcut(QKeySequence(key), window, act, enabled=False) for key, act in actions.items()
        ]
        self.lessons.changed.connect(self._arrange)
        window.session.scenario_changed.connect(self._free_keys)
        window.session.scenario_changed.connect(self._say_scenario)

    def show_topic(self, name: str) -> None:
        self.panel.setCurrentWidget(self.panel.topics[name])
        self._window.show_panel("classroom")
        if self.presenting:
            self._arrange()
        elif self._dock.width() < _WIDTH:
            self._size_docks()

    def present(self, on: bool) -> None:
        window, self.presenting = self._window, on
        if on:
            self._was_maximised = window.isMaximized()
            self._keep_layout()
        for bar in (window.menuBar(), window.statusBar()):
            bar.setVisible(not on)
        for key in self._keys:
            key.setEnabled(on)
        self._hint.setVisible(on)
        self._dock.setTitleBarWidget(plain_label() if on else None)  # type: ignore[arg-type]
        if title := self._dock.titleBarWidget():
            title.setFixedHeight(0)
        appearance().set_scale(self._scale_for_screen() if on else 1)
        self._arrange()
        if on:
            window.showFullScreen()
        elif self._was_maximised:
            window.showMaximized()
        else:
            window.showNormal()
        self._free_keys()

    def _scale_for_screen(self) -> float:
        """A screen that the system already enlarges has less room, and less need."""
        return max(1, _SCALE * min(1, room_on_screen(self._window).height() / _PROJECTOR_HEIGHT))

    def _say_scenario(self) -> None:
        session = self._window.session
        words = scenario_words(session.scenario, session.document.details["unit"])
        self._settings.setText("  ·  ".join(each.replace(" ", "\N{NO-BREAK SPACE}") for each in words))

    def _keep_layout(self) -> None:
        self._layout = self._layout or self._window.saveState()

    def _arrange(self) -> None:
        window, step = self._window, self.lessons.step
        if step is None and not self.presenting:
            self._settings.hide()
            if layout := self._layout:
                self._layout = None
                window.restoreState(layout)
                # Again once the window and its type have shrunk, since until then the docks cannot.
                QTimer.singleShot(
                    _SETTLING_MILLISECONDS, self, lambda: self._layout or window.restoreState(layout)
                )
            return
        self._keep_layout()
        shown = {"classroom" if step or not self._dock.isHidden() else "scenario"}
        has_room = not self.presenting and window.width() >= _WIDTH_FOR_BOTH
        if step and (has_room or step.points_at.startswith("scenario")):
            shown.add("scenario")
        for name, dock in window.docks.items():
            dock.setVisible(name in shown)
        self._say_scenario()
        self._settings.setVisible("scenario" not in shown)
        window.toolbar.setVisible(not self.presenting)
        self.lessons.dock.setVisible(step is not None)
        turn = "steps" if step else "topics"
        self._hint.setText(f"← → Space   ·   ↑ ↓ {turn}   ·   Alt+1–{len(LESSONS)} lessons   ·   Esc leaves")
        self._size_docks()
        QTimer.singleShot(0, self, self._size_docks)  # once the window has its new size
        if step:
            self.lessons.card.say(self.lessons.card.heading.text(), step.text)

    def _size_docks(self) -> None:
        scale, docks = appearance().scale, [self._dock, self._window.docks["scenario"]]
        crowded = self.presenting and not any(dock.isHidden() for dock in docks)
        widths = [round(_WIDTH * scale * (0.74 if crowded else 1)), round(_SCENARIO_WIDTH * scale)]
        self._window.resizeDocks(docks, widths, Qt.Orientation.Horizontal)

    def _advance(self, by: int) -> None:
        if self.lessons.step:
            self.lessons.advance(by)
        elif self._dock.isVisible():
            self.panel.topic.stepper.step(by)
        elif by > 0:
            self._window.solver.toggle()

    def _turn(self, by: int) -> None:
        """Outside a lesson, the scenario comes before the first topic."""
        if self.lessons.step:
            self.lessons.turn(by)
            return
        page = (self.panel.currentIndex() + 1 if self._dock.isVisible() else 0) + by
        page %= self.panel.count() + 1
        if page:
            self.panel.setCurrentIndex(page - 1)
        self._dock.setVisible(page > 0)
        self._arrange()

    def _free_keys(self) -> None:
        """A number box would keep the arrows for its cursor."""
        if self.presenting:
            self._window.map.setFocus()

    def strike(self) -> None:
        """The window is about to store its layout."""
        self.lessons.step = None
        self._window.action("present").setChecked(False)
        self._arrange()
