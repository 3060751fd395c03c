"""The findings of sweeps and of the paper's experiment."""

import math
from collections import Counter
from functools import partial

from frlp_desktop.model.scenario import Routing
from frlp_desktop.model.study import Point, Study
from frlp_desktop.model.wording import capitalised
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
from frlp_desktop.studies.wording import TITLES, setting, settings_text, shared_text, unit_of, value_text

_HOW_OFTEN = ("Chosen in up to 25 % of plans", "up to 50 %", "up to 75 %", "more")


def sweep_findings(study: Study) -> Findings:
    varied = study.settings["varied"]
    columns = [Column(name, _title_with_unit(study, name), partial(value_text, name)) for name in varied]
    columns += [percent_column("served_percent", "Served"), number_column("station_count", "Built")]
    columns += [number_column("cost", "Cost" if _has_costs(study) else ""), Column("status", "Status")]
    columns += [Column(key, "") for key in ("bound", "gap", "seconds", "station_ids")]
    table = Table("sweep", "Points", [*columns, won_column(study.points)])
    for point in study.points:
        result, choice = point.result, choice_of(point)
        row = [setting(point.scenario, name) for name in varied]
        if result and choice:
            row += [result.served_percent, result.station_count, result.cost, status_of(point)]
            row += [result.bound, result.gap, result.seconds, ", ".join(result.stations)]
            table.add([*row, won_by(point)], choice)
        else:
            table.add([*row, None, None, None, status_of(point), None, None, None, None, None])
    sites, groups = _how_often(study, study.points)
    notes = [f"{capitalised(shared_text(study, varied))}."]
    return Findings(notes, [table, sites], groups, {"sweep": _sweep_chart(study)})


def _title_with_unit(study: Study, name: str) -> str:
    units = dict.fromkeys(unit_of(name, point.scenario, study.instance.unit) for point in study.points)
    return ", ".join(filter(None, [TITLES[name], " or ".join(filter(None, units))]))


def _sweep_chart(study: Study) -> Chart:
    """A point that has no use for the setting along the axis holds for all its values: a level line."""
    (along, *others), first = study.settings["varied"], study.points[0].scenario
    values = [setting(point.scenario, along) for point in study.points]
    known = [value for value in dict.fromkeys(values) if value is not None]
    is_numeric = not any(isinstance(value, str | bool) for value in known)
    place = {value: value if is_numeric else at for at, value in enumerate(known)}
    up = _cost_title(study) if first.minimises_cost else served_title(first)
    chart = Chart(
        _title_with_unit(study, along), up, {x: value_text(along, value) for value, x in place.items()}
    )
    for point, value in zip(study.points, values, strict=True):
        name = settings_text(point.scenario, others, study.instance.unit) or (point.label if others else "")
        curve = chart.curves.setdefault(capitalised(name), [])
        for x in place.values() if value is None else [place[value]]:
            curve += _dot(x, point)
    return chart


def experiment_findings(study: Study) -> Findings:
    first, deviation = study.points[0].scenario, Column("deviation", "Deviation", "{:.10g}".format)
    percents = {"symmetric": "Symmetric", "reevaluated": "Re-evaluated", "cyclic": "Cyclic"}
    most = Table(
        "served",
        f"Served with {settings_text(first, ['stations', 'budget'])}",
        [deviation, *(percent_column(*each) for each in percents.items()), Column("status", "Status")],
    )
    costs = ("Symmetric cost", "Cyclic cost") if _has_costs(study) else ("", "")
    counts = {
        "symmetric": "Symmetric",
        "cyclic": "Cyclic",
        "symmetric_cost": costs[0],
        "cyclic_cost": costs[1],
    }
    fewest = Table(
        "serve_all",
        "Stations to serve all",
        [deviation, *(number_column(*each) for each in counts.items()), Column("status", "Status")],
    )
    ticks = {
        point.scenario.deviation: value_text("deviation", point.scenario.deviation) for point in study.points
    }
    shares = Chart(
        "Detour",
        served_title(first),
        ticks,
        {"Symmetric": [], "Cyclic": [], "Re-evaluated": []},
        "Re-evaluated",
    )
    needs = Chart("Detour", _cost_title(study), ticks, {"Symmetric": [], "Cyclic": []})
    for at in range(0, len(study.points), 4):
        symmetric, cyclic, *for_all = study.points[at : at + 4]
        x, share, again = cyclic.scenario.deviation, symmetric.extras.get("cyclic_percent"), None
        if symmetric.result and share is not None:
            label = f"{symmetric.label}, re-evaluated under cyclic routing"
            again = Choice(
                label, symmetric.scenario.changed(routing=Routing.CYCLIC), symmetric.result.stations
            )
            shares.curves["Re-evaluated"].append(Dot(x, share, again, is_proven(symmetric)))
        row = x, served_by(symmetric), share, served_by(cyclic), status_of(symmetric, cyclic)
        most.add(row, choice_of(cyclic), symmetric=choice_of(symmetric), reevaluated=again)
        plans = [point.result if choice_of(point) else None for point in for_all]
        sizes = *(plan and plan.station_count for plan in plans), *(plan and plan.cost for plan in plans)
        one_way = choice_of(for_all[0])
        fewest.add(
            (x, *sizes, status_of(*for_all)), choice_of(for_all[1]), symmetric=one_way, symmetric_cost=one_way
        )
        for chart, pair in ((shares, (symmetric, cyclic)), (needs, for_all)):
            for point in pair:
                chart.curves[point.scenario.routing.capitalize()] += _dot(x, point)
    notes = [
        f"{capitalised(shared_text(study))}.",
        "Re-evaluated is the symmetric plan, with drivers free to return by another road.",
    ]
    reachable = [point.result.reachable_percent for point in study.points if point.result]
    if any(percent is not None and percent < 100 for percent in reachable):
        notes.append("Some trips are beyond any plan, so “all” means all that each routing can serve.")
    groups = _how_often(study, tuple(point for point in study.points if not point.scenario.minimises_cost))[1]
    return Findings(notes, [most, fewest], groups, {"served": shares, "serve_all": needs})


def _has_costs(study: Study) -> bool:
    return any(node.cost != 1 for node in study.instance.nodes)


def _cost_title(study: Study) -> str:
    return "Cost" if _has_costs(study) else "New stations needed"


def _dot(x: float, point: Point) -> list[Dot]:
    """Empty without a plan."""
    result, choice = point.result, choice_of(point)
    if result is None or choice is None:
        return []
    y = result.cost if point.scenario.minimises_cost else result.served_percent
    return [Dot(x, y or 0.0, choice, is_proven(point))]


def _how_often(study: Study, points: tuple[Point, ...]) -> tuple[Table, dict[str, list[str]]]:
    plans = [choice.stations for choice in map(choice_of, points) if choice]
    columns = [Column("id", "Id"), Column("name", "Name"), number_column("plans", "Plans")]
    table = Table("sites", "How often each site is chosen", [*columns, percent_column("percent", "Share")])
    groups: dict[str, list[str]] = {words: [] for words in _HOW_OFTEN}
    for site, count in Counter(station for plan in plans for station in plan).most_common():
        table.add((site, study.instance.node_by_id[site].name, count, 100 * count / len(plans)))
        groups[_HOW_OFTEN[math.ceil(len(_HOW_OFTEN) * count / len(plans)) - 1]].append(site)
    table.label_sites(study.instance)
    return table, groups
