"""Branch-and-cut in slow motion, and the replay of a finished run."""

from functools import partial
from html import escape
from typing import get_args

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QPushButton

from frlp_desktop.model.events import CutsAdded, Event, PlanFound, Relaxation, SearchNode
from frlp_desktop.model.result import Result, Status
from frlp_desktop.ui.features.classroom.sketching.sketch import Sketch
from frlp_desktop.ui.features.classroom.slides.moments import (
    Moment,
    solved_nodes,
    stored_moments,
    unsolved_nodes,
)
from frlp_desktop.ui.features.classroom.slides.search import moment_slide
from frlp_desktop.ui.features.classroom.slides.search_node import node_slide
from frlp_desktop.ui.features.classroom.slides.slide import Case, Slide, para, title
from frlp_desktop.ui.features.classroom.topics.slow_motion import SlowMotion
from frlp_desktop.ui.features.classroom.topics.topic import Topic, side_by_side
from frlp_desktop.ui.features.classroom.topics.tree_view import TreeView
from frlp_desktop.ui.state.run_log import RunLog
from frlp_desktop.ui.toolkit.widgets import Throttle, named, plain_label
from frlp_desktop.ui.window import MainWindow

_ANY = get_args(Moment)
_JUMPS = {"cuts": ("Cut round", CutsAdded), "plan": ("Plan", PlanFound), "node": ("Search node", SearchNode)}
_MOST_MOMENTS = 30_000
_MOST_RELAXATIONS = 3_000


