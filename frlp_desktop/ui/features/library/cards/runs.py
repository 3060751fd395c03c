"""The cards under Runs, in the words of the scenario form."""

from frlp_desktop.library.records import KeptWhatIf, RunSummary, StudySummary
from frlp_desktop.model.result import Status
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.wording import counted, percent_text
from frlp_desktop.ui.features.library.cards.card import Card, time_text
from frlp_desktop.ui.panels.rule_fields import rules_summary
from frlp_desktop.ui.panels.scenario_words import all_words, goal_words, scenario_words


def run_card(run: RunSummary, is_shown: bool) -> Card:
    result, scenario = run.result, run.result.scenario
    if result.served_percent is None:
        title = "Out of reach" if result.status is Status.INFEASIBLE else "No plan found"
    else:
        title = f"{percent_text(result.served_percent)} · {counted(result.station_count, 'station')}"
        title += "" if result.status is Status.OPTIMAL else " · stopped"
    goal = goal_words(scenario)
    tip = f"{result.summary()}\n{goal}. {all_words(scenario, run.unit)}.\nSolved {time_text(run.finished)}"
    return Card(("run", run.id), title, f"{goal}\n{_two_lines(scenario, run.unit)}", tip, is_shown=is_shown)


def what_if_card(kept: KeptWhatIf, unit: str, is_shown: bool) -> Card:
    share = "" if kept.served_percent is None else f"{percent_text(kept.served_percent)} · "
    title = share + counted(len(kept.stations), "station")
    detail = f"What-if, chosen by hand\n{_two_lines(kept.scenario, unit)}"
    tip = f"Stations chosen by hand. {all_words(kept.scenario, unit)}.\nKept {time_text(kept.created)}"
    return Card(("what-if", kept.id), title, detail, tip, is_shown=is_shown)


def study_card(study: StudySummary) -> Card:
    failed = f", {study.failed_count} failed" if study.failed_count else ""
    begun = f"Begun {time_text(study.created)}"
    detail = f"{study.kind.capitalize()}\n{study.solved_count} of {study.point_count} solved{failed}\n{begun}"
    return Card(("study", study.id), study.title, detail, f"{study.title}\n{begun}")


def _two_lines(scenario: Scenario, unit: str) -> str:
    words = scenario_words(scenario, unit)
    rules = [rules_summary(scenario, unit)] if scenario.has_rules or scenario.capacity is not None else []
    return " · ".join(words[:2]) + "\n" + " · ".join(rules + words[2:])
