"""What the commands of studies share: their flags, running and keeping, printing and files."""

import json
from argparse import Namespace
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from frlp_desktop.api.saving import check_study_target, draw_study, write_study
from frlp_desktop.cli.keeping import Keeper
from frlp_desktop.cli.parser import Parser
from frlp_desktop.cli.printing.tables import note_doubts, print_table
from frlp_desktop.cli.terminal import compile_on_first_use, note, status_line, stop_on_interrupt
from frlp_desktop.formats.files import check_picture_target
from frlp_desktop.model.result import Result, Status
from frlp_desktop.model.study import Kind, Point, Study
from frlp_desktop.studies.findings import Findings, choice_of, status_of
from frlp_desktop.studies.reading import findings_of
from frlp_desktop.studies.running import check_not_all_failed, run_study

STUDY_FLAGS = "range deviation time-limit json output figure"  # for the first page of help


def add_study_arguments(parser: Parser) -> None:
    add = parser.group("running")
    add("--jobs", type=int, default=1, metavar="N", help="solve in N processes (default 1)")
    add("--scheduler", default="", metavar="ADDRESS", help="solve on this Dask cluster")
    keeping = parser.group("library", one_of=True)
    keeping("--resume", action="store_true", help="go on with the same study where it was left")
    keeping("--no-keep", action="store_true", help="do not keep the study in the library")
    add = parser.group("results")
    add("--json", action="store_true", help="print JSON")
    add(
        "--output",
        type=Path,
        metavar="TARGET",
        help="also write the tables: .xlsx, .csv or a folder; or for a sweep or roll-out a .pdf report",
    )
    add(
        "--figure",
        type=Path,
        metavar="FILE",
        help="also draw the curves, or a comparison's map: .png or .svg",
    )
    add("--map", type=Path, metavar="FILE", help="also draw the map: .png or .svg")


def carry_out(study: Study, arguments: Namespace) -> Study:
    """Each point is in the library as soon as it is solved."""
    _check_targets(study, arguments)
    keeper = Keeper(study, arguments)
    compile_on_first_use()
    with stop_on_interrupt() as stop, status_line() as line:
        left = set(keeper.study.unsolved)

        def take(position: int, point: Point) -> None:
            keeper.keep(position, point)
            left.discard(position)
            line.show(f"{len(left)} to solve. {point.label}: {status_of(point)}")

        line.show(f"{len(left)} to solve")
        study = run_study(keeper.study, take, stop, arguments.jobs, arguments.scheduler)
    check_not_all_failed(study)
    note_doubts(study.instance)
    for point in study.points:
        if point.error:
            note(f"{point.label} failed: {point.error}")
    if stop.is_set() and study.unsolved:
        way_on = " Add --resume to the same command to go on." if keeper.is_kept else ""
        note(f"Stopped with {len(study.unsolved)} of {len(study.points)} points left.{way_on}")
    return study


def _check_targets(study: Study, arguments: Namespace) -> None:
    if arguments.output:
        check_study_target(study, arguments.output)
    for picture in filter(None, (arguments.figure, arguments.map)):
        check_picture_target(picture)


def point_values(point: Point) -> dict[str, Any]:
    """What `frlp solve --json` prints, with the scenario. A point that was not reached counts as stopped."""
    values = (point.result or Result(scenario=point.scenario, status=Status.STOPPED)).to_dict()
    failure = {"status": "failed", "error": point.error} if point.error else {}
    return values | failure | {"scenario": point.scenario.to_dict()}


def print_findings(study: Study, findings: Findings) -> None:
    """Where a study has further tables, these may be long, and only their tops are printed."""
    print(f"{study.instance.name or 'Untitled'}: {study.title}", *findings.notes, sep="\n")
    for number, table in enumerate(findings.tables):
        if table.rows:
            print_table(table, 15 if number and study.kind in (Kind.SWEEP, Kind.COMPARISON) else None)


def conclude(study: Study, arguments: Namespace, values: Callable[[Findings], Any]) -> int:
    """`values(findings)` is what --json prints."""
    findings = findings_of(study)
    if arguments.json:
        print(json.dumps(values(findings)))
    else:
        print_findings(study, findings)
    write_files(study, findings, arguments)
    return exit_code([study])


def exit_code(studies: Sequence[Study]) -> int:
    return 0 if any(choice_of(point) for study in studies for point in study.points) else 1


def write_files(study: Study, findings: Findings, arguments: Namespace, ending: str = "") -> None:
    """`ending` is added to each name, to tell several networks apart."""

    def named(target: Path) -> Path:
        if not ending:
            return target
        if target.suffix:
            return target.with_stem(target.stem + ending)
        plain = ending.replace(".", "-")  # or the folder would seem to be a file
        return target / plain[1:] if target.name in ("", "..") else target.with_name(target.name + plain)

    files = list[Path]()
    if arguments.output and not (files := write_study(study, findings, named(arguments.output))):
        note("There is no plan to report on.")
    for target, as_map in ((arguments.figure, False), (arguments.map, True)):
        if target:
            files += draw_study(study, findings, named(target), as_map=as_map)
    if files:
        note(f"Wrote {', '.join(map(str, files))}.")