class SearchTopic(Topic):
    """A finished run has one slide more than it has moments: its result."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__("search")
        self._session, self._solver = session, solver = window.session, window.solver
        self.motion = SlowMotion(self, solver)
        self._moments: list[Moment] = []
        self._result: Result | None = None
        self._log: RunLog | None = None  # the session's, when last seen
        self._replaying = False
        self._picked: int | None = None  # the search node being shown in place of the present moment
        self._run = named(QPushButton(), "search_run", "Solve slowly, pause or resume")
        self._run.clicked.connect(self._press)
        tip = "The paper's algorithm alone: no first guesses, and cuts only at whole solutions."
        self._textbook = named(QCheckBox("Textbook"), "search_textbook", "Textbook algorithm only", tip)
        self._textbook.toggled.connect(lambda on: session.set_scenario(session.scenario.changed(textbook=on)))
        self.add_control(side_by_side(self._run, self._textbook))
        jumps = [
            named(QPushButton(text), f"search_{name}", f"Next: {text}") for name, (text, _) in _JUMPS.items()
        ]
        for button, (_, kind) in zip(jumps, _JUMPS.values(), strict=True):
            button.clicked.connect(partial(self._jump, kind))
        self.add_control(named(side_by_side(plain_label("Next"), *jumps), "search_jumps", "Go to the next"))
        self.tree = TreeView()
        self.tree.picked.connect(self._pick)
        self.column.insertWidget(self.column.indexOf(self.stepper), self.tree, 1)
        self.column.setStretchFactor(self.page, 100)
        self._soon = Throttle(self, 120, self._show_latest)
        solver.reported.connect(self._take)
        self.motion.changed.connect(self._show_controls)
        for signal in (session.scenario_changed, solver.running_changed):
            signal.connect(self._show_controls)
        session.result_changed.connect(self._follow_run)
        self.stepper.moved.connect(self._replay)
        self.page.document().documentLayout().documentSizeChanged.connect(self._share_room)
        self.sketched.connect(self._share_room)
        self._follow_run()

    def set_active(self, active: bool) -> None:
        super().set_active(active)
        self._show_latest()

    def slide(self, position: int) -> Slide:
        log, moments = self._log, self._moments[: position + 1]
        solved = solved_nodes(moments, log.value_of) if log else []
        if self._result and position == len(self._moments):
            solved = [*unsolved_nodes(self._result), *solved]
        self.tree.setVisible(bool(solved))
        if log is None or not (moments or self._result):
            text = (
                "Solve slowly to follow each solution of the linear program (LP), each cut and each branch."
            )
            text = (
                "Starting…" if self._solver.running else f"{text} To replay a stored run, open it under Runs."
            )
            return Slide(title("Branch-and-cut") + para(text))
        case = Case(log.instance, log.scenario, log.instance.demands[0])
        self.tree.draw(case, solved, self._picked)
        if node := next((each for each in solved if each.number == self._picked), None):
            until = [each for each in moments if each.seconds <= node.seconds]
            slide, seconds = node_slide(case, node, until), node.seconds
        elif self._result and position == len(self._moments):
            heading = (
                title("Proven best", "good") if self._result.status is Status.OPTIMAL else title("The end")
            )
            slide, seconds = Slide(heading + para(escape(self._result.summary()))), self._result.seconds
        else:
            slide, seconds = moment_slide(case, moments), moments[-1].seconds
        self.stepper.counter.setText(f"{seconds:.3f} s")
        if self._session.out_of_date:
            return Slide(slide.html + para("The network has changed since this run.", "bad"), Sketch())
        return slide

    def show_run(self, finished: bool) -> None:
        """A solve from its first moment, or at its end."""
        if not finished:
            self._solver.abandon()
            self.motion.run_until(*_ANY)
        elif self._result is None:
            self.motion.run_until()
        else:
            self._show_latest()

    def _pick(self, number: int) -> None:
        """The tree stays whole, so that the next node can be clicked too."""
        self._picked = number
        self._show()
        self._picked = None

    def _share_room(self, *_: object) -> None:
        """The tree gets what the text leaves, but short texts all take the same, so that it holds still."""
        needed = max(round(self.page.document().size().height()) + 2, self.height() // 3)
        self.page.setMaximumHeight(self.maximumHeight() if self.tree.isHidden() else needed)

    def _press(self) -> None:
        if self.motion.paused:
            self.motion.resume()
        else:
            self.motion.run_until(*_ANY)

    def _jump(self, kind: type, *_: object) -> None:
        later = range(self.stepper.position + 1, len(self._moments))
        found = next((index for index in later if isinstance(self._moments[index], kind)), None)
        if found is None and self._result is None:
            self.motion.run_until(kind)
        else:
            self.stepper.slider.setValue(len(self._moments) if found is None else found)

    def _take(self, event: Event) -> None:
        if not isinstance(event, Moment) or self._result:
            return
        count = len(self._moments)
        if count >= _MOST_MOMENTS or (
            count > _MOST_RELAXATIONS and isinstance(self._moments[-1], Relaxation)
        ):
            self._moments.pop()
        self._moments.append(event)
        self._soon.request()

    def _follow_run(self) -> None:
        session = self._session
        if self._replaying:
            return
        if session.log is not self._log and (session.result is None or session.result is not self._result):
            was_live = self._log and self._result is None and self._log.instance is session.result_instance
            seen = [each for each in self._moments if was_live and isinstance(each, Relaxation)]
            self._result = result = session.result
            self._moments = (
                sorted([*seen, *stored_moments(result)], key=lambda each: each.seconds) if result else []
            )
        self._log = session.log
        self._show_latest()

    def _show_latest(self) -> None:
        self._show_controls()
        if self.active or self._session.result is not self._result:
            self.stepper.set(len(self._moments) + (self._result is not None), -1)

    def _replay(self) -> None:
        """The map and the live panels go back in time with the slider."""
        session, result, log = self._session, self._result, self._log
        if result is None or log is None or (self.stepper.at_end and session.result is result):
            return
        self._replaying = True
        if self.stepper.at_end:
            session.show_result(result, log.instance)
        else:
            replay = RunLog.of(result, log.instance, self._moments[self.stepper.position].seconds)
            replay.phase = "Replay"
            session.show_log(replay)
        self._log, self._replaying = session.log, False

    def _show_controls(self, *_: object) -> None:
        running = self._solver.running
        self._run.setText("Resume" if self.motion.paused else "Pause" if running else "Solve slowly")
        self.stepper.more = None if self._result else partial(self.motion.run_until, *_ANY)
        self._textbook.setEnabled(not running)
        with QSignalBlocker(self._textbook):
            self._textbook.setChecked(self._session.scenario.textbook)
