"""Solve over lists of settings."""

from argparse import Namespace

from frlp_desktop.cli.flags.scenario import add_scenario_arguments, given_lists, given_settings
from frlp_desktop.cli.flags.sizing import add_sizing_arguments, sized_scenario
from frlp_desktop.cli.flags.source import add_source_arguments, load_source
from frlp_desktop.cli.parser import Help, Parser
from frlp_desktop.cli.studying import STUDY_FLAGS, add_study_arguments, carry_out, conclude, point_values
from frlp_desktop.studies.designs import sweep
from frlp_desktop.studies.wording import TITLES

HELP = Help(
    "How does the best plan change with the number of stations, the range or another setting?",
    ["sweep example:czechia --stations 1..3 --range 150,200 --figure curve.png"],
    first_flags=f"stations budget cover {STUDY_FLAGS}",
    remark="A list has commas between its values, and 1..15 is every whole number from 1 to 15.",
)


def add_arguments(parser: Parser) -> None:
    add_scenario_arguments(parser, lists=TITLES)
    add_sizing_arguments(parser)
    add_study_arguments(parser)
    add_source_arguments(parser)


def run(arguments: Namespace) -> int:
    instance, settings = load_source(arguments), given_settings(arguments)
    common, lists = given_lists(settings, instance)
    study = carry_out(sweep(instance, sized_scenario(arguments, instance, common), lists), arguments)
    return conclude(study, arguments, lambda _: [point_values(point) for point in study.points])
