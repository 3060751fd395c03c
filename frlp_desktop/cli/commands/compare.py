"""Set two plans side by side."""

from argparse import Namespace
from typing import Any

from frlp_desktop.cli.flags.scenario import add_scenario_arguments, given_lists, given_settings
from frlp_desktop.cli.flags.sizing import add_sizing_arguments, sized_scenario
from frlp_desktop.cli.flags.source import add_source_arguments, load_source
from frlp_desktop.cli.parser import Help, Parser
from frlp_desktop.cli.printing.tables import trip_values
from frlp_desktop.cli.studying import STUDY_FLAGS, add_study_arguments, carry_out, conclude, point_values
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import RULES
from frlp_desktop.model.study import Study
from frlp_desktop.sources import library_name
from frlp_desktop.studies.designs import comparison, cost_of_rules, variants
from frlp_desktop.studies.findings import Findings
from frlp_desktop.studies.wording import TITLES

HELP = Help(
    "How do two plans differ, in their stations and in the trips that they serve?",
    ["compare example:czechia --stations 3 --range 150,200"],
    first_flags=f"stations budget cover runs {STUDY_FLAGS}",
    remark="A setting with two values, such as --routing symmetric,cyclic, has A's first and B's second. "
    "Without one, A is the scenario without its rules and B the scenario with them: what the rules cost.",
)


def add_arguments(parser: Parser) -> None:
    add_scenario_arguments(parser, lists=TITLES)
    parser.group("earlier runs")(
        "--runs",
        metavar="A,B",
        help="compare two runs of library:NAME instead: 1 is the latest, 2 the one before",
    )
    add_sizing_arguments(parser)
    add_study_arguments(parser)
    add_source_arguments(parser)


def run(arguments: Namespace) -> int:
    instance, settings = load_source(arguments), given_settings(arguments)
    if arguments.runs is not None and (settings or arguments.given_vehicle or arguments.given_sizing):
        raise InputError("--runs takes each run's settings from the library, so give no others")
    if arguments.runs is None:
        study = carry_out(_of_settings(arguments, settings, instance), arguments)
    else:
        study = carry_out(comparison(instance, _runs(arguments.source, arguments.runs)), arguments)

    def values(findings: Findings) -> dict[str, Any]:
        found: dict[str, Any] = dict(zip("ab", map(point_values, study.points), strict=True))
        found |= zip(("both", "only_a", "only_b"), findings.sites.values(), strict=False)
        for change, rows in findings.trips.items():
            found[change] = [trip_values(instance.demands[row]) for row in rows]
        return found

    return conclude(study, arguments, values)


def _of_settings(arguments: Namespace, settings: dict[str, Any], instance: Instance) -> Study:
    most = max((len(settings[name]) for name in TITLES if name in settings), default=1)
    has_rules = settings.keys() & RULES or (instance.scenario and instance.scenario.has_rules)
    if most != 2 and not (most == 1 and has_rules):
        raise InputError(
            "give at least one setting two values and none more, such as --stations 5,8; or use --runs"
        )
    common, lists = given_lists(settings, instance)
    scenario = sized_scenario(arguments, instance, common)
    sides = variants(scenario, [{name: values[side] for name, values in lists.items()} for side in (0, -1)])
    return comparison(instance, sides) if most == 2 else cost_of_rules(instance, sides[0])


def _runs(source: str, text: str) -> list[tuple[Result, Instance]]:
    from frlp_desktop.library.access import open_library

    if (name := library_name(source)) is None:
        raise InputError("--runs needs a source of the form library:NAME")
    library = open_library()
    kept = library.runs.of(library.find(name).id)
    id_of = {str(number): summary.id for number, summary in enumerate(kept, 1)}
    numbers = [part.strip() for part in text.split(",")]
    if len(numbers) != 2 or not set(numbers) <= set(id_of):
        raise InputError(f"--runs takes two numbers, such as 2,1. Runs kept for this network: {len(kept)}")
    return [(each.result, each.instance) for each in (library.runs.load(id_of[number]) for number in numbers)]
