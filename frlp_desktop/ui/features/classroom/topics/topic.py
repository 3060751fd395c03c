"""One tab of the classroom: its controls, a page of text, and a stepper through its slides."""

from collections.abc import Callable
from dataclasses import asdict
from html import escape
from typing import Any

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QTextBrowser, QVBoxLayout, QWidget

from frlp_desktop.model.errors import InputError, TooLargeError
from frlp_desktop.model.stopping import Stop
from frlp_desktop.ui.features.classroom.sketching.sketch import Sketch
from frlp_desktop.ui.features.classroom.slides.slide import Case, Slide, Slides, para, title
from frlp_desktop.ui.features.classroom.topics.choices import Choices, TripRow
from frlp_desktop.ui.features.classroom.topics.stepper import Stepper
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.widgets import Throttle, named

_NO_DETOUR, _THE_PAPER = "no-detour", "the-paper"
_STYLE = """
h3 { margin: 0 0 8px 0; } p { margin: 7px 0; line-height: 112%%; }
a { color: %(text)s; text-decoration: none; }
.muted { color: %(muted)s; } .good { color: %(good)s; } .bad { color: %(warning)s; }
.offer { color: %(accent)s; text-decoration: underline; }
.strong { font-weight: 600; } .big { font-size: large; font-weight: 600; }
.current { color: %(on_accent)s; background-color: %(accent)s; }
.box { background-color: %(tint)s; margin: 6px 0; } .cell { padding-right: 12px; }
.gauge { margin-bottom: 3px; } .name { margin-top: 6px; } .lit, .bar, .track { font-size: 8px; }
.lit { background-color: %(accent)s; } .bar { background-color: %(muted)s; }
.track { background-color: %(border)s; }
"""


class Topic(QWidget):
    sketched = Signal()

    def __init__(self, name: str) -> None:
        super().__init__()
        self.sketch = Sketch()
        self.active = False  # in sight
        self.page = named(QTextBrowser(openLinks=False), f"{name}_page", "Explanation")
        self.page.setFrameShape(QFrame.Shape.NoFrame)
        self.page.document().setDocumentMargin(10)
        self.stepper = Stepper(name)
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(6, 6, 2, 2)
        self.column.addWidget(self.page, 1)
        self.column.addWidget(self.stepper)
        self.page.anchorClicked.connect(lambda address: self._follow_link(address.toString()))
        self.stepper.moved.connect(self._show)
        appearance().changed.connect(self._restyle)

    def add_control(self, control: QWidget) -> None:
        self.column.insertWidget(self.column.indexOf(self.page), control)

    def set_active(self, active: bool) -> None:
        self.active = active

    def slide(self, position: int) -> Slide:
        raise NotImplementedError

    def _follow_link(self, address: str) -> None:
        self.stepper.slider.setValue(int(address))

    def _restyle(self) -> None:
        if self.active:
            self._show()

    def _show(self) -> None:
        slide, font = self.slide(self.stepper.position), QFont()
        font.setPointSizeF(font.pointSizeF() * (1.3 if appearance().scale == 1 else 1.15))
        self.page.document().setDefaultFont(font)
        self.page.document().setDefaultStyleSheet(_STYLE % asdict(appearance().colors))
        self.page.setHtml(slide.html)
        self.sketch = slide.sketch
        self.sketched.emit()


