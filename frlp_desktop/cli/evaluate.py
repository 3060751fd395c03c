"""Show what given stations serve, trip by trip."""

import csv
import json
import math
from argparse import ArgumentParser, Namespace
from typing import Any

from frlp_desktop.cli.options import add_driving_arguments, given_settings, scenario_from
from frlp_desktop.cli.source_options import add_source_arguments, load_source
from frlp_desktop.cli.terminal import compile_on_first_use
from frlp_desktop.model.result import plan_text
from frlp_desktop.model.trip import TripOutcome


def add_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser)
    add_driving_arguments(parser)
    parser.add_argument(
        "--open", metavar="ID,..", required=True, help='the new stations; "" for the existing ones alone'
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def station_ids(text: str) -> list[str]:
    """Between commas; an id that holds a comma goes in double quotes."""
    return [part.strip() for part in next(csv.reader([text], skipinitialspace=True), []) if part.strip()]


def run(arguments: Namespace) -> int:
    instance = load_source(arguments)
    scenario = scenario_from(given_settings(arguments), instance, needs_goal=False)
    compile_on_first_use()
    from frlp_desktop.routing.evaluation import evaluate

    evaluation = evaluate(instance, scenario, station_ids(arguments.open))
    if arguments.json:
        summary = {
            "served_percent": evaluation.served_percent,
            "stations": evaluation.stations,
            "station_count": len(evaluation.stations),
            "cost": evaluation.cost,
        }
        print(json.dumps(summary | {"trips": [_as_values(trip) for trip in evaluation.trips()]}))
        return 0
    print(plan_text(scenario, evaluation.served_percent, len(evaluation.stations), evaluation.cost), end=". ")
    print("A * marks a charging stop.")
    for trip in evaluation.trips():
        print(f"{trip.demand.origin} to {trip.demand.destination}: {_as_text(trip)}")
    return 0


def _as_values(trip: TripOutcome) -> dict[str, Any]:
    route = trip.route
    return {
        "origin": trip.demand.origin,
        "destination": trip.demand.destination,
        "volume": trip.demand.volume,
        "served": trip.served,
        "shortest": trip.shortest if math.isfinite(trip.shortest) else None,
        "length": route and route.length,
        "route": route and route.nodes,
        "stops": route and route.stop_nodes,
        "reason": trip.reason,
        "explanation": trip.explanation or None,
    }


def _as_text(trip: TripOutcome) -> str:
    if trip.route is None:
        return f"not served. {trip.explanation}"
    stops = set(trip.route.stop_nodes)
    walk = " > ".join(f"{node}*" if node in stops else node for node in trip.route.nodes)
    return f"served, length {trip.route.length:,.6g}: {walk}"
