"""Networks, plans and studies as files and as tables."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from frlp_desktop import sources
from frlp_desktop.formats.exporting.tables import check_tables_target
from frlp_desktop.formats.files import PICTURE_SUFFIXES
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result
from frlp_desktop.model.study import Kind, Study
from frlp_desktop.studies.findings import Findings
from frlp_desktop.studies.reading import findings_of
from frlp_desktop.studies.table_files import study_tables, write_findings

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation

PLAN_TARGETS = "an .xlsx, .csv, .gpkg or .geojson file, a .pdf report, a .png or .svg map, or a folder"


def save(
    subject: "Instance | Evaluation | Study",
    target: sources.Source,
    *,
    result: Result | None = None,
    map: bool = False,
) -> None:
    """Writes a network, an evaluated plan or a study. The suffix chooses what is written.

    `result` is the solve that found a plan, so that its files can say how close to best it is.
    With `map`, the picture of a study is its map, in place of its curves.
    """
    path = Path(target)
    _check(subject, result)
    is_picture = path.suffix.lower() in PICTURE_SUFFIXES
    if map and not is_picture:
        raise InputError(f"cannot write a map to {path.name}: give a .png or an .svg file")
    if isinstance(subject, Instance):
        sources.save(subject, path)
    elif not isinstance(subject, Study):
        check_plan_target(subject.instance, path)
        write_plan(subject, path, result)
    elif is_picture:
        draw_study(subject, findings_of(subject), path, as_map=map)
    else:
        check_study_target(subject, path)
        if not write_study(subject, findings_of(subject), path):
            raise InputError("the study has no plan to report on")


def tables(subject: "Evaluation | Study", *, result: Result | None = None) -> dict[str, list[dict[str, Any]]]:
    """The sheets that `save` would write to a workbook: by name, a list of rows, each by column."""
    from frlp_desktop.formats.exporting.driving import driving_of
    from frlp_desktop.formats.exporting.plan_tables import plan_tables

    if isinstance(subject, Instance):
        raise InputError("an instance has its tables as nodes, roads and demands. Give a plan or a study.")
    _check(subject, result)
    if isinstance(subject, Study):
        found = study_tables(subject, findings_of(subject))
    else:
        found = plan_tables(subject, result, driving_of(subject))
    return {table.name: list(table.records()) for table in found}


def _check(subject: Any, result: Result | None) -> None:
    if isinstance(subject, Instance | Study):
        if result is not None:
            raise InputError("a result goes only with the evaluation of its stations")
        return
    from frlp_desktop.routing.explaining.evaluation import Evaluation

    if not isinstance(subject, Evaluation):
        advice = "evaluate(instance, result.scenario, result.stations)"
        raise InputError(f"give a network, a study or a plan from {advice}, not {type(subject).__name__}")
    # Otherwise the files would call a plan proven best that no solve has seen.
    if result is not None and not (
        result.served_percent is not None
        and (result.scenario, set(result.stations)) == (subject.scenario, set(subject.stations))
        and abs(result.served_percent - subject.served_percent) < 1e-3
    ):
        raise InputError("the result is for other stations, another scenario or another network")


def check_plan_target(instance: Instance, target: Path) -> None:
    from frlp_desktop.formats.exporting.results import check_results_target

    if target.suffix.lower() not in (".pdf", *PICTURE_SUFFIXES):
        check_results_target(instance, target, PLAN_TARGETS)


def write_plan(evaluation: "Evaluation", target: Path, result: Result | None) -> list[Path]:
    if target.suffix.lower() == ".pdf":
        from frlp_desktop.ui.rendering.report import write_report

        write_report(evaluation, target, result)
    elif target.suffix.lower() in PICTURE_SUFFIXES:
        from frlp_desktop.ui.rendering.pictures import plan_drawing, start_qt, write_map

        start_qt()
        write_map(plan_drawing(evaluation), target)
    else:
        from frlp_desktop.formats.exporting.results import write_results

        return write_results(evaluation, target, result)
    return [target]


def check_study_target(study: Study, target: Path) -> None:
    if not _is_report(study, target):
        check_tables_target(target)


def _is_report(study: Study, target: Path) -> bool:
    return target.suffix.lower() == ".pdf" and study.kind in (Kind.SWEEP, Kind.ROLLOUT)


def write_study(study: Study, findings: Findings, target: Path) -> list[Path]:
    """A report is on the last point or phase that has a plan. Without one, nothing is written."""
    if not _is_report(study, target):
        return write_findings(study, findings, target)
    from frlp_desktop.routing.explaining.evaluation import evaluate
    from frlp_desktop.ui.rendering.report import write_report

    plans = [plan for row in findings.tables[0].choices if (plan := row[""])]
    if not plans:
        return []
    plan = plans[-1]
    write_report(evaluate(study.instance, plan.scenario, plan.stations), target, plan.result, study=study)
    return [target]


def draw_study(study: Study, findings: Findings, target: Path, *, as_map: bool) -> list[Path]:
    """A study without curves has only its map."""
    from frlp_desktop.ui.features.studies.figures import write_charts, write_study_map

    if findings.charts and not as_map:
        return write_charts(findings, target)
    write_study_map(study, findings, target)
    return [target]
