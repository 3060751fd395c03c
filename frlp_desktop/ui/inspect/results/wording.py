"""Figures as the result views say them."""

from frlp_desktop.model.wording import percent_text
from frlp_desktop.ui.state.session import Session


def share_text(percent: float) -> str:
    return "under 0.01 %" if 0 < percent < 0.005 else percent_text(percent)


def no_plan_text(session: Session, what: str) -> str:
    if session.out_of_date:
        return f"The network has changed. Solve again to see {what}."
    return f"Solve, or place stations with the What If tool, to see {what}."
