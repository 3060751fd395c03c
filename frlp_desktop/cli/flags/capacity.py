"""The --capacity-from flag, which turns chargers or megawatts into stops."""

from argparse import ArgumentTypeError, Namespace
from collections.abc import Callable
from dataclasses import replace

from frlp_desktop.cli.flags.scenario import given_settings
from frlp_desktop.cli.flags.sizing import FLAGS_FOR
from frlp_desktop.cli.flags.values import number
from frlp_desktop.cli.terminal import note
from frlp_desktop.model.errors import InputError, checked_number
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.sizing.limits import (
    Limit,
    derivation_text,
    lacking_for,
    stops_within,
    usual_stay,
    with_stay,
)
from frlp_desktop.sizing.wording import is_hydrogen, unknown_text


def add_capacity_argument(add: Callable[..., object]) -> None:
    add(
        "--capacity-from",
        type=_limit,
        metavar="chargers[=N]|mw[=N]",
        help="limit each station to so many chargers, or megawatts from the grid; without =N, the nodes' "
        "capacities are in that unit",
    )


def _limit(text: str) -> tuple[Limit, float | None]:
    unit, has_amount, amount = (each.strip() for each in text.lower().partition("="))
    if unit not in list(Limit):
        raise ArgumentTypeError(f"{text!r} is not like chargers=10 or mw=5")
    return Limit(unit), number(amount) if has_amount else None


def with_limits(arguments: Namespace, instance: Instance, scenario: Scenario) -> tuple[Instance, Scenario]:
    """With chargers or megawatts turned into stops."""
    if arguments.capacity_from is None:
        if scenario.capacity == "nodes" and all(node.capacity is None for node in instance.nodes):
            note("No node has a capacity, so --capacity nodes limits nothing. Give a number.")
        return instance, scenario
    (limit, amount), period = arguments.capacity_from, instance.period
    if limit is Limit.GRID and is_hydrogen(scenario):
        raise InputError("hydrogen has no grid limit. Give the dispensers: --capacity-from chargers=N")
    if unknown := unknown_text(lacking_for(limit, period, scenario), scenario, FLAGS_FOR):
        raise InputError(f"to turn --capacity-from {limit} into stops, say {unknown}")
    scenario = with_stay(scenario, usual_stay(scenario))
    if amount is not None:
        if "capacity" in given_settings(arguments):
            raise InputError(f"give --capacity or --capacity-from {limit}={amount:g}, not both")
        note(derivation_text(limit, checked_number("--capacity-from", amount, 0), period, scenario))
        return instance, scenario.changed(capacity=stops_within(limit, amount, period, scenario))
    amounts = {node.capacity for node in instance.nodes if node.capacity is not None}
    if not amounts:
        raise InputError(f"no node has a capacity. Add that column, or give --capacity-from {limit}=N.")
    note(derivation_text(limit, max(amounts), period, scenario))
    stops = {each: stops_within(limit, each, period, scenario) for each in amounts}
    nodes = [n if n.capacity is None else replace(n, capacity=stops[n.capacity]) for n in instance.nodes]
    capacity = "nodes" if scenario.capacity is None else scenario.capacity
    return replace(instance, nodes=tuple(nodes)), scenario.changed(capacity=capacity)
