"""Adds the Rules tab, its layers on the map, and the commands that make corridors and regions."""

from functools import partial

import numpy as np
from PySide6.QtWidgets import QWidget

from frlp_desktop.editing.corridors import sites_along
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.rules import corridor_gaps
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.wording import counted
from frlp_desktop.model.wording.rules import lower_floor_text
from frlp_desktop.ui.canvas.layers.rules import RegionLayer, RegionTags, SpacingLayer
from frlp_desktop.ui.features.rules.corridor_dialog import CorridorDialog
from frlp_desktop.ui.features.rules.region_dialog import choose_regions
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.toolkit.task import Task
from frlp_desktop.ui.window import MainWindow


def install(window: MainWindow) -> "Rules":
    return Rules(window)


class Rules:
    def __init__(self, window: MainWindow) -> None:
        self._window, self._session = window, window.session
        self.spacing, self.regions = SpacingLayer(), RegionLayer()
        self._shades, self._job = False, Job(window, window.show_error)
        for layer in (self.spacing, self.regions, RegionTags(self.regions)):
            window.map.add_layer(layer)
        add = partial(window.add_action, "network", group=65)
        corridors = add("corridors", "&Corridors…", lambda: CorridorDialog(window).open())
        corridors.setStatusTip("Choose the roads that a spacing rule holds for.")
        regions = add("regions", "Reg&ions from Polygons…", partial(choose_regions, window))
        regions.setStatusTip("Give each node the region that it lies in, from a map layer.")
        sites = window.add_action(None, "sites_on_long_roads", "Add Sites on Long Roads", self._add_sites)
        sites.setStatusTip("Put possible sites along each road that is longer than the gap all by itself.")
        window.add_action(
            "view", "show_stretches", "Long Stret&ches", self._show_stretches, checked=True, group=20
        )
        window.add_tab("rules", "Rules", self._panel)
        self._session.rules.changed.connect(self._draw)
        self._desk = window.features.get("studies")
        if self._desk:
            self._desk.changed.connect(self._draw)
        window.solver.finished.connect(self._offer_what_would_do)

    def _panel(self) -> QWidget:
        from frlp_desktop.ui.features.rules.panel import RulesPanel

        return RulesPanel(self._window, self._shade)

    def _shade(self, on: bool) -> None:
        if on != self._shades:
            self._shades = on
            self._draw()

    def _show_stretches(self, on: bool) -> None:
        self.spacing.visible = on
        self._window.map.refresh()

    def _draw(self) -> None:
        verdict, view = self._session.rules.verdict, self._window.map
        # Under a study's sites, the stretches of the existing stations alone would seem to be the study's.
        is_under_study = self._session.plan is None and self._desk and any(self._desk.layer.sites.values())
        spacing = verdict.spacing if verdict and not is_under_study else None
        slots = view.drawing.geometry.road_slots(self._session.keys("roads")) if spacing else np.empty(0, int)
        self.spacing.set(None if self._shades else spacing, slots)
        self.regions.set(verdict.regions if verdict and self._shades else ())
        view.refresh()

    def _add_sites(self) -> None:
        session, verdict = self._session, self._session.rules.verdict
        before = len(session.document.nodes)
        try:
            gaps = corridor_gaps(verdict.instance, verdict.scenario) if verdict else {}
            if session.do(*sites_along(session.document, gaps)):
                self._window.show_message(
                    f"Added {counted(len(session.document.nodes) - before, 'possible site')}."
                )
        except InputError as error:
            self._window.show_error(error_message(error))

    def _offer_what_would_do(self, result: Result, instance: Instance) -> None:
        least, goal = result.least_needed, result.scenario.goal
        if result.floors_compete:
            self._find_a_floor(result, instance)
        elif least is not None and goal is not None:
            means = counted(round(least), "Station") if goal == "stations" else f"a Budget of {least:,.10g}"
            self._offer(result.summary(), means, result.scenario.changed(**{goal: least}))

    def _find_a_floor(self, result: Result, instance: Instance) -> None:
        memory = self._session.memory

        def work(task: Task) -> int:
            from frlp_desktop.routing.rules.floors import floor_within_reach

            return floor_within_reach(memory.evaluator(instance, result.scenario, task.stop), task.stop) or 0

        def offer(floor: int) -> None:
            if self._session.result is result:
                text = f"{result.summary()} {lower_floor_text(floor)}"
                self._offer(
                    text, f"a Floor of {floor} %", result.scenario.changed(region_floor=floor or None)
                )

        self._job.start(work, offer)

    def _offer(self, text: str, means: str, scenario: Scenario) -> None:
        def solve_with_it() -> None:
            self._session.set_scenario(scenario)
            self._window.solver.start()

        self._window.show_error(text, f"Solve with {means}", solve_with_it)
