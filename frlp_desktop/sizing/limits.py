"""A station's capacity in stops, from the chargers or the grid connection that it may have."""

import math
from dataclasses import replace
from enum import StrEnum

from frlp_desktop.model.scenario import SLACK, Scenario
from frlp_desktop.model.wording import counted, minutes_text, short_number
from frlp_desktop.sizing.sizes import Unknown, capacity_of, charge_time, sizing_of
from frlp_desktop.sizing.wording import charger_noun, fleet_word, power_text

_USUAL_FILL = 0.6  # of the range
_USUAL_STAY = 30


class Limit(StrEnum):
    CHARGERS = "chargers"
    GRID = "mw"


def usual_stay(scenario: Scenario) -> float:
    """A capacity is needed before the solve, when no station's own mean fill is known yet."""
    filling = _USUAL_FILL * scenario.range * charge_time(scenario)
    return sizing_of(scenario).stay or (
        max(1, round(scenario.stop_time + filling)) if filling else _USUAL_STAY
    )


def with_stay(scenario: Scenario, stay: float) -> Scenario:
    """Sizing must assume the same, or a full station would not get the chargers that it was limited to."""
    return scenario.changed(sizing=replace(sizing_of(scenario), stay=stay))


def lacking_for(limit: Limit, period: str, scenario: Scenario) -> list[Unknown]:
    lacks = {
        Unknown.PERIOD: not period,
        Unknown.SHARE: sizing_of(scenario).share is None,
        Unknown.POWER: limit is Limit.GRID and not _power(scenario),
    }
    return [what for what, is_lacking in lacks.items() if is_lacking]


def stops_within(limit: Limit, amount: float, period: str, scenario: Scenario) -> float:
    return _rounded_down(capacity_of(_chargers(limit, amount, scenario), period, sizing_of(scenario)))


def derivation_text(limit: Limit, amount: float, period: str, scenario: Scenario) -> str:
    sizing, stops = sizing_of(scenario), stops_within(limit, amount, period, scenario)
    chargers = counted(_chargers(limit, amount, scenario), charger_noun(scenario))
    rated = f" of {power_text(_power(scenario), scenario)}" if _power(scenario) else ""
    return (
        f"{chargers}{rated}, at a mean stay of {minutes_text(sizing.stay or 0)} and a mean wait of "
        f"{minutes_text(sizing.wait)}: {short_number(stops * (sizing.share or 0) / 100)} stops a {period}. "
        f"With {sizing.share:g} % of vehicles {fleet_word(scenario)}, that is a capacity of "
        f"{short_number(stops)}."
    )


def _power(scenario: Scenario) -> float:
    return scenario.vehicle.power if scenario.vehicle else 0.0


def _chargers(limit: Limit, amount: float, scenario: Scenario) -> int:
    return math.floor((1000 * amount / _power(scenario) if limit is Limit.GRID else amount) * SLACK)


def _rounded_down(stops: float) -> float:
    """To five digits, and never up: a full station must not need one charger more."""
    step = 10.0 ** (math.floor(math.log10(stops)) - 4) if stops else 1.0
    return float(f"{math.floor(stops / step) * step:.5g}")
