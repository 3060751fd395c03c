"""Find the best stations."""

import json
from argparse import Namespace
from typing import Any

from frlp_desktop.cli.flags.capacity import add_capacity_argument, with_limits
from frlp_desktop.cli.flags.output import add_output_arguments, check_output, write_output
from frlp_desktop.cli.flags.scenario import add_scenario_arguments
from frlp_desktop.cli.flags.sizing import add_sizing_arguments, sized_scenario
from frlp_desktop.cli.flags.source import add_source_arguments, load_source
from frlp_desktop.cli.parser import Help, Parser
from frlp_desktop.cli.printing.capacity import capacity_values, print_capacity
from frlp_desktop.cli.printing.rules import print_verdict, verdict_values
from frlp_desktop.cli.printing.sizes import print_sizes, size_values
from frlp_desktop.cli.printing.tables import note_doubts, trip_values
from frlp_desktop.cli.terminal import compile_on_first_use, note, status_line, stop_on_interrupt
from frlp_desktop.geography.naming import label_of
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result, Status
from frlp_desktop.model.wording.nothing_served import why_nothing_served
from frlp_desktop.model.wording.rules import lower_floor_text
from frlp_desktop.routing.rules.verdict import verdict_on
from frlp_desktop.sizing.sizes import station_sizes

UNSERVABLE_SHOWN = 10

HELP = Help(
    "Where should new stations go, to serve the most traffic or to cost the least?",
    [
        "solve example:czechia --range 200 --deviation 1.2 --stations 3",
        "solve example:czechia --range 200 --cover 50 --output report.pdf",
    ],
    first_flags="stations budget cover range deviation time-limit output json",
    remark="Ctrl+C stops the search and keeps the best plan so far.",
)


def add_arguments(parser: Parser) -> None:
    add_scenario_arguments(parser)
    add_capacity_argument(add_sizing_arguments(parser))
    add_output_arguments(parser)
    add_source_arguments(parser)


def run(arguments: Namespace) -> int:
    instance = load_source(arguments)
    scenario = sized_scenario(arguments, instance)
    instance, scenario = with_limits(arguments, instance, scenario)
    check_output(arguments, instance)
    compile_on_first_use()
    from frlp_desktop.solver.memory import SolverMemory
    from frlp_desktop.solver.solve import solve

    memory = SolverMemory()
    with stop_on_interrupt() as stop, status_line() as line:
        result = solve(instance, scenario, lambda event: line.follow(event, scenario), stop, memory)
    for text in result.notes:
        note(text)
    if result.floors_compete:
        from frlp_desktop.routing.rules.floors import floor_within_reach

        note(lower_floor_text(floor_within_reach(memory.evaluator(instance, scenario)) or 0))
    note_doubts(instance)
    if result.served_percent == 0 and (reason := why_nothing_served(instance, scenario, result)):
        note(reason)
    evaluation, wants_sizes = None, scenario.sizing or arguments.given_vehicle or "volumes_per" in arguments
    is_limited = scenario.has_rules or scenario.capacity is not None
    if result.has_plan and (wants_sizes or arguments.output or is_limited):
        evaluation = memory.evaluator(instance, scenario).evaluate(result.stations)
    if arguments.json:
        sizes = size_values(evaluation, station_sizes(evaluation)) if evaluation else {}
        rules = verdict_values(verdict_on(evaluation)) if evaluation and scenario.has_rules else {}
        full = capacity_values(evaluation) if evaluation else {}
        print(json.dumps(result.to_dict() | _unservable_rows(instance, result) | sizes | full | rules))
    else:
        _print_plan(instance, result)
        if evaluation:
            print_capacity(evaluation)
        if evaluation and scenario.has_rules:
            print_verdict(verdict_on(evaluation))
        if evaluation and wants_sizes:
            print_sizes(evaluation, station_sizes(evaluation))
        if result.status is Status.INFEASIBLE and scenario.minimises_cost and result.unservable:
            reachable = memory.evaluator(instance, scenario).everything_open()
            print("The largest trips that prevent more:")
            for row in sorted(result.unservable, key=lambda row: -reachable.shares[row])[:UNSERVABLE_SHOWN]:
                trip = reachable.trip(row)
                ends = " to ".join(
                    label_of(instance, end) for end in (trip.demand.origin, trip.demand.destination)
                )
                print(f"  {ends} ({reachable.shares[row]:.3g} %). {trip.explanation}")
    if evaluation:
        write_output(arguments, evaluation, result)
    return 0 if result.has_plan else 1


def _unservable_rows(instance: Instance, result: Result) -> dict[str, Any]:
    if result.status is not Status.INFEASIBLE:
        return {}
    return {"unservable": [trip_values(instance.demands[row]) for row in result.unservable]}


def _print_plan(instance: Instance, result: Result) -> None:
    print(result.summary())
    for station in result.stations:
        name = label_of(instance, station)
        print(f"  {station}" if name == station else f"  {station}  {name}")
    if result.has_plan:
        print(f"Cuts: {result.cuts:,}. Search nodes: {result.search_nodes:,}. Time: {result.seconds:.2f} s.")
