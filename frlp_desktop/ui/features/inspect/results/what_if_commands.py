"""The tool and the commands that try out stations."""

from functools import partial

from frlp_desktop.ui.features.inspect.results.keep_dialog import KeepDialog
from frlp_desktop.ui.features.inspect.results.what_if import WhatIf, WhatIfTool
from frlp_desktop.ui.window import MainWindow


def add_what_if_commands(window: MainWindow, what_if: WhatIf) -> None:
    session = window.session

    def toggle_selected() -> None:
        what_if.toggle(session.selection.nodes)

    def ask_to_keep() -> None:
        if session.plan is not None:
            KeepDialog(window, session.plan).open()

    tool = WhatIfTool(what_if)
    choose = window.add_tool("what_if_tool", "&What If", tool, icon="station", shortcut="W", menu="plan")
    choose.triggered.connect(lambda: window.show_panel("plan"))
    add = partial(window.add_action, "plan", group=10)
    toggle = add(
        "what_if_toggle", "Open or Close a Station &Here", toggle_selected, shortcut="X", on_map=True
    )
    window.map.context_actions.append(toggle)
    keep = add("what_if_keep", "&Keep These Stations and Solve for the Rest…", ask_to_keep)
    keep.setIconText("Keep and Solve…")
    keep.setToolTip("Mark these stations as existing, and solve for more")
    back = add("what_if_back", "", session.show_result_plan)

    def follow(*_: object) -> None:
        plan, idle = session.plan, not window.solver.running
        toggle.setEnabled(idle and bool(session.selection.nodes))
        keep.setEnabled(idle and plan is not None and bool(plan.stations))
        back.setEnabled(idle and plan is not None and bool(plan.label))
        back.setText("&Back to the Solved Plan" if what_if.solved else "&Clear the Stations")
        back.setIconText("Back to Solved" if what_if.solved else "Clear")

    for signal in (session.plan_changed, session.selection_changed, window.solver.running_changed):
        signal.connect(follow)
    follow()
