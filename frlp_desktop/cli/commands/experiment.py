"""The paper's comparison of symmetric and cyclic routing, on any networks."""

import json
from argparse import Namespace
from pathlib import Path

from frlp_desktop.cli.flags.scenario import add_scenario_arguments, given_settings, scenario_from
from frlp_desktop.cli.flags.source import add_source_arguments, load_source
from frlp_desktop.cli.parser import Help, Parser
from frlp_desktop.cli.printing.tables import records
from frlp_desktop.cli.studying import (
    STUDY_FLAGS,
    add_study_arguments,
    carry_out,
    exit_code,
    print_findings,
    write_files,
)
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.study import Study
from frlp_desktop.studies.designs import PAPER_DEVIATIONS, against_experiment, experiment
from frlp_desktop.studies.reading import findings_of

_FOR_EACH_SOURCE = ("range", "stations", "budget")

HELP = Help(
    "How much more is served if drivers may return by another road? The paper's experiment.",
    ["experiment example:four-nodes --stations 1 --deviation 1,1.5"],
    "SOURCE [SOURCE ...] [flags]",
    first_flags=f"stations budget {STUDY_FLAGS}",
    remark="By default: deviations 1 to 1.5, and the saved number of stations or else 5. With several "
    "sources, --range, --stations and --budget take one value for all or one for each, as in --range 10,150.",
)


def add_arguments(parser: Parser) -> None:
    add_scenario_arguments(parser, lists=("deviation", *_FOR_EACH_SOURCE))
    add_study_arguments(parser)
    add_source_arguments(parser)
    parser.add_argument("others", nargs="*", metavar="SOURCE", help="further networks")


def run(arguments: Namespace) -> int:
    sources = [arguments.source, *arguments.others]
    each_source = [Namespace(**vars(arguments) | {"source": source}) for source in sources]
    planned = [_design(own, number, len(sources)) for number, own in enumerate(each_source)]
    done, values = list[Study](), []
    for number, (study, own) in enumerate(zip(planned, each_source, strict=True), 1):
        study = carry_out(study, own)
        findings = findings_of(study)
        values.append({"source": own.source} | {table.name: records(table) for table in findings.tables})
        if not arguments.json:
            print(end="\n" if done else "")
            print_findings(study, findings)
        name = Path(own.source.rpartition(":")[2]).stem
        write_files(study, findings, arguments, f"-{number}-{name}" if arguments.others else "")
        done.append(study)
        if any(not point.result and not point.error for point in study.points):
            break  # stopped
    if arguments.json:
        print(json.dumps(values))
    return exit_code(done)


def _design(arguments: Namespace, number: int, count: int) -> Study:
    settings = given_settings(arguments)
    if {"routing", "cover"} & set(settings):
        raise InputError("the experiment sets --routing and --cover itself")
    deviations = settings.pop("deviation", PAPER_DEVIATIONS)
    for name in set(_FOR_EACH_SOURCE) & set(settings):
        if len(settings[name]) not in (1, count):
            raise InputError(f"--{name} takes one value, or one for each source")
        settings[name] = settings[name][number % len(settings[name])]
    instance = load_source(arguments)
    scenario = scenario_from(settings, instance, needs_goal=False)
    if obstacle := against_experiment(scenario):
        raise InputError(
            f"{obstacle}: give {'--detour-by distance' if scenario.is_timed else 'another --journey'}"
        )
    return experiment(instance, scenario, deviations)
