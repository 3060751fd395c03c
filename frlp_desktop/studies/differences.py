"""The findings of a comparison of two plans."""

import math
from collections.abc import Hashable

from frlp_desktop.geography.naming import label_of
from frlp_desktop.model.instance import Demand
from frlp_desktop.model.stopping import Stop
from frlp_desktop.model.study import Study
from frlp_desktop.model.wording import capitalised
from frlp_desktop.studies.findings import (
    Choice,
    Column,
    Findings,
    Table,
    choice_of,
    number_column,
    percent_column,
    status_of,
    won_by,
    won_column,
)
from frlp_desktop.studies.rule_findings import cost_text, with_the_rules
from frlp_desktop.studies.wording import shared_text

_DUST = 1e-7  # of a trip


def comparison_findings(study: Study, stop: Stop = None) -> Findings:
    """Each plan is judged under its own scenario, on its own network. Gained means by B."""
    columns = [Column("plan", "Plan"), percent_column("served_percent", "Served")]
    columns += [number_column("station_count", "Stations"), number_column("cost", "Cost")]
    plans = Table("plans", "The two plans", [*columns, Column("status", "Status"), won_column(study.points)])
    stations = Table("stations", "Stations", [Column("id", "Id"), Column("name", "Name"), Column("in", "In")])
    columns = [Column("change", "In B"), Column("origin", "From"), Column("destination", "To")]
    trips = Table("trips", "Trips gained and lost", [*columns, Column("volume", "Volume", "{:,.6g}".format)])
    shared = capitalised(shared_text(study))
    findings = Findings([f"{shared}."] if shared else [], [plans, stations, trips], {})
    for point in study.points:
        result, choice = point.result, None if point.instance else choice_of(point)
        figures = (result.served_percent, result.station_count, result.cost) if result else (None,) * 3
        plans.add((point.label, *figures, status_of(point), won_by(point)), choice)
    free, ruled = (point.result for point in study.points)
    cost = [cost_text(free, ruled)] if free and ruled and with_the_rules(study) else []
    a, b = map(choice_of, study.points)
    if a is None or b is None:
        findings.notes[:0] = cost
        return findings

    nodes = {node.id: node for point in study.points for node in (point.instance or study.instance).nodes}
    sides = {
        "both": [station for station in a.stations if station in b.stations],
        "only A": [station for station in a.stations if station not in b.stations],
        "only B": [station for station in b.stations if station not in a.stations],
    }
    for side, sites in sides.items():
        findings.sites[f"In {side}"] = sites
        for site in sites:
            stations.add((site, nodes[site].name, side))
    stations.label_sites(study.instance)
    before, after = (_served(study, position, choice, stop) for position, choice in enumerate((a, b)))
    demands, findings.trips = study.instance.demands, {"gained": [], "lost": []}
    moved: dict[int, float] = {}  # with capacities, it may be a part of the volume
    for row in sorted(range(len(demands)), key=lambda row: -demands[row].volume):
        key = _key(demands[row])
        if key in before and key in after and abs(after[key] - before[key]) > _DUST:
            findings.trips["gained" if after[key] > before[key] else "lost"].append(row)
            moved[row] = demands[row].volume * abs(after[key] - before[key])
    for change, rows in findings.trips.items():
        for row in rows:
            ends = (label_of(study.instance, end) for end in (demands[row].origin, demands[row].destination))
            trips.add((change, *ends, moved[row]))
    total = math.fsum(trip.volume for trip in demands if trip.origin != trip.destination) or 1.0
    gained, lost = (
        f"{len(rows):,} ({100 * math.fsum(moved[row] for row in rows) / total:.2f} % of traffic)"
        for rows in findings.trips.values()
    )
    counts = ", ".join(f"{len(sites):,} in {side}" for side, sites in sides.items())
    findings.notes[:0] = [*cost, f"Stations: {counts}. Trips that B gains: {gained}; loses: {lost}."]
    return findings


def _key(trip: Demand) -> Hashable:
    return trip.origin, trip.destination, trip.range


def _served(study: Study, position: int, choice: Choice, stop: Stop) -> dict[Hashable, float]:
    from frlp_desktop.routing.explaining.evaluation import Evaluator
    from frlp_desktop.routing.explaining.flows import served_shares

    instance = study.points[position].instance or study.instance
    evaluation = Evaluator(instance, choice.scenario, stop).evaluate(choice.stations, stop)
    return dict(zip(map(_key, instance.demands), served_shares(evaluation).tolist(), strict=True))
