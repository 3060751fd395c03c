"""A scenario's rules in a planner's words."""

from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.settings.gaps import gaps_by_name
from frlp_desktop.model.wording import counted, length_text, one_line

FLOORS_OUT_OF_REACH = (
    "Even with every site open, the capacities do not allow all regions their floor at once."
)


def gap_text(scenario: Scenario, unit: str) -> str:
    """Blank without a spacing rule."""
    gap = scenario.max_gap
    if isinstance(gap, str):
        parts = gaps_by_name(gap).items()
        return ", ".join(f"{length_text(each, unit, 6)} on {one_line(name, 40)}" for name, each in parts)
    return "" if gap is None else length_text(gap, unit, 6)


def spacing_text(scenario: Scenario, unit: str) -> str:
    if scenario.max_gap is None:
        return ""
    off = (
        f"up to {length_text(scenario.off_corridor, unit, 6)} by road from" if scenario.off_corridor else "on"
    )
    return f"A station at least every {gap_text(scenario, unit)}, {off} the corridor"


def stations_text(count: int, cost: float) -> str:
    """All that there is to say of a plan without trips."""
    return counted(count, "new station") + ("" if cost == count else f" costing {cost:,.10g}")


def floor_text(scenario: Scenario) -> str:
    if scenario.region_floor is None:
        return ""
    return f"Each region must get {scenario.region_floor:g} % of what all sites together could serve there"


def lower_floor_text(floor: int) -> str:
    return f"Lower the floor to {floor} %, or raise the capacities."
