"""Corridors and regions, and whether a network has what a scenario's rules and capacity ask for."""

from collections.abc import Iterable, Sequence

from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.settings.gaps import gaps_by_name
from frlp_desktop.model.wording import one_line, searchable

# The kind of a doubt that is recorded as accepted, since it matters only once capacities count.
BAD_CAPACITY = "bad-capacity"


def corridor_names(instance: Instance) -> list[str]:
    return in_order(road.corridor for road in instance.roads)


def region_names(instance: Instance) -> list[str]:
    return in_order(node.region for node in instance.nodes)


def in_order(names: Iterable[str]) -> list[str]:
    """Each once, without the blank."""
    return sorted(set(names) - {""}, key=lambda name: (searchable(name), name))


def corridor_gaps(instance: Instance, scenario: Scenario) -> dict[str, float]:
    """The greatest gap of each corridor that has one. The blank name stands for all roads."""
    if scenario.max_gap is None:
        return {}
    names = corridor_names(instance)
    if not isinstance(scenario.max_gap, str):
        return dict.fromkeys(names or [""], scenario.max_gap)
    gaps = gaps_by_name(scenario.max_gap)
    for name, gap in gaps.items():
        if not names:
            raise InputError(
                f"no road is on the corridor {name!r}, or on any other. Give the roads a corridor, or give "
                f"one gap for all roads (--max-gap {gap:g})."
            )
        if name not in names:
            raise InputError(f"no road is on the corridor {name!r}. The corridors are {listed(names)}.")
    return gaps


def check_rules(instance: Instance, scenario: Scenario) -> None:
    corridor_gaps(instance, scenario)
    if scenario.region_floor is not None and not any(node.region for node in instance.nodes):
        raise InputError(
            "a regional floor needs regions, and no node has one. Add a region column to the nodes, or "
            "take the regions from a layer of polygons (--regions FILE)."
        )
    if scenario.capacity is not None:
        _check_capacities(instance)


def _check_capacities(instance: Instance) -> None:
    for doubt in instance.doubts:
        for node in filter(
            None, map(instance.node_by_id.get, doubt.nodes if doubt.kind == BAD_CAPACITY else ())
        ):
            if node.capacity is None and node.site in (Site.CANDIDATE, Site.EXISTING):
                raise InputError(
                    f"{doubt.text}. Give node {node.label} a capacity of 0 or more, or plan without capacity."
                )


def listed(names: Sequence[str], most: int = 12) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(one_line(name, 40) for name in names[:most]) + more