class WorkedTopic(Topic):
    """Its slides are worked out in the background, and again after each change."""

    def __init__(
        self, name: str, choices: Choices, work: Callable[..., Slides], has_trip: bool = True
    ) -> None:
        super().__init__(name)
        self.options: Callable[[], dict[str, Any]] = dict  # further arguments of `work`
        self.keeps_place = False  # or else a change leads back to the first slide
        self.lesson = ""  # to offer where the network is too large
        self.needs_the_paper = True  # it does not hold for home charging or for time
        self.busy = False
        self._choices, self._work = choices, work
        self._slides: Slides = [lambda: Slide("")]
        self._asked: tuple[Any, ...] = ()
        self._wanted = 0
        self._job = Job(self, self._fail)
        self._soon = Throttle(self, 30, self._start)
        self._patience = QTimer(self, singleShot=True, interval=250)
        self._patience.timeout.connect(lambda: self._say("Working it out…", "muted"))
        self.trip_row = TripRow(choices, name) if has_trip else None
        if self.trip_row:
            self.add_control(self.trip_row)
            choices.session.plan_changed.connect(self.refresh)
        choices.changed.connect(self.refresh)
        choices.session.scenario_changed.connect(self.refresh)

    def set_active(self, active: bool) -> None:
        super().set_active(active)
        if active:
            self.refresh()
        elif self.busy:
            self._job.cancel()
            self._asked = ()

    def go_to(self, position: int) -> None:
        """Once the slides are there. Negative positions count from the end."""
        self._wanted = position
        if not self.busy:
            self.stepper.set(len(self._slides), position)

    def refresh(self, *_: object) -> None:
        session = self._choices.session
        asked: tuple[Any, ...] = (session.revision, session.scenario, self._choices.routes, self.options())
        if self.trip_row and self.active:
            asked += (self._choices.trip, session.plan.stations if session.plan else ())
        if not self.active or asked == self._asked:
            return
        if not self.busy:
            self._wanted = self.stepper.position if self.keeps_place else 0
        if asked[:1] != self._asked[:1]:  # its nodes may be gone
            self._say("", "")
        self._asked, self.busy = asked, True
        self._job.cancel()
        self._soon.request()

    def slide(self, position: int) -> Slide:
        return self._slides[position]()

    def _start(self) -> None:
        if not self.active:
            return
        if self.trip_row:
            self.trip_row.fill()
        if self.needs_the_paper and not self._choices.session.scenario.follows_the_paper:
            html = title("Only for the paper's model") + para(
                "This topic holds for round trips that are repeated for ever and charge only at stations, "
                "with detours measured by length."
            )
            self._take([lambda: Slide(html + _offer(_THE_PAPER, "Switch to the paper's model"))])
            return
        try:
            case, options = self._choices.case(), self.options()
        except InputError as error:
            self._fail(error_message(error))
            return
        self._patience.start()
        self._job.start(lambda task: self._worked_out(case, task.stop, options), self._take)
        if self.trip_row and case.is_large:
            self._choices.window.map.reveal([case.trip.origin, case.trip.destination], closer=True)

    def _worked_out(self, case: Case, stop: Stop, options: dict[str, Any]) -> Slides:
        try:
            return self._work(case, stop, **options)
        except TooLargeError as error:
            html = para(escape(error_message(error)), "bad")
        if self.lesson:
            html += _offer(self.lesson, "Open a lesson on a small network")
            if case.scenario.length_limit(1) > 1:
                html += _offer(_NO_DETOUR, "Try this network with no detour")
        return [lambda: Slide(html)]

    def _follow_link(self, address: str) -> None:
        session = self._choices.session
        if address == _NO_DETOUR:
            session.set_scenario(session.scenario.changed(deviation=1, allowance=0))
        elif address == _THE_PAPER:
            session.set_scenario(session.scenario.as_in_the_paper(), "Switch to the paper's model")
        elif address == self.lesson:
            self._choices.window.action(f"lesson_{address}").trigger()
        else:
            super()._follow_link(address)

    def _take(self, slides: Slides) -> None:
        self._patience.stop()
        self._slides, self.busy = slides, False
        self.stepper.set(len(slides), self._wanted)

    def _fail(self, message: str) -> None:
        self._take([lambda: Slide(para(escape(message), "bad"))])

    def _say(self, text: str, style: str) -> None:
        self._slides = [lambda: Slide(para(text, style))]
        self.stepper.set(1, 0)


def _offer(address: str, text: str) -> str:
    return para(f'<a href="{address}" class="offer">{text}</a>')


def side_by_side(*controls: QWidget) -> QWidget:
    holder = QWidget()
    row = QHBoxLayout(holder)
    row.setContentsMargins(6, 4, 6, 4)
    for control in controls:
        row.addWidget(control, isinstance(control, QPushButton))
    return holder
