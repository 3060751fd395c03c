"""Puts the Classroom menu and panel into the window. Nothing else is loaded until one is used."""

from functools import cached_property, partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from frlp_desktop.ui.features.classroom.lessons.steps import LESSONS
from frlp_desktop.ui.window import LEFT_WIDTH, MainWindow

if TYPE_CHECKING:
    from frlp_desktop.ui.features.classroom.stage import Stage

_TOPICS = {
    "routes": "&Routes and Covering Sets",
    "labeling": "&Labeling, Step by Step",
    "cut": "A &Cut, Step by Step",
    "search": "Branch-and-Cut in &Slow Motion",
    "bounds": "&Bounds of the Formulations",
    "charge": "C&harge Along a Trip",
}


def install(window: MainWindow) -> "Classroom":
    return Classroom(window)


class Classroom:
    def __init__(self, window: MainWindow) -> None:
        self._window = window
        self._dock = window.add_dock("classroom", "Classroom", self._panel, "left", visible=False)
        self._dock.toggleViewAction().toggled.connect(self._give_room_back)
        window.closing.connect(self._close)
        add = partial(window.add_action, "classroom")
        for number, (name, lesson) in enumerate(LESSONS.items(), 1):
            add(f"lesson_{name}", f"Lesson &{number}: {lesson.title}", partial(self._start, name), group=10)
        for name, text in _TOPICS.items():
            add(f"classroom_{name}", text, partial(self._show, name), group=20)
        add("present", "&Presentation Mode", self._present, icon="present", shortcut="F11", checked=False)

    @cached_property
    def stage(self) -> "Stage":
        from frlp_desktop.ui.features.classroom.stage import Stage

        return Stage(self._window)

    def _start(self, name: str) -> None:
        self.stage.lessons.start(name)

    def _show(self, name: str) -> None:
        self.stage.show_topic(name)

    def _present(self, on: bool) -> None:
        self.stage.present(on)

    def _give_room_back(self, is_open: bool) -> None:
        library = self._window.docks.get("library")
        if not is_open and library and library.isVisible():
            self._window.resizeDocks([library], [LEFT_WIDTH], Qt.Orientation.Horizontal)

    def _close(self) -> None:
        """The next launch starts without the classroom, and so without its work."""
        if "stage" in vars(self):
            self.stage.strike()
        self._dock.hide()

    def _panel(self) -> QWidget:
        from frlp_desktop.ui.features.classroom.panel import ClassroomPanel

        panel, dock = ClassroomPanel(self._window), self._dock

        def follow(in_sight: bool) -> None:
            panel.set_active(in_sight)
            if dock.isHidden():  # nothing would be left to resume it with
                panel.search.motion.resume()

        dock.visibilityChanged.connect(follow)
        panel.set_active(dock.isVisible())
        return panel
