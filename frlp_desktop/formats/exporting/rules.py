"""How a plan meets the rules, and what it does for each region, as tables."""

from frlp_desktop.formats.exporting.tables import OutputTable
from frlp_desktop.geography.naming import label_of
from frlp_desktop.routing.rules.verdict import Verdict


def rule_tables(verdict: Verdict) -> list[OutputTable]:
    """Those that apply, of corridors, stretches and regions."""
    tables, instance = [], verdict.instance
    if spacing := verdict.spacing:
        shares = [
            (c.name, c.gap, *_tidy(c.length, c.percent, c.too_long, c.beyond_mending), c.complies)
            for c in spacing.corridors
        ]
        header = "corridor max_gap length percent_within too_long beyond_mending complies"
        tables.append(OutputTable("corridors", header.split(), shares))
        stretches = [
            (
                each.corridor,
                *(text for end in (each.nodes[0], each.nodes[-1]) for text in (end, label_of(instance, end))),
                *_tidy(each.length),
                each.can_be_mended,
            )
            for each in spacing.stretches
        ]
        header = "corridor from from_label to to_label length can_be_mended"
        tables.append(OutputTable("stretches", header.split(), stretches))
    if verdict.regions:
        regions = [
            (
                each.name,
                *_tidy(each.share, each.served_percent, each.percent_of_servable),
                each.new_stations,
                each.existing_stations,
                None if each.floor is None else each.meets_floor,
            )
            for each in verdict.regions
        ]
        header = "region percent_of_all served_percent percent_of_servable new_stations existing_stations"
        tables.append(OutputTable("regions", [*header.split(), "meets_floor"], regions))
    return tables


def _tidy(*sums: float | None) -> list[float | None]:
    """Without the dust of adding up."""
    return [each and round(each, 9) for each in sums]
