"""The --output flag of the commands that end with a plan."""

from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from frlp_desktop.api.saving import PLAN_TARGETS, check_plan_target, write_plan
from frlp_desktop.cli.parser import Parser
from frlp_desktop.cli.terminal import note
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation


def add_output_arguments(parser: Parser) -> None:
    add = parser.group("results")
    add("--output", metavar="TARGET", type=Path, action="append", help=f"also write {PLAN_TARGETS}")
    add("--json", action="store_true", help="print one JSON object")


def check_output(arguments: Namespace, instance: Instance) -> None:
    """Before the work, so that a long solve is not lost to a slip in a name."""
    for target in arguments.output or ():
        check_plan_target(instance, target)


def write_output(arguments: Namespace, evaluation: "Evaluation", result: Result | None = None) -> None:
    for target in arguments.output or ():
        note(f"Wrote {', '.join(map(str, write_plan(evaluation, target, result)))}.")
        if target.suffix.lower() == ".geojson":
            from frlp_desktop.formats.exporting.geojson import warning_about

            if warning := warning_about(evaluation.instance, target):
                note(f"Check: {warning}")
