"""What must be said beside the plan on show: open doubts about the data, and why nothing is served."""

from dataclasses import replace

from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.doubts import doubt_texts
from frlp_desktop.model.wording.nothing_served import why_nothing_served
from frlp_desktop.ui.state.session import Session

# Changing these leaves a plan in date, but may open or close a doubt.
_DETAILS = ("doubts", "unit", "geographic")


class Caveats:
    """Both take a pass over the network, so each is kept for as long as it holds."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._doubts: tuple[object, list[str]] = None, []
        self._reason: tuple[object, str] = None, ""

    def doubts(self) -> list[str]:
        session, plan = self._session, self._session.plan
        instance = plan.instance if plan else session.result_instance
        if instance is None or (plan is None and session.out_of_date):
            return []
        return self.doubts_about(instance)

    def doubts_about(self, instance: Instance) -> list[str]:
        """Its rows must be those of the network now open."""
        session = self._session
        details = {name: session.document.details[name] for name in _DETAILS}
        if (session.revision, details) != self._doubts[0]:
            if any(getattr(instance, name) != value for name, value in details.items()):
                instance = replace(instance, **details)
            self._doubts = (session.revision, details), doubt_texts(instance)
        return self._doubts[1]

    def nothing_served(self) -> str:
        """Blank unless the result's plan serves nothing."""
        result, instance = self._session.result, self._session.result_instance
        if result is None or instance is None or result.served_percent != 0:
            return ""
        if result is not self._reason[0]:
            self._reason = result, why_nothing_served(instance, result.scenario, result)
        return self._reason[1]
