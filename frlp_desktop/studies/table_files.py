"""A study's tables as files."""

from pathlib import Path

from frlp_desktop.formats.exporting.tables import OutputTable, write_tables
from frlp_desktop.geography.naming import credit_for
from frlp_desktop.model.network.doubts import ESTIMATE, doubt_texts
from frlp_desktop.model.study import Study
from frlp_desktop.studies.findings import Findings


def write_findings(study: Study, findings: Findings, target: Path) -> list[Path]:
    return write_tables(study_tables(study, findings), target)


def study_tables(study: Study, findings: Findings) -> list[OutputTable]:
    tables = [
        OutputTable(each.name, [column.key for column in each.columns], each.rows) for each in findings.tables
    ]
    about = [
        ("Study", study.title),
        ("Network", study.instance.name),
        ("Unit of length", study.instance.unit),
    ]
    about += [("Note", note) for note in findings.notes]
    about += [("Note", ESTIMATE)] * study.instance.trips_estimated
    about += [("In doubt", text) for text in doubt_texts(study.instance)]
    about += [("Data from", credit)] if (credit := credit_for(study.instance)) else []
    return [*tables, OutputTable("about", ("item", "value"), about)]
