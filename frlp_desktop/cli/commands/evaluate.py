"""Show what given stations serve, and whether they meet the rules."""

import csv
import json
from argparse import Namespace
from typing import TYPE_CHECKING

from frlp_desktop.cli.flags.capacity import add_capacity_argument, with_limits
from frlp_desktop.cli.flags.output import add_output_arguments, check_output, write_output
from frlp_desktop.cli.flags.scenario import add_driving_arguments, add_rule_arguments
from frlp_desktop.cli.flags.sizing import add_sizing_arguments, sized_scenario
from frlp_desktop.cli.flags.source import add_source_arguments, load_source
from frlp_desktop.cli.parser import Help, Parser
from frlp_desktop.cli.printing.capacity import capacity_values, print_capacity
from frlp_desktop.cli.printing.rules import print_verdict, verdict_values
from frlp_desktop.cli.printing.sizes import print_sizes, size_values
from frlp_desktop.cli.printing.tables import note_doubts, print_table, records, station_table
from frlp_desktop.cli.printing.trips import (
    fate_values,
    print_fates,
)
from frlp_desktop.cli.terminal import compile_on_first_use, note
from frlp_desktop.formats.exporting.driving import driving_of
from frlp_desktop.formats.exporting.summary import headline_text
from frlp_desktop.formats.report import Report
from frlp_desktop.formats.tables.node_ids import NodeIds
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.wording import gain_text
from frlp_desktop.model.wording.nothing_served import why_nothing_served
from frlp_desktop.routing.rules.verdict import verdict_on
from frlp_desktop.sizing.sizes import station_sizes
from frlp_desktop.studies.findings import Column, Table, number_column

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation
    from frlp_desktop.routing.explaining.station_use import Load

HELP = Help(
    "Which trips do these stations serve, by which routes, and why not the others?",
    ["evaluate example:four-nodes --range 12 --deviation 1.5 --open 4"],
    "SOURCE --open ID,.. [flags]",
    first_flags="open range deviation output json",
)


def add_arguments(parser: Parser) -> None:
    parser.group("stations")(
        "--open",
        metavar="ID,..",
        required=True,
        help='new stations by id or name; "" for the existing ones alone',
    )
    add_driving_arguments(parser)
    add_rule_arguments(parser)
    add_capacity_argument(add_sizing_arguments(parser))
    add_output_arguments(parser)
    add_source_arguments(parser)


def station_ids(text: str) -> list[str]:
    """Between commas; an id that holds a comma goes in double quotes."""
    return [part.strip() for part in next(csv.reader([text], skipinitialspace=True), []) if part.strip()]


def _by_id_or_name(stations: list[str], instance: Instance) -> list[str]:
    ids = NodeIds.of(instance.nodes, Report())
    return [ids.find(station, "--open") for station in stations]


def run(arguments: Namespace) -> int:
    instance = load_source(arguments)
    scenario = sized_scenario(arguments, instance, needs_goal=False)
    instance, scenario = with_limits(arguments, instance, scenario)
    check_output(arguments, instance)
    compile_on_first_use()
    from frlp_desktop.routing.explaining.evaluation import evaluate

    evaluation = evaluate(instance, scenario, _by_id_or_name(station_ids(arguments.open), instance))
    fates, loads = driving_of(evaluation)
    table, sizes = _load_table(evaluation, loads), station_sizes(evaluation)
    note_doubts(instance)
    if not evaluation.served_percent and (reason := why_nothing_served(instance, scenario)):
        note(reason)
    verdict = verdict_on(evaluation)
    if arguments.json:
        summary = {
            "served_percent": evaluation.served_percent,
            "stations": evaluation.stations,
            "station_count": len(evaluation.stations),
            "cost": evaluation.cost,
            "station_load": records(table),
            "served_anyway_percent": evaluation.served_anyway_percent,
        }
        summary |= size_values(evaluation, sizes) | capacity_values(evaluation) | verdict_values(verdict)
        print(json.dumps(summary | {"trips": fate_values(evaluation, fates)}))
    else:
        print(f"{headline_text(evaluation)}.")
        if gain := gain_text(evaluation.served_anyway_percent, evaluation.served_percent):
            print(gain)
        print_capacity(evaluation)
        print_verdict(verdict)
        if table.rows and fates:
            print_table(table)
            print_sizes(evaluation, sizes)
        print_fates(instance, fates)
    write_output(arguments, evaluation)
    return 0


def _load_table(evaluation: "Evaluation", loads: "dict[str, Load]") -> Table:
    unit = evaluation.instance.unit
    columns = [number_column("trips", "Trips"), Column("visits", "Visits", "{:,.2f}".format)]
    columns.append(Column("recharged", "Recharged", lambda length: f"{length:,.2f} {unit}".strip()))
    rows = {station: (len(load.rows), load.visits, load.recharged) for station, load in loads.items()}
    return station_table("station_load", "Station load", columns, evaluation.instance, rows)
