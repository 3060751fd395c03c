"""The state of one window. Widgets read it, change it through its methods, and follow its signals."""

from PySide6.QtCore import QObject

from frlp_desktop.ui.state.plan_session import PlanSession
from frlp_desktop.ui.state.rule_watch import RuleWatch

NEVER_KEPT = "lesson:"  # a document opened with a source that starts so never enters the library


class Session(PlanSession):
    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.rules = RuleWatch(self)

    def close(self) -> None:
        self.rules.cancel()
        super().close()
