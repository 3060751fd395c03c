"""How each trip fares, on the terminal and in JSON."""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import TYPE_CHECKING, Any

from frlp_desktop.cli.printing.tables import trip_values
from frlp_desktop.geography.naming import label_of, with_id
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.trip import Route
from frlp_desktop.model.wording import length_text, minutes_text, share_text

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation
    from frlp_desktop.routing.explaining.flows import Fate


def fate_values(evaluation: "Evaluation", fates: "list[Fate]") -> list[dict[str, Any]]:
    return [_as_values(fate) | (_split_values(fate) if evaluation.assignment else {}) for fate in fates]


def print_fates(instance: Instance, fates: "list[Fate]") -> None:
    if fates:
        print("\nTrips. A * marks a charging stop.")
    name = cache(partial(_called, instance))
    for fate in fates:
        trip = fate.outcome.demand
        print(f"{name(trip.origin)} to {name(trip.destination)}: {_as_text(fate, name, instance.unit)}")


def _route_values(route: Route | None) -> dict[str, Any]:
    return {
        "length": route and route.length,
        "route": route and route.nodes,
        "stops": route and route.stop_nodes,
    }


def _split_values(fate: "Fate") -> dict[str, Any]:
    volume = fate.outcome.demand.volume
    routes = [{"volume": share * volume, **_route_values(pattern.routes[0])} for share, pattern in fate.flows]
    return {"volume_served": fate.share * volume, "routes": routes}


def _as_values(fate: "Fate") -> dict[str, Any]:
    trip, routes = fate.outcome, fate.flows[0].pattern.routes if fate.flows else ()
    return {
        **trip_values(trip.demand),
        "served": trip.served,
        "shortest": trip.shortest if math.isfinite(trip.shortest) else None,
        **_route_values(trip.route),
        "pattern": list(map(_route_values, routes)) if len(routes) > 1 else None,
        "reason": trip.reason,
        "explanation": trip.explanation or None,
        "quickest": trip.quickest if trip.quickest != math.inf else None,
        "minutes": trip.minutes,
    }


def _called(instance: Instance, node_id: str) -> str:
    """Its id, with where it is if it has no name."""
    label = label_of(instance, node_id)
    return node_id if label == instance.node_by_id[node_id].label else with_id(label, node_id)


def _as_text(fate: "Fate", name: Callable[[str], str], unit: str) -> str:
    trip, flows = fate.outcome, fate.flows
    if not flows:
        return f"not served. {trip.explanation}"
    if len(flows) > 1 or fate.share < 1:
        heading = (
            f"served in part. {trip.explanation}" if fate.share < 1 else f"served on {len(flows)} routes"
        )
        walks = [
            f"{share_text(100 * share)}, {_walk_text(each.routes[0], None, name, unit)}"
            for share, each in flows
        ]
        return "\n  ".join([heading, *walks])
    pattern = flows[0].pattern
    walks = [_walk_text(route, trip.minutes, name, unit) for route in pattern.routes]
    if len(walks) == 1:
        return f"served, {walks[0]}"
    mean = length_text(pattern.mean_length, unit, 6)
    return "\n  ".join([f"served by {len(walks)} round trips in turn, mean length {mean}", *walks])


def _walk_text(route: Route, minutes: float | None, name: Callable[[str], str], unit: str) -> str:
    stops = set(route.stops)
    if route.fills is None and 0 in stops:
        stops.add(len(route.nodes) - 1)
    walk = " > ".join(f"{name(node)}*" if place in stops else node for place, node in enumerate(route.nodes))
    time = "" if minutes is None else f", {minutes_text(minutes)}"
    return f"length {length_text(route.length, unit, 6)}{time}: {walk}"
