"""Takes the window through a lesson, on networks that never enter the library."""

from PySide6.QtCore import QObject, QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QDockWidget, QWidget

from frlp_desktop import sources
from frlp_desktop.editing.document import Document
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.queries import same_rows
from frlp_desktop.places import resource
from frlp_desktop.solver.formulations.looseness import long_tour, parallel_roads
from frlp_desktop.ui.features.classroom.lessons.card import LessonCard, Pointing
from frlp_desktop.ui.features.classroom.lessons.steps import LESSONS, Step
from frlp_desktop.ui.features.classroom.panel import ClassroomPanel
from frlp_desktop.ui.features.classroom.topics.topic import WorkedTopic
from frlp_desktop.ui.state.session import NEVER_KEPT
from frlp_desktop.ui.window import MainWindow

_FAMILIES = {"parallel_roads": (parallel_roads, 6), "long_tour": (long_tour, 5)}  # with the largest n


class LessonPlayer(QObject):
    changed = Signal()  # `step`

    def __init__(self, window: MainWindow, panel: ClassroomPanel) -> None:
        super().__init__(window)
        self._window, self._session, self._panel = window, window.session, panel
        self.step: Step | None = None
        self._name, self._index = "", 0
        self._pointing: Pointing | None = None
        self.card = card = LessonCard()
        self.dock = QDockWidget(window, features=QDockWidget.DockWidgetFeature.NoDockWidgetFeatures)
        self.dock.setObjectName("lesson_dock")
        self.dock.setTitleBarWidget(QWidget())
        self.dock.setWidget(card)
        window.addDockWidget(Qt.DockWidgetArea.TopDockWidgetArea, self.dock)
        self.dock.hide()
        card.back.clicked.connect(lambda: self.turn(-1))
        card.next.clicked.connect(lambda: self.leave() if self._is_last_step() else self.turn(1))
        card.leave.clicked.connect(self.leave)
        card.n.valueChanged.connect(lambda _: self._go(self._name, self._index))
        self._session.document_replaced.connect(self._follow_document)

    def start(self, name: str) -> None:
        self._go(name, 0)
        self.card.next.setFocus()

    def turn(self, by: int) -> None:
        """On into the neighbouring lesson, since a presentation has no menu to choose one from."""
        steps = [(name, index) for name, lesson in LESSONS.items() for index in range(len(lesson.steps))]
        position = steps.index((self._name, self._index)) + by
        if 0 <= position < len(steps):
            self._go(*steps[position])

    def _is_last_step(self) -> bool:
        return self._index == len(LESSONS[self._name].steps) - 1

    def advance(self, by: int) -> None:
        """Through the slides that this step walks, and then to the next step."""
        stepper, step = self._panel.topic.stepper, self.step
        if step is None or getattr(self._panel.topic, "busy", False):
            return
        first = step.at if step.at >= 0 else stepper.slider.maximum() + 1 + step.at
        within = step.walks and first <= stepper.position + by <= first + step.walks
        if not (within and stepper.step(by)):
            self.turn(by)

    def leave(self) -> None:
        """Back to the user's own network."""
        self._end()
        self._window.open_source(None)

    def _end(self) -> None:
        self.step = None
        self._point_at("")
        for switch in self._panel.switches.values():  # without them, a real network's search never ends
            switch.setChecked(True)
        self._window.map.set_tool(None)
        self.changed.emit()

    def _follow_document(self) -> None:
        if self.step and not (self._session.source or "").startswith(NEVER_KEPT):
            self._end()

    def _go(self, name: str, index: int) -> None:
        lesson, session, panel, card = LESSONS[name], self._session, self._panel, self.card
        step = lesson.steps[index]
        instance, routes = self._network(step.network or lesson.network)
        source = NEVER_KEPT + name
        is_open = session.source == source and same_rows(session.instance(), instance)
        if not is_open and not session.open(Document.of(instance), source):
            return
        self._name, self._index, self.step = name, index, step
        assert instance.scenario
        session.set_scenario(instance.scenario.changed(**step.settings))
        session.select()
        panel.choices.set_routes(routes)
        for switch in panel.switches.values():
            switch.setChecked(step.shortcuts)
        panel.setCurrentWidget(topic := panel.topics[step.topic])
        self.changed.emit()
        if isinstance(topic, WorkedTopic):
            self._window.solver.abandon()
            session.show_log(None)
            panel.choices.set_stations(step.stations)
            topic.go_to(step.at)
            if step.solves:
                self._window.solver.start()
        else:
            panel.search.show_run(finished=step.at < 0)
        card.say(f"{lesson.title}  ·  {index + 1} of {len(lesson.steps)}", step.text)
        if not index and card.back.hasFocus():
            card.next.setFocus()
        card.back.setEnabled(index > 0)
        card.next.setText("Finish" if self._is_last_step() else "Next")
        self._point_at(step.points_at)

    def _network(self, name: str) -> tuple[Instance, str]:
        """With its explicit routes."""
        slider = self.card.n
        for control in (slider, self.card.n_label):
            control.setVisible(name in _FAMILIES)
        if name not in _FAMILIES:
            file = resource("lessons", f"{name}.frlp.json")
            return sources.load(str(file) if file.exists() else f"example:{name}"), ""
        build, largest = _FAMILIES[name]
        with QSignalBlocker(slider):
            slider.setMaximum(largest)
        self.card.n_label.setText(f"n = {slider.value()}")
        instance, routes = build(slider.value())
        return instance, "; ".join(",".join(route) for route in routes)

    def _point_at(self, name: str) -> None:
        if self._pointing:
            self._pointing.hide()
            self._pointing.deleteLater()
        control = self._window.findChild(QWidget, name) if name else None
        self._pointing = Pointing(control) if control else None
