"""The --output flag of the commands that end with a plan."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from frlp_desktop.cli.terminal import note
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result

if TYPE_CHECKING:
    from frlp_desktop.routing.evaluation import Evaluation


def add_output_argument(parser: ArgumentParser) -> None:
    purpose = "also write the results: .xlsx, .csv, .geojson, a .pdf report, or a folder of CSV files"
    parser.add_argument("--output", metavar="TARGET", type=Path, action="append", help=purpose)


def check_output(arguments: Namespace, instance: Instance) -> None:
    """Before the work, so that a long solve is not lost to a slip in a name."""
    for target in arguments.output or ():
        from frlp_desktop.formats.results import check_results_target

        if not _is_report(target):
            check_results_target(instance, target)


def write_output(arguments: Namespace, evaluation: "Evaluation", result: Result | None = None) -> None:
    for target in arguments.output or ():
        if _is_report(target):
            from frlp_desktop.ui.transfer.report import write_report

            write_report(evaluation, target, result)
            files = [target]
        else:
            from frlp_desktop.formats.results import write_results

            files = write_results(evaluation, target, result)
        note(f"Wrote {', '.join(map(str, files))}.")


def _is_report(target: Path) -> bool:
    return target.suffix.lower() == ".pdf"
