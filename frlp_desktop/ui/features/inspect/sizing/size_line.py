"""A line under the stations that asks for what sizing needs, or says what it assumes."""

from frlp_desktop.model.wording import minutes_text
from frlp_desktop.sizing.sizes import sizing_of
from frlp_desktop.sizing.wording import fleet_word, question
from frlp_desktop.ui.panels.fold import Fold
from frlp_desktop.ui.state.present import with_present_sizing
from frlp_desktop.ui.window import MainWindow


class SizeLine(Fold):
    def __init__(self, window: MainWindow) -> None:
        super().__init__("size_line", "Size the stations")
        self._session = window.session
        self.setCheckable(False)
        self.say("Size the stations")
        self.clicked.connect(window.action("sizing").trigger)

    def follow(self) -> None:
        plan = self._session.plan
        self.setVisible(plan is not None)
        if plan is None:
            return
        instance, scenario = self._session.instance(), with_present_sizing(plan.scenario, self._session)
        sizing, sized = sizing_of(scenario), "Estimated sizes" if instance.trips_estimated else "Sized"
        self.say(
            question(instance, scenario)
            or f"{sized} for {sizing.share:g} % {fleet_word(scenario)} vehicles and a mean wait of "
            f"{minutes_text(sizing.wait)}"
        )
