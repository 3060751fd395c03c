"""How a plan meets the rules, on the terminal and in JSON."""

from typing import Any

from frlp_desktop.cli.printing.tables import print_table, records
from frlp_desktop.routing.rules.verdict import Verdict
from frlp_desktop.studies.rule_findings import verdict_tables

_MOST_STRETCHES = 20


def verdict_values(verdict: Verdict) -> dict[str, Any]:
    """Only the members that apply."""
    is_met = {"meets_rules": verdict.is_met} if verdict.scenario.has_rules else {}
    return is_met | {table.name: records(table) for table in verdict_tables(verdict)}


def print_verdict(verdict: Verdict) -> None:
    if text := verdict.text():
        print(text)
    if not verdict.is_met and verdict.floor_within_reach is None:
        print("`frlp solve` with these rules and --cover 0 finds the cheapest plan that meets them.")
    for table in verdict_tables(verdict):
        if table.rows:
            print_table(table, _MOST_STRETCHES if table.name == "stretches" else None)
