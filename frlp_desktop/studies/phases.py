"""The findings of a roll-out."""

import math

from frlp_desktop.geography.naming import has_nameless_sites, label_of
from frlp_desktop.model.study import Study
from frlp_desktop.model.wording import capitalised
from frlp_desktop.studies.chains import stations_of
from frlp_desktop.studies.findings import (
    Chart,
    Choice,
    Column,
    Dot,
    Findings,
    Table,
    choice_of,
    is_proven,
    number_column,
    percent_column,
    served_by,
    served_title,
    status_of,
    won_by,
    won_column,
)
from frlp_desktop.studies.wording import shared_text

CAVEAT = "Each phase is chosen given those before it. That is best phase by phase, not overall."


def rollout_findings(study: Study) -> Findings:
    nodes, first = study.instance.node_by_id, study.points[0].scenario
    columns = [number_column("phase", "Phase"), number_column("station_count", "Stations")]
    columns += [number_column("cost", "" if first.budget is None else "Spent")]
    columns += [percent_column("served_percent", "Served"), percent_column("free_percent", "Free choice")]
    columns += [Column("loss_points", "Loss", "{:.2f} points".format), Column("builds", "Builds")]
    table = Table(
        "phases", "Phases", [*columns, Column("status", "Its solves"), won_column(study.points[:1])]
    )
    order = Table(
        "build_order",
        "Build order",
        [
            number_column("phase", "Phase"),
            Column("id", "Id"),
            Column("name", "Name"),
            number_column("cost", "Cost"),
        ],
    )
    pairs = list(zip(study.points[::2], study.points[1::2], strict=True))
    ticks = {float(number): str(number) for number in range(1, len(pairs) + 1)}
    chart = Chart("Phase", served_title(first), ticks, {"Roll-out": [], "Free choice": []}, "Free choice")
    groups, separator = {}, "; " if has_nameless_sites(study.instance) else ", "  # their labels hold commas
    for number, (phase, free) in enumerate(pairs, 1):
        served, best, stations = served_by(phase), served_by(free), stations_of(phase)
        if (unbound := choice_of(free)) and best is not None:
            chart.curves["Free choice"].append(Dot(number, best, unbound, is_proven(free)))
        if phase.result is None or served is None:
            table.add(
                (number, None, None, None, best, None, None, status_of(phase, free), None),
                free_percent=unbound,
            )
            continue
        choice = Choice(f"Roll-out up to phase {number}", phase.scenario, stations)
        chart.curves["Roll-out"].append(Dot(number, served, choice, is_proven(phase)))
        added = groups[phase.label] = list(phase.result.stations)
        cost = math.fsum(nodes[station].cost for station in stations)
        loss = None if best is None else round(best - served, 9) + 0.0  # never a negative zero
        builds = separator.join(label_of(study.instance, station) for station in added)
        row = number, len(stations), cost, served, best, loss, builds, status_of(phase, free)
        table.add((*row, won_by(phase, study.points[0])), choice, free_percent=unbound)
        for station in added:
            order.add((number, station, nodes[station].name, nodes[station].cost), choice)
    order.label_sites(study.instance)
    shared = capitalised(shared_text(study))
    return Findings([CAVEAT, f"{shared}."], [table, order], groups, {"phases": chart})
