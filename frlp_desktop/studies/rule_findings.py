"""What the rules come to, ready to be shown: a verdict's tables, and what the rules cost."""

from frlp_desktop.formats.exporting.rules import rule_tables
from frlp_desktop.model.result import Result, Status
from frlp_desktop.model.study import Point, Study
from frlp_desktop.model.wording import counted, length_text, measure_text, percent_text
from frlp_desktop.routing.rules.verdict import Verdict
from frlp_desktop.studies.findings import Column, Table, number_column, percent_column

_TITLES = {"corridors": "Corridors", "stretches": "Long stretches", "regions": "Regions"}


def verdict_tables(verdict: Verdict) -> list[Table]:
    tables = []
    for raw in rule_tables(verdict):
        shown = {column.key: column for column in _columns(raw.name, verdict)}
        columns = [shown.get(key) or Column(key, "") for key in raw.header]
        tables.append(Table(raw.name, _TITLES[raw.name], columns, list(raw.rows)))
    return tables


def _columns(table: str, verdict: Verdict) -> list[Column]:
    def length(key: str, title: str) -> Column:
        return Column(key, title, lambda value: length_text(value, verdict.instance.unit))

    if table == "corridors":
        met = "Met where possible" if verdict.spacing and verdict.spacing.roads_beyond_mending else "Met"
        return [
            Column("corridor", "Corridor", lambda name: name or "All roads"),
            length("max_gap", "Gap"),
            length("length", "Length"),
            percent_column("percent_within", "Within the gap"),
            length("too_long", "Too long"),
            length("beyond_mending", "Of that, no site"),
            Column("complies", "Rule", lambda is_met: met if is_met else "Broken"),
        ]
    if table == "stretches":
        has_names = verdict.spacing and verdict.spacing.corridors[0].name
        return [
            Column("corridor", "Corridor" if has_names else ""),
            Column("from_label", "From"),
            Column("to_label", "To"),
            length("length", "Length"),
            Column(
                "can_be_mended", "Remedy", lambda can: "Needs a station" if can else "No site can mend it"
            ),
        ]
    has_existing = any(region.existing_stations for region in verdict.regions)
    return [
        Column("region", "Region", lambda name: name or "No region"),
        percent_column("percent_of_all", "Share of all"),
        percent_column("served_percent", "Served"),
        percent_column("percent_of_servable", "Of the possible"),
        number_column("new_stations", "New stations"),
        number_column("existing_stations", "Existing" if has_existing else ""),
        Column("meets_floor", "" if verdict.scenario.region_floor is None else "Floor", _met_text),
    ]


def _met_text(is_met: bool) -> str:
    return "Met" if is_met else "Broken"


def with_the_rules(study: Study) -> Point | None:
    """The second point, if the study compares one goal on one network without rules and with them."""
    if len(study.points) != 2 or any(point.instance for point in study.points):
        return None
    free, ruled = (point.scenario for point in study.points)
    differ = ruled.has_rules and ruled.without_rules() == free.without_rules() and not free.has_rules
    return study.points[1] if differ else None


def cost_text(free: Result, ruled: Result) -> str:
    """Of two solves of one goal."""
    if free.served_percent is None or ruled.served_percent is None:
        return (ruled if free.has_plan else free).summary()
    if ruled.scenario.minimises_cost:
        with_rules, without = ruled.cost or 0.0, free.cost or 0.0
        more = with_rules - without
        by_count = (with_rules, without) == (ruled.station_count, free.station_count)
        price = counted(round(more), "more station") if by_count else f"{more:,.10g} more"
        figures = f"{with_rules:,.10g} with them, {without:,.10g} without"
    else:
        more = free.served_percent - ruled.served_percent
        price = f"{more:.2f}" if more >= 0.005 else "under 0.01"
        price += f" points of {measure_text(ruled.scenario)} served"
        figures = (
            f"{percent_text(ruled.served_percent)} with them, {percent_text(free.served_percent)} without"
        )
    is_proven = free.status is ruled.status is Status.OPTIMAL
    caution = "" if is_proven else " The plans are not both proven best, so the true cost may differ."
    return f"The rules cost {price if more > 1e-9 else 'nothing'}: {figures}.{caution}"
