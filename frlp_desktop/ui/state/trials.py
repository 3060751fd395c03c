"""A what-if on a network that changes under it."""

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.history import Trial
from frlp_desktop.model.instance import Site
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.ui.state.shown_plan import BY_HAND, Plan


def carried_over(trial: Trial, document: Document, edit: Edit, scenario: Scenario) -> Trial | None:
    """After an edit has been applied. It ends with one that takes its last station."""
    sites = _sites(trial, document)
    if edit.nodes and not sites:
        return None
    return Trial(sites, scenario if "scenario" in edit.details else trial.scenario)


def plan_of(trial: Trial, document: Document) -> Plan:
    stations = sorted(document.nodes[key].id for key in _sites(trial, document))
    return Plan(document.instance(), trial.scenario, tuple(stations), BY_HAND)


def _sites(trial: Trial, document: Document) -> tuple[int, ...]:
    nodes = document.nodes
    return tuple(key for key in trial.nodes if key in nodes and nodes[key].site is Site.CANDIDATE)
