"""How the selected trip fares under the plan on the map."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QVBoxLayout, QWidget

from frlp_desktop.model.trip import Route, TripOutcome
from frlp_desktop.ui.inspect.job import Job
from frlp_desktop.ui.inspect.results.layers import RouteLayer
from frlp_desktop.ui.inspect.results.range_plot import RangePlot, remaining_range
from frlp_desktop.ui.inspect.results.wording import length_text, no_plan_text, share_text
from frlp_desktop.ui.widgets import count_text, named, plain_label, set_role
from frlp_desktop.ui.window import MainWindow


class TripView(QWidget):
    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._session, self._view = window.session, window.map
        self._job = Job(self, window.show_error)
        self._asked: object = None
        self._revealed: frozenset[int] = frozenset()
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
        self._show_routes(None, [])
        if not keys:
            return
        if evaluation is None:
            waiting = "Working out the routes…" if session.plan else no_plan_text(session, "what is served")
            self._say("", "", waiting)
            return
        rows = [session.index_of("demands", key) for key in keys]
        if len(rows) == 1:
            self._say("", "", "Working out the route…")
            self._job.start(lambda _: evaluation.trip(rows[0]), self._show_outcome)
        else:
            served = sum(map(evaluation.served.__getitem__, rows))
            share = share_text(sum(map(evaluation.shares.__getitem__, rows)))
            self._say(f"{served:,} of {len(rows):,} served", "heading", f"Together {share} of the total.")

    def _say(self, verdict: str, role: str, detail: str) -> None:
        self.verdict.setText(verdict)
        self.verdict.setVisible(bool(verdict))
        set_role(self.verdict, role)
        self.detail.setText(detail)
        set_role(self.detail, "" if verdict else "muted")

    def _show_outcome(self, outcome: TripOutcome) -> None:
        route, session = outcome.route, self._session
        if route is None:
            self._say("✗ Not served", "warning", outcome.explanation)
            self._show_routes(outcome, [])
            return
        detour = "no detour"
        if outcome.detour and outcome.detour > outcome.shortest * 1e-9:
            detour = f"a detour of {length_text(session, outcome.detour)}"
            detour += f" ({100 * outcome.detour / outcome.shortest:.1f} %)" if outcome.shortest else ""
        driven = f"{length_text(session, route.length)} in all, {detour}"
        self._say(f"✓ Served, with {count_text(len(route.stops), 'stop')}", "good", driven)
        self._show_routes(outcome, [route])
        if self._revealed != session.selection.demands:  # a new plan must not move the map
            self._revealed = session.selection.demands
            self._view.reveal(route.nodes)

    def _show_routes(self, outcome: TripOutcome | None, routes: list[Route]) -> None:
        self.outcome, self.layer.routes = outcome, routes
        self._view.selection_layer.trip_lines = not routes
        self._view.refresh()
        self.itinerary.setText("\n".join(line for route in routes for line in self._stops(route)))
        self.itinerary.setVisible(bool(routes))
        if outcome is not None and routes:
            if self.plot is None:
                self.plot = RangePlot()
                self._layout.insertWidget(2, self.plot)
            (route,), unit = routes, self._session.document.details["unit"]
            points = remaining_range(route, outcome.range)
            self.plot.show_route(points, [route.distances[route.turn]], outcome.range, unit)
        if self.plot is not None:
            self.plot.setVisible(bool(routes))

    def _stops(self, route: Route) -> list[str]:
        session, stretch_to = self._session, dict(zip(route.stops, route.stretches(), strict=True))
        events = {0: "start", route.turn: "turn", len(route.nodes) - 1: "home"}
        lines = []
        for position in sorted({*events, *route.stops}):
            doing = [events[position]] if position in events else []
            if position in stretch_to:
                doing.append(f"fill {length_text(session, stretch_to[position])}")
            place = session.document.node(route.nodes[position]).label
            lines.append(f"{length_text(session, route.distances[position])}: {place} ({', '.join(doing)})")
        return lines
