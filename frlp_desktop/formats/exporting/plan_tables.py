"""A plan's stations, trips, routes and summary as tables."""

import math
from typing import TYPE_CHECKING, Any

from frlp_desktop.formats.exporting.driving import Driving
from frlp_desktop.formats.exporting.rules import rule_tables
from frlp_desktop.formats.exporting.stations import Station, sizes_of, stations_of
from frlp_desktop.formats.exporting.summary import assumptions, caveats, proof_text, rules_text, size_texts
from frlp_desktop.formats.exporting.tables import OutputTable, Value
from frlp_desktop.formats.watch import UNWATCHED, Watch
from frlp_desktop.geography.naming import credit_for, has_nameless_sites, label_of
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.itinerary import itinerary
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import SLACK, Journey
from frlp_desktop.model.wording import share_won
from frlp_desktop.routing.rules.verdict import verdict_on
from frlp_desktop.sizing.fullness import capacity_text, losses
from frlp_desktop.sizing.wording import figures

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation


def plan_tables(
    evaluation: "Evaluation", result: Result | None, driving: Driving, watch: Watch = UNWATCHED
) -> list[OutputTable]:
    studied = stations_of(evaluation, driving, watch)
    return [
        _station_table(evaluation, studied),
        _trip_table(evaluation, driving),
        _route_table(driving),
        *([] if evaluation.scenario.follows_the_paper else [_halt_table(evaluation, driving)]),
        *rule_tables(verdict_on(evaluation, watch.stop)),
        _summary_table(evaluation, result, studied),
    ]


def _station_table(evaluation: "Evaluation", stations: list[Station]) -> OutputTable:
    instance, has_spacing = evaluation.instance, evaluation.scenario.max_gap is not None
    axes, sized = (
        ("lon", "lat") if instance.geographic else ("x", "y"),
        figures(instance, evaluation.scenario),
    )
    rows = [
        (
            *(each.node.id, each.node.name, "new" if each.is_new else "existing", each.node.x, each.node.y),
            each.node.cost if each.is_new else 0.0,
            *(
                len(each.load.rows),
                each.load.volume,
                each.load.percent,
                each.load.visits,
                each.load.recharged,
            ),
            each.percent_lost,
            *(figure.of(each.size) for figure in sized if each.size),
            *(each.fullness or ()),
            *[each.keeps_spacing] * has_spacing,
        )
        for each in stations
    ]
    header = ["id", "name", "status", *axes, "cost", "trips_stopping", "volume_stopping", "percent_stopping"]
    header += ["visits", "distance_recharged", "percent_lost_without", *(figure.key for figure in sized)]
    header += ["stops", "capacity", "full"] if evaluation.assignment else []
    header += ["needed_for_spacing"] * has_spacing
    return _labelled(OutputTable("stations", header, rows), instance, label="id")


def _trip_table(evaluation: "Evaluation", driving: Driving) -> OutputTable:
    nodes, scenario = evaluation.instance.node_by_id, evaluation.scenario
    rows = []
    for number, (fate, share) in enumerate(zip(driving.fates, evaluation.shares, strict=True), 1):
        outcome, trip = fate.outcome, fate.outcome.demand
        ends = (trip.origin, nodes[trip.origin].name, trip.destination, nodes[trip.destination].name)
        length = fate.mean_length
        lengths = (outcome.shortest, length, None if length is None else _excess(length, outcome.shortest))
        anyway = evaluation.served_anyway[number - 1] and outcome.served
        verdict = outcome.served, *lengths, outcome.explanation, anyway
        served = [round(fate.share * trip.volume, 9)] if evaluation.assignment else []
        minutes = (outcome.quickest, outcome.limit, outcome.minutes) if scenario.is_timed else ()
        rows.append((number, *ends, trip.volume, share, *verdict, *minutes, *served))
    header = "trip origin origin_name destination destination_name volume percent served"
    header += " shortest_way" if scenario.journey is Journey.ONE_WAY else " shortest_round_trip"
    header += " route_length detour why_not_served served_anyway"
    header += " quickest_minutes minutes_allowed minutes_counted" if scenario.is_timed else ""
    header += " volume_served" if evaluation.assignment else ""
    table = OutputTable("trips", header.split(), rows)
    return _labelled(table, evaluation.instance, origin_label="origin", destination_label="destination")


