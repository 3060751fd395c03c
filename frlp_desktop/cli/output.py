"""The --output flag of the commands that end with a plan."""

from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from frlp_desktop.cli.parser import Parser
from frlp_desktop.cli.terminal import note
from frlp_desktop.formats.files import PICTURE_SUFFIXES
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation

_TARGETS = "an .xlsx, .csv or .geojson file, a .pdf report, a .png or .svg map, or a folder"


def add_output_arguments(parser: Parser) -> None:
    add = parser.group("results")
    add("--output", metavar="TARGET", type=Path, action="append", help=f"also write {_TARGETS}")
    add("--json", action="store_true", help="print one JSON object")


def check_output(arguments: Namespace, instance: Instance) -> None:
    """Before the work, so that a long solve is not lost to a slip in a name."""
    for target in arguments.output or ():
        from frlp_desktop.formats.exporting.results import check_results_target

        if target.suffix.lower() not in (".pdf", *PICTURE_SUFFIXES):
            check_results_target(instance, target, _TARGETS)


def write_output(arguments: Namespace, evaluation: "Evaluation", result: Result | None = None) -> None:
    for target in arguments.output or ():
        files = [target]
        if target.suffix.lower() == ".pdf":
            from frlp_desktop.ui.rendering.report import write_report

            write_report(evaluation, target, result)
        elif target.suffix.lower() in PICTURE_SUFFIXES:
            from frlp_desktop.ui.rendering.pictures import plan_drawing, start_qt, write_map

            start_qt()
            write_map(plan_drawing(evaluation), target)
        else:
            from frlp_desktop.formats.exporting.results import write_results

            files = write_results(evaluation, target, result)
        note(f"Wrote {', '.join(map(str, files))}.")
