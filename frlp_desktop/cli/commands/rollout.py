"""A build order, phase by phase."""

from argparse import Namespace
from typing import Any

from frlp_desktop.cli.flags.scenario import add_scenario_arguments, given_settings
from frlp_desktop.cli.flags.sizing import add_sizing_arguments, sized_scenario
from frlp_desktop.cli.flags.source import add_source_arguments, load_source
from frlp_desktop.cli.parser import Help, Parser
from frlp_desktop.cli.printing.tables import records
from frlp_desktop.cli.studying import STUDY_FLAGS, add_study_arguments, carry_out, conclude
from frlp_desktop.model.errors import InputError
from frlp_desktop.studies.chains import stations_of
from frlp_desktop.studies.designs import rollout
from frlp_desktop.studies.findings import Findings
from frlp_desktop.studies.phases import CAVEAT

HELP = Help(
    "Which stations should be built first, and which in each later phase?",
    ["rollout example:czechia --stations 1,1,2 --map phases.png"],
    first_flags=f"stations budget map {STUDY_FLAGS}",
    remark=f"--stations 2,2,3 or --budget 10,5,5 gives what each phase adds. {CAVEAT}",
)


def add_arguments(parser: Parser) -> None:
    add_scenario_arguments(parser, lists=("stations", "budget"))
    add_sizing_arguments(parser)
    add_study_arguments(parser)
    add_source_arguments(parser)


def run(arguments: Namespace) -> int:
    instance, settings = load_source(arguments), given_settings(arguments)
    goal = "budget" if "budget" in settings else "stations"
    if goal not in settings:
        raise InputError("give what each phase adds, such as --stations 2,2,3 or --budget 10,5,5")
    scenario = sized_scenario(arguments, instance, settings | {goal: 0})
    study = carry_out(rollout(instance, scenario, goal, settings[goal]), arguments)

    def values(findings: Findings) -> dict[str, Any]:
        phases = [
            row | {"builds": point.result and point.result.stations, "stations": stations_of(point)}
            for row, point in zip(records(findings.tables[0]), study.points[::2], strict=True)
        ]
        return {"note": CAVEAT, "phases": phases}

    return conclude(study, arguments, values)