def _excess(length: float, other: float) -> float:
    """The same roads summed in another order differ by rounding, which is no length."""
    return length - other if length > other * SLACK else 0.0


def _route_table(driving: Driving) -> OutputTable:
    """A row for each of the routes, or of a pattern's round trips, that share a trip's volume."""
    rows: list[Any] = []
    flows = ((number, fate, flow) for number, fate in enumerate(driving.fates, 1) for flow in fate.flows)
    for number, fate, (share, pattern) in flows:
        trip = fate.outcome.demand
        volume = share * trip.volume / len(pattern.routes)
        for route, stretches in zip(pattern.routes, pattern.stretches(), strict=True):
            back = route.nodes[route.turn :] if route.turn < len(route.nodes) - 1 else ()
            walks = (route.stop_nodes, route.nodes[: route.turn + 1], back)
            if route.fills is not None:  # it does not wrap round, so the last stretch is one of its own
                stretches = (*stretches, _excess(route.length, math.fsum(stretches)))
            lengths = (route.length, max(stretches, default=None))
            rows.append((number, trip.origin, trip.destination, volume, *lengths, *map(" > ".join, walks)))
    header = "trip origin destination volume length longest_stretch stops way_out way_back"
    return OutputTable("routes", header.split(), rows)


def _halt_table(evaluation: "Evaluation", driving: Driving) -> OutputTable:
    """Each served trip's start, stops and ends, with the charge in percent and the clock in minutes."""
    nodes, scenario = evaluation.instance.node_by_id, evaluation.scenario
    rows: list[Any] = []
    for number, (outcome, *_) in enumerate(driving.fates, 1):
        if route := outcome.route:
            for halt in itinerary(route, scenario, outcome.range):
                node = nodes[route.nodes[halt.position]]
                place = halt.place.value, node.id, node.name, route.distances[halt.position]
                charges = (
                    round(100 * each / outcome.range, 6) for each in (halt.arrives_with, halt.leaves_with)
                )
                clock = (halt.arrives_at, halt.leaves_at) if scenario.is_timed else ()
                rows.append((number, *place, *charges, *clock))
    header = "trip halt id name distance charge_on_arrival charge_on_leaving"
    header += " arrives_at leaves_at" if scenario.is_timed else ""
    return _labelled(OutputTable("halts", header.split(), rows), evaluation.instance, label="id")


def _labelled(table: OutputTable, instance: Instance, **id_columns: str) -> OutputTable:
    """With more columns, where sites have no names, for what the window calls them."""
    if not has_nameless_sites(instance):
        return table
    places = [table.header.index(column) for column in id_columns.values()]
    rows = [(*row, *(label_of(instance, str(row[at])) for at in places)) for row in table.rows]
    return OutputTable(table.name, (*table.header, *id_columns), rows)


def _summary_table(evaluation: "Evaluation", result: Result | None, stations: list[Station]) -> OutputTable:
    instance = evaluation.instance
    rows: list[tuple[str, Value]] = [
        ("Name", instance.name),
        ("Percent served", evaluation.served_percent),
        ("Percent served with no new station", evaluation.served_anyway_percent),
        ("Percent of the rest won", share_won(evaluation.served_anyway_percent, evaluation.served_percent)),
        ("New stations", len(evaluation.stations)),
        ("Cost", evaluation.cost),
        ("How close to best", proof_text(result)),
    ]
    if rules := rules_text(evaluation):
        rows.append(("Rules", rules))
    if evaluation.assignment:
        rows.append(("Full stations", capacity_text(evaluation)))
        rows += zip(("Percent lost to capacity", "Percent lost to range"), losses(evaluation), strict=True)
    rows.append(("Sizes", " ".join(size_texts(evaluation, sizes_of(stations)))))
    if warnings := caveats(evaluation, result):
        rows.append(("Warnings", "\n".join(warnings)))
    if result:
        rows += [
            ("Status", result.status.value),
            ("Bound", result.bound),
            ("Gap", result.gap and round(result.gap, 9)),
        ]
    rows += [*assumptions(evaluation, result), ("Unit of length", instance.unit), ("Notes", instance.notes)]
    if credit := credit_for(instance):
        rows.append(("Data from", credit))
    return OutputTable("summary", ("item", "value"), rows)
