"""How the selected trip fares under the plan on the map."""

from collections.abc import Sequence
from itertools import accumulate
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from frlp_desktop.model.itinerary import itinerary
from frlp_desktop.model.scenario import SLACK, Journey
from frlp_desktop.model.trip import TripOutcome
from frlp_desktop.model.wording import counted, length_text, measure_text, minutes_text, share_text
from frlp_desktop.ui.features.inspect.results.layers import RouteLayer
from frlp_desktop.ui.features.inspect.results.wording import no_plan_text
from frlp_desktop.ui.features.inspect.tables.plan_columns import served_rows
from frlp_desktop.ui.panels.halts import halt_lines, pattern_lines
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.toolkit.widgets import named, plain_label, set_role
from frlp_desktop.ui.window import MainWindow

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation
    from frlp_desktop.routing.explaining.flows import Fate, Flow
    from frlp_desktop.routing.explaining.patterns import Pattern
    from frlp_desktop.ui.features.inspect.results.range_plot import RangePlot

_ROUTES_LISTED = 6


def _fate(evaluation: "Evaluation", row: int) -> "Fate":
    from frlp_desktop.routing.explaining.flows import Flows

    return Flows(evaluation).of(row)


class TripView(QWidget):
    revealed = Signal()  # a newly selected trip's route is on show

    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._session, self._view = window.session, window.map
        self._job = Job(self, window.show_error)
        self._asked: object = None
        self._revealed: frozenset[int] = frozenset()
        self._scenario = window.session.scenario  # that of the plan, once there is one
        self.outcome: TripOutcome | None = None
        self.layer = RouteLayer()
        window.map.add_layer(self.layer)
        self.verdict = named(plain_label(wrap=True), "trip_verdict", "Whether the trip is served")
        self.detail = named(plain_label(wrap=True), "trip_detail", "Its route, or why it has none")
        self.itinerary = named(plain_label(wrap=True), "trip_itinerary", "Its stops")
        self.plot: RangePlot | None = None  # built when first needed, to keep the start quick
        self._layout = QVBoxLayout(self)
        self._layout.setSpacing(3)
        self._layout.setContentsMargins(0, 0, 0, 0)
        for label in (self.verdict, self.detail, self.itinerary):
            label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            self._layout.addWidget(label)
        for signal in ("selection", "evaluation", "result"):
            getattr(self._session, f"{signal}_changed").connect(self.follow)

    def follow(self) -> None:
        session = self._session
        keys, evaluation = session.selection.demands, session.evaluation
        asked = keys, evaluation, session.plan is None, session.out_of_date
        if asked == self._asked:
            return
        self._asked = asked
        self._job.cancel()
        self.setVisible(bool(keys))
        self._show_routes(None, ())
        if not keys:
            return
        if evaluation is None:
            waiting = "Working out the routes…" if session.plan else no_plan_text(session, "what is served")
            self._say("", "", waiting)
            return
        self._scenario = evaluation.scenario
        rows = [session.index_of("demands", key) for key in keys]
        if len(rows) == 1:
            self._say("", "", "Working out the route…")
            self._job.start(lambda _: _fate(evaluation, rows[0]), self._show_fate)
        else:
            served = sum(map(served_rows(evaluation).__getitem__, rows))
            share = share_text(sum(map(evaluation.shares.__getitem__, rows)))
            self._say(
                f"{served:,} of {len(rows):,} served",
                "heading",
                f"Together {share} of {measure_text(self._scenario)}.",
            )

    def _say(self, verdict: str, role: str, detail: str) -> None:
        self.verdict.setText(verdict)
        self.verdict.setVisible(bool(verdict))
        set_role(self.verdict, role)
        self.detail.setText(detail)
        set_role(self.detail, "" if verdict else "muted")

    def _show_fate(self, fate: "Fate") -> None:
        session, outcome = self._session, fate.outcome
        self._show_routes(outcome, fate.flows)
        if outcome.route is None:
            self._say("✗ Not served", "warning", outcome.explanation)
            return
        pattern = fate.flows[0].pattern
        walk, length = pattern.joined(), pattern.mean_length
        verdict = f"✓ Served, with {counted(len(walk.stops), 'stop') if walk.stops else 'no stop'}"
        detail = f"{self._length(length)} in all, {self._detour(length, outcome.shortest)}"
        if outcome.minutes is not None and outcome.quickest is not None:
            delay, allowed = (
                max(0, round(each - outcome.quickest)) for each in (outcome.minutes, outcome.limit)
            )
            beyond = " beyond the breaks" if self._scenario.breaks else ""
            detail = (
                f"{self._length(length)} in all. Without stops it takes {minutes_text(outcome.quickest)}. "
            )
            detail += f"Delay{beyond}: {minutes_text(delay)}, of {minutes_text(allowed)} allowed."
        if len(pattern.routes) > 1:
            verdict += f" in {len(pattern.routes)} round trips"
            detail = detail.replace("in all", "on average")
            detail += f". Repeating a single round trip takes {self._length(outcome.route.length)}."
        if len(fate.flows) > 1:
            verdict, detail = (
                f"✓ Served, on {len(fate.flows)} routes",
                f"{self._split(fate.flows)}\nThe first: {detail}",
            )
        if fate.share < 1:
            verdict, detail = (
                f"Served in part: {share_text(100 * fate.share)}",
                f"{outcome.explanation}\n{detail}",
            )
        self._say(verdict, "good" if fate.share == 1 else "warning", detail)
        if self._revealed != session.selection.demands:  # a new plan must not move the map
            self._revealed = session.selection.demands
            self._view.reveal(walk.nodes)
            self.revealed.emit()

    def _split(self, flows: "Sequence[Flow]") -> str:
        lines = []
        for share, pattern in flows[:_ROUTES_LISTED]:
            stops = "; ".join(map(self._session.document.label_of, pattern.joined().stop_nodes))
            lines.append(
                f"{share_text(100 * share)}: {self._length(pattern.mean_length)}, stopping at {stops}"
            )
        return "\n".join(lines + [f"and {len(flows) - len(lines)} more"] * (len(flows) > len(lines)))

    def _detour(self, length: float, shortest: float) -> str:
        if length <= shortest * SLACK:
            return "no detour"
        share = f" ({100 * (length / shortest - 1):.1f} %)" if shortest else ""
        return f"a detour of {self._length(length - shortest)}{share}"

    def _length(self, length: float) -> str:
        return length_text(length, self._session.document.details["unit"])

    def _show_routes(self, outcome: TripOutcome | None, flows: "Sequence[Flow]") -> None:
        routes = [route for flow in flows for route in flow.pattern.routes]
        self.outcome, self.layer.routes = outcome, list(dict.fromkeys(routes))
        self._view.selection_layer.trip_lines = not routes
        self._view.refresh()
        self.itinerary.setVisible(bool(routes))
        self.itinerary.clear()
        if outcome is not None and flows:
            self._show_halts(flows[0].pattern, outcome.range)
        if self.plot is not None:
            self.plot.setVisible(bool(routes))

    def _show_halts(self, pattern: "Pattern", reach: float) -> None:
        from frlp_desktop.ui.features.inspect.results.range_plot import (
            RangePlot,
            range_at_halts,
            remaining_range,
        )

        document, walk, routes = self._session.document, pattern.joined(), pattern.routes
        unit, name = document.details["unit"], document.label_of
        if self._scenario.follows_the_paper:
            lines, points = pattern_lines(pattern, unit, name), remaining_range(walk, reach)
        else:
            halts = itinerary(walk, self._scenario, reach)
            lines, points = halt_lines(walk, halts, reach, unit, name), range_at_halts(walk, halts)
        self.itinerary.setText("\n".join(lines))
        if self.plot is None:
            self.plot = RangePlot()
            self._layout.addWidget(self.plot)
        starts = accumulate((route.length for route in routes), initial=0.0)
        turns = [start + route.distances[route.turn] for start, route in zip(starts, routes, strict=False)]
        self.plot.show_route(points, [] if self._scenario.journey is Journey.ONE_WAY else turns, reach, unit)
