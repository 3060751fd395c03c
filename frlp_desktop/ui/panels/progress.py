"""A solve as it goes: the best plan closing in on the bound, and the cuts added."""

import math
import time
from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLabel, QStackedLayout, QWidget

from frlp_desktop.model.result import relative_gap
from frlp_desktop.model.wording import percent_text
from frlp_desktop.ui.state.run_log import RunLog
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.state.solving import SolveController
from frlp_desktop.ui.toolkit.theme import appearance, faded
from frlp_desktop.ui.toolkit.widgets import named, plain_label

_FIGURES = {
    "best": ("Best plan", "The best plan found so far."),
    "bound": ("Bound", "No plan can be better than this."),
    "gap": ("Gap", "How far apart the two are. At zero, the plan is proven best."),
    "cuts": ("Cuts", "Rules learnt so far, each saying where a trip needs a station."),
    "search_nodes": ("Search nodes", "Cases looked at in the search tree."),
    "time": ("Time", "Since the solve began."),
}
_MOST_POINTS = 120


class ProgressPanel(QWidget):
    def __init__(self, session: Session, solver: SolveController) -> None:
        super().__init__()
        self._session, self._solver = session, solver
        self._started = time.monotonic()
        self.figures: dict[str, QLabel] = {}
        self._pages = QStackedLayout(self)
        waiting = plain_label(
            "Press Solve to watch the best plan and its bound close in.", "muted", wrap=True
        )
        waiting.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._pages.addWidget(waiting)
        self._clock = QTimer(self, interval=250)
        self._clock.timeout.connect(self._tick)
        self._plotted = 0.0
        solver.running_changed.connect(self._follow_solver)
        session.log_changed.connect(self._follow_log)
        self._follow_solver(solver.running)

    def build_plots(self) -> None:
        """Not at launch, since that would delay the window."""
        if self.figures:
            return
        import pyqtgraph as pg

        from frlp_desktop.ui.toolkit.plots import Plot

        self.bounds_plot = Plot("bounds_plot", "Best plan and bound over time")
        self.cuts_plot = Plot("cuts_plot", "Cuts added over time", "Seconds", "Cuts added")
        self.best_curve, self.bound_curve = pg.PlotCurveItem(name="Best plan"), pg.PlotCurveItem(name="Bound")
        self.cut_curve = pg.PlotCurveItem(fillLevel=0)
        self._gap_area = pg.PlotCurveItem(fillLevel="enclosed", pen=None)
        self._legend = self.bounds_plot.addLegend(offset=(-6, -2), colCount=2, verSpacing=-6)
        for curve in (self._gap_area, self.bound_curve, self.best_curve):
            self.bounds_plot.addItem(curve)
        self.cuts_plot.addItem(self.cut_curve)
        for curve in (self.best_curve, self.cut_curve):
            curve.setSegmentedLineMode("on")
        self._pages.addWidget(self._live_page())
        appearance().changed.connect(self._restyle)
        self._restyle()

    def _live_page(self) -> QWidget:
        form = QFormLayout()
        form.setVerticalSpacing(3)
        for name, (title, tip) in _FIGURES.items():
            value = self.figures[name] = named(plain_label(role="heading"), f"progress_{name}", title, tip)
            value.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            value.setMinimumWidth(value.fontMetrics().horizontalAdvance("100.000 %"))
            form.addRow(plain_label(title, "muted"), value)
        page = QWidget()
        row = QHBoxLayout(page)
        row.setContentsMargins(12, 6, 0, 0)
        row.addLayout(form)
        row.addSpacing(6)
        row.addWidget(self.bounds_plot, 3)
        row.addWidget(self.cuts_plot, 2)
        return page

    def showEvent(self, event: QShowEvent) -> None:
        self._show()

    def _restyle(self) -> None:
        colors, width = appearance().colors, 2 * appearance().scale * self.devicePixelRatioF()
        self.best_curve.setPen(colors.station, width=width)
        self.bound_curve.setPen(colors.accent, width=width, style=Qt.PenStyle.DashLine)
        self._gap_area.setBrush(faded(colors.accent, 0.12))
        self.cut_curve.setPen(colors.highlight, width=width)
        self.cut_curve.setBrush(faded(colors.highlight, 0.12))
        self._legend.setLabelTextColor(colors.text)
        for _, label in self._legend.items:
            label.setText(label.text)

    def _follow_solver(self, running: bool) -> None:
        if running:
            self._started = time.monotonic() - (self._session.log.seconds if self._session.log else 0)
            self._clock.start()
        else:
            self._clock.stop()
        self._show()

    def _follow_log(self) -> None:
        if not self._clock.isActive():
            self._show()

    def _tick(self) -> None:
        """Plots cost more than figures, and change less the longer a solve has run."""
        now = time.monotonic()
        self._show(plots=now - self._plotted > min(0.2 + (now - self._started) / 8, 0.95))

    def _show(self, plots: bool = True) -> None:
        log = self._session.log
        if log is not None:
            self.build_plots()
        self._pages.setCurrentIndex(int(log is not None))
        if log is None:
            return
        result = self._session.result
        live = result is None and self._solver.running
        if live and (self._session.kernels.compiling or self._solver.paused):  # out of sight too
            self._started = time.monotonic() - log.seconds
        if not self.isVisible():
            return
        best, bound = log.best, log.bound
        search_nodes = log.history[-1].search_nodes if log.history else 0
        if result is not None:
            best = result.cost if log.scenario.minimises_cost else result.served_percent
            bound, search_nodes = result.bound, result.search_nodes
        seconds = max(log.seconds, time.monotonic() - self._started) if live else log.seconds
        gap = relative_gap(best, bound)
        text = (lambda cost: f"{cost:,.6g}") if log.scenario.minimises_cost else percent_text
        figures = {
            "best": "–" if best is None else text(best),
            "bound": "–" if bound is None else text(bound),
            "gap": "–" if gap is None else f"{100 * gap:.2f} %",
            "cuts": f"{log.cut_count:,}",
            "search_nodes": f"{search_nodes:,}",
            "time": f"{seconds:,.{1 if live or seconds >= 10 else 2}f} s",
        }
        for name, figure in figures.items():
            self.figures[name].setText(figure)
        if plots:
            self._plotted = time.monotonic()
            self._plot(log, seconds, bound, live)

    def _plot(self, log: RunLog, now: float, last_bound: float | None, live: bool) -> None:
        history = log.history[:: len(log.history) // _MOST_POINTS + 1]
        best = _steps([(plan.seconds, log.value_of(plan)) for plan in log.plans], now)
        ending = [] if last_bound is None else [(log.seconds, last_bound)]
        bound = _steps([(each.seconds, each.bound) for each in history] + ending, now)
        counts = [(0, 0), *((each.seconds, each.cuts) for each in history), (log.seconds, log.cut_count)]
        self.best_curve.setData(*best.T)
        self.bound_curve.setData(*bound.T)
        self.cut_curve.setData(*_steps(counts, now).T)
        area = np.empty((0, 2))
        if len(best) and len(bound):
            start = max(best[0, 0], bound[0, 0])
            area = np.maximum(np.concatenate([best, bound[::-1]]), (start, -np.inf))
        self._gap_area.setData(*area.T)
        self.bounds_plot.set_titles("Seconds", "Cost" if log.scenario.minimises_cost else "Served, %")
        values = np.concatenate([best[:, 1], bound[:, 1]])
        low, high = (values.min(), values.max()) if len(values) else (0, 100)
        end, most_cuts = max(now, 0.01), max(log.cut_count, 5.0)
        if live:  # axes that move in steps are calmer, and need less painting
            end, most_cuts = (1.5 ** math.ceil(math.log(max(value, 2), 1.5)) for value in (end, most_cuts))
        span, times = max(high - low, 1), (0, end * 1.01)
        # The room below the curves is for the legend.
        self.bounds_plot.setRange(xRange=times, yRange=(low - span * 0.5, high + span * 0.08), padding=0)
        self.cuts_plot.setRange(xRange=times, yRange=(0, most_cuts * 1.08), padding=0)


def _steps(points: Sequence[tuple[float, float]], until: float) -> np.ndarray:
    """A staircase that holds each value until the next."""
    rows = np.array(points, float).reshape(-1, 2)
    rows = rows[np.isfinite(rows[:, 1])]
    if len(rows) > 1:
        rows = rows[np.append(True, np.diff(rows[:, 1]) != 0)]
    times = np.append(np.repeat(rows[:, 0], 2), until)[1:]
    return np.column_stack([times, np.repeat(rows[:, 1], 2)])
