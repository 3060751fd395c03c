"""Figures as the result views say them."""

from frlp_desktop.ui.state.session import Session


def no_plan_text(session: Session, what: str) -> str:
    if session.out_of_date:
        return f"The network has changed. Solve again to see {what}."
    return f"Solve, or place stations with the What If tool, to see {what}."
