"""Makes the plan's stations existing ones, and solves for more."""

import math

from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.nodes import change_nodes
from frlp_desktop.model.instance import Site
from frlp_desktop.model.wording import counted
from frlp_desktop.ui.dialogs.form import FormDialog
from frlp_desktop.ui.state.shown_plan import Plan
from frlp_desktop.ui.toolkit.widgets import NumberBox, named
from frlp_desktop.ui.window import MainWindow


class KeepDialog(FormDialog):
    def __init__(self, window: MainWindow, plan: Plan) -> None:
        super().__init__(window, "keep_dialog", "Keep and Solve for the Rest", "Keep and Solve")
        self._plan, scenario = plan, window.session.scenario
        self.rest = NumberBox(0, 1e6, 0) if scenario.stations is not None else NumberBox()
        title = "Further stations" if scenario.stations is not None else "Further budget"
        self.form.addRow(f"&{title}", named(self.rest, "keep_rest", title))
        if scenario.stations is not None:
            self.rest.setValue(max(1, scenario.stations - len(plan.stations)))
        elif scenario.budget is not None:
            spent = math.fsum(plan.instance.node_by_id[station].cost for station in plan.stations)
            self.rest.setValue(max(0.0, scenario.budget - spent))
        else:
            self.form.setRowVisible(self.rest, False)
        self.end_form(
            f"This marks {counted(len(plan.stations), 'station')} as existing: always open, and outside "
            "the count and the budget. The solver then adds the best ones to them. Undo takes it back."
        )

    def submit(self) -> None:
        session, document = self._session, self._session.document
        if session.plan is self._plan:
            scenario = session.scenario
            if scenario.goal in ("stations", "budget"):
                scenario = scenario.changed(**{scenario.goal: self.rest.value()})
            changes = {document.node_key[each]: {"site": Site.EXISTING} for each in self._plan.stations}
            nodes = change_nodes(document, changes).nodes
            name = f"Keep {counted(len(nodes), 'station')}"
            if session.do(Edit(name, nodes, details={"scenario": scenario})):
                self._window.solver.start()
        self.accept()
