"""The bounds that the formulations give."""

import json
from argparse import Namespace
from pathlib import Path

from frlp_desktop.cli.flags.scenario import add_scenario_arguments, given_settings, scenario_from
from frlp_desktop.cli.flags.source import add_source_arguments, load_source
from frlp_desktop.cli.parser import Help, Parser
from frlp_desktop.cli.terminal import note, stop_on_interrupt
from frlp_desktop.model.errors import InputError, TooLargeError
from frlp_desktop.routing.listing.routes import Walk, read_routes

SMALL_CASE = "bounds example:five-nodes --stations 1"

HELP = Help(
    "How close do the relaxations of the formulations come to the optimum? For small networks.",
    [SMALL_CASE],
    first_flags="stations budget cover range deviation route json",
)


def add_arguments(parser: Parser) -> None:
    add_scenario_arguments(parser, rules=False)
    add = parser.group(
        "explicit routes",
        "A path between a trip's ends is driven out and back, and a closed walk as it is. "
        "A trip with explicit routes has no others, and they may be of any length.",
    )
    add("--route", action="append", default=[], metavar="ID,ID,..", help="one route; may be repeated")
    add("--routes", type=Path, metavar="FILE", help="a text file with one route on each line")
    parser.group("results")("--json", action="store_true", help="print one JSON object")
    add_source_arguments(parser)


def run(arguments: Namespace) -> int:
    instance = load_source(arguments)
    scenario = scenario_from(given_settings(arguments), instance)
    if not scenario.follows_the_paper:
        raise InputError(
            "the formulations hold only for the paper's model: give --journey repeated --detour-by distance"
        )
    if scenario.has_rules or scenario.capacity is not None:
        note("The formulations know neither capacity nor rules, so those of the saved scenario are left out.")
        scenario = scenario.without_rules().changed(capacity=None)
    given = read_routes("\n".join(arguments.route))
    if arguments.routes:
        given += _read_file(arguments.routes)
    from frlp_desktop.solver.formulations.bounds import find_bounds

    with stop_on_interrupt() as stop:
        try:
            bounds = find_bounds(instance, scenario, given, stop)
        except TooLargeError as error:
            no_detour = "add --deviation 1, or " if scenario.length_limit(1) > 1 else ""
            raise TooLargeError(f"{error} For a start, {no_detour}try: frlp {SMALL_CASE}") from None
    if bounds.note:
        note(bounds.note)
    if arguments.json:
        print(json.dumps(bounds.to_dict()))
    elif bounds.optimum:
        amount = "cost {:,.6g}" if scenario.minimises_cost else "{:8.4f} %"
        for name, value in bounds.to_dict().items():
            print(f"{name:<15}{'left out' if value is None else amount.format(value)}")
    return 0 if bounds.optimum else 1


def _read_file(path: Path) -> list[Walk]:
    try:
        routes = read_routes(path.read_text("utf-8-sig"))
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    except UnicodeError:
        raise InputError(f"cannot read {path}: it is not UTF-8 text") from None
    if not routes:
        raise InputError(f"{path} holds no route")
    return routes
