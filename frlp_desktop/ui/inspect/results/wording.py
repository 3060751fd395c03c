"""Figures as the result views say them."""

from frlp_desktop.model.result import percent_text
from frlp_desktop.ui.session import Session


def length_text(session: Session, length: float) -> str:
    digits = f"{length:,.0f}" if length >= 1000 else f"{length:.4g}"
    return f"{digits} {session.document.details['unit']}".strip()


def share_text(percent: float) -> str:
    return "under 0.01 %" if 0 < percent < 0.005 else percent_text(percent)


def no_plan_text(session: Session, what: str) -> str:
    if session.out_of_date:
        return f"The network has changed. Solve again to see {what}."
    return f"Solve, or place stations with the What If tool, to see {what}."
