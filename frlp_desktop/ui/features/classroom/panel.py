"""The classroom's topics as tabs. The one in sight draws on the map."""

from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QPushButton, QTabWidget

from frlp_desktop.ui.features.classroom.sketching.sketch import NoteLayer, Sketch, SketchLayer
from frlp_desktop.ui.features.classroom.sketching.trip_arcs import FEW_TRIPS, Arc
from frlp_desktop.ui.features.classroom.slides.bounds import bound_slides
from frlp_desktop.ui.features.classroom.slides.charge import charge_slides
from frlp_desktop.ui.features.classroom.slides.cut import cut_slides
from frlp_desktop.ui.features.classroom.slides.labeling import label_slides
from frlp_desktop.ui.features.classroom.slides.routes import route_slides
from frlp_desktop.ui.features.classroom.topics.choices import Choices, routes_field
from frlp_desktop.ui.features.classroom.topics.search import SearchTopic
from frlp_desktop.ui.features.classroom.topics.topic import Topic, WorkedTopic, side_by_side
from frlp_desktop.ui.toolkit.widgets import named
from frlp_desktop.ui.window import MainWindow


class ClassroomPanel(QTabWidget):
    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        named(self, "classroom", "Classroom topics")
        self._window, self._active = window, False
        self.choices = choices = Choices(window)
        self.layer = SketchLayer()
        window.map.add_layer(self.layer)
        window.map.add_layer(NoteLayer(self.layer))
        self.search = SearchTopic(window)
        routes = WorkedTopic("routes", choices, route_slides)
        bounds = WorkedTopic("bounds", choices, bound_slides, has_trip=False)
        routes.lesson, bounds.lesson = "detours", "strength"
        for name, listing in (("routes", routes), ("bounds", bounds)):
            listing.keeps_place = True
            listing.add_control(routes_field(choices, name))
        charge = WorkedTopic("charge", choices, charge_slides)
        charge.needs_the_paper, charge.keeps_place = False, True
        self.topics: dict[str, Topic] = {
            "routes": routes,
            "labeling": self._labeling(),
            "cut": self._cut(),
            "search": self.search,
            "bounds": bounds,
            "charge": charge,
        }
        for name, topic in self.topics.items():
            self.addTab(topic, name.title())
            topic.sketched.connect(self._draw)
        self.currentChanged.connect(self._follow_tab)
        for signal in (window.session.plan_changed, window.session.traffic_changed):
            signal.connect(self._draw)

    @property
    def topic(self) -> Topic:
        return list(self.topics.values())[self.currentIndex()]

    def set_active(self, active: bool) -> None:
        self._active = active
        self.choices.keeps_stations = active and self._is_about_a_trip()
        for topic in self.topics.values():
            if topic.active != (active and topic is self.topic):
                topic.set_active(not topic.active)
        self._draw()

    def _is_about_a_trip(self) -> bool:
        return isinstance(self.topic, WorkedTopic) and self.topic.trip_row is not None

    def _follow_tab(self) -> None:
        self.set_active(self._active)
        if self._active and not self._is_about_a_trip():
            self._window.map.fit()

    def _draw(self) -> None:
        view, plan = self._window.map, self._window.session.plan
        sketch = self.topic.sketch if self._active else Sketch()
        trips = self._window.session.document.demands.values()
        if self._active and sketch.trips is None and 1 < len(trips) <= FEW_TRIPS:
            sketch = replace(sketch, trips=[Arc(trip) for trip in trips])
        self.layer.sketch = sketch
        own = plan.stations if plan else ()
        view.drawing.stations.stations = own if sketch.stations is None else sketch.stations
        for name, layer in (("traffic", view.drawing.traffic), ("unserved", view.drawing.unserved)):
            layer.visible = not self._active and self._window.action(f"show_{name}").isChecked()
        view.refresh()

    def _labeling(self) -> Topic:
        topic = WorkedTopic("labeling", self.choices, label_slides)
        self.switches = {
            name: named(QCheckBox(name.title()), f"labeling_{name}", name.title(), tip)
            for name, tip in (
                ("pruning", "Drop a label if even the shortest way to finish would be too long."),
                ("dominance", "Drop a label if another at its node, with the same flags, is nowhere worse."),
            )
        }
        topic.options = lambda: {name: switch.isChecked() for name, switch in self.switches.items()}
        for switch in self.switches.values():
            switch.setChecked(True)
            switch.toggled.connect(topic.refresh)
        topic.add_control(named(side_by_side(*self.switches.values()), "labeling_switches", "Short cuts"))
        return topic

    def _cut(self) -> Topic:
        topic = WorkedTopic("cut", self.choices, cut_slides)
        button = QPushButton("Choose the largest trip that the plan misses")
        button.clicked.connect(self.choices.choose_missed_trip)
        topic.add_control(named(button, "cut_missed", button.text()))
        return topic
