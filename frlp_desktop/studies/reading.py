"""From a study to its findings, whatever its kind."""

from frlp_desktop.model.stopping import Stop
from frlp_desktop.model.study import Kind, Study
from frlp_desktop.studies.curves import experiment_findings, sweep_findings
from frlp_desktop.studies.differences import comparison_findings
from frlp_desktop.studies.findings import Findings
from frlp_desktop.studies.phases import rollout_findings


def findings_of(study: Study, stop: Stop = None) -> Findings:
    """Only a comparison needs the engine."""
    if study.kind is Kind.COMPARISON:
        return comparison_findings(study, stop)
    readers = {
        Kind.SWEEP: sweep_findings,
        Kind.EXPERIMENT: experiment_findings,
        Kind.ROLLOUT: rollout_findings,
    }
    return readers[study.kind](study)
