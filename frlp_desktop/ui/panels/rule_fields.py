"""The scenario form's fields for the rules. Two of them only choose what the others show."""

from typing import Any

from frlp_desktop.model.network.rules import in_order
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.settings.gaps import gaps_by_name
from frlp_desktop.model.settings.spacing_presets import SPACING_PRESETS
from frlp_desktop.model.wording.rules import gap_text
from frlp_desktop.ui.state.session import Session

RULE_FIELDS = ("spacing", "corridor", "max_gap", "off_corridor", "region_floor")
OWN = "own"
_USUAL = SPACING_PRESETS["afir-cars"]


class RuleFields:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._corridor = ""  # whose gap is shown; blank for all
        self._preset = ""  # the last that was chosen, since two may have the same numbers
        self._names: tuple[object, list[str]] = None, []

    def _corridors(self) -> list[str]:
        session = self._session
        if self._names[0] is not session.revision:
            self._names = (
                session.revision,
                in_order(road.corridor for road in session.document.roads.values()),
            )
        return self._names[1]

    def _settings(self, preset: str) -> dict[str, Any]:
        return SPACING_PRESETS[preset].settings(self._session.document.details["unit"], self._corridors())

    def _gaps(self) -> dict[str, float]:
        gap = self._session.scenario.max_gap
        return gaps_by_name(gap) if isinstance(gap, str) else dict.fromkeys(self._corridors(), gap or 0.0)

    def corridor_choices(self) -> dict[str, str]:
        """Also those that the scenario names and the roads do not, so that their gaps can be taken away."""
        names = in_order([*self._corridors(), *self._gaps()])
        every = {} if isinstance(self._session.scenario.max_gap, str) else {"": "Every corridor"}
        return every | {name: name for name in names} if names else {}

    def values(self) -> dict[str, Any]:
        scenario = self._session.scenario
        values: dict[str, Any] = {"spacing": "", "region_floor": scenario.region_floor or 0}
        if scenario.max_gap is None:
            return values
        now = {"max_gap": scenario.max_gap, "off_corridor": scenario.off_corridor}
        presets = filter(None, [self._preset, *SPACING_PRESETS] if self._preset != OWN else [])
        values |= now | {"spacing": next((each for each in presets if self._settings(each) == now), OWN)}
        choices = self.corridor_choices()
        if self._corridor not in choices:
            self._corridor = "" if "" in choices else next(iter(self._gaps()), "")
        if choices:
            values["corridor"] = self._corridor
        return values | ({"max_gap": self._gaps().get(self._corridor, 0)} if self._corridor else {})

    def changes(self, field: str, value: Any) -> dict[str, Any]:
        scenario, changes = self._session.scenario, {field: value}
        if field == "corridor":
            self._corridor, changes = value, {}
        elif field == "region_floor":
            changes = {field: value or None}
        elif field == "spacing":
            self._preset, changes = value, self._spacing(value)
        elif field == "max_gap" and self._corridor:
            gaps = self._gaps() | {self._corridor: value}
            changes = {field: {name: gap for name, gap in gaps.items() if gap} or None}
        elif field == "max_gap":
            changes = {field: value or None}
        if "max_gap" in changes and changes["max_gap"] is None:
            changes |= {"off_corridor": 0.0} | ({} if scenario.needs_trips else {"cover": "max"})
        elif "max_gap" in changes and not self._session.document.demands:
            changes["cover"] = 0  # the only goal that needs no trips
        return changes

    def _spacing(self, choice: str) -> dict[str, Any]:
        if choice in SPACING_PRESETS:
            return self._settings(choice)
        scenario, unit = self._session.scenario, self._session.document.details["unit"]
        usual = min(scenario.range, _USUAL.settings(unit, [])["max_gap"])
        return {"max_gap": (scenario.max_gap or usual) if choice else None}

    def caution(self, preset: str) -> str:
        if preset not in SPACING_PRESETS:
            return ""
        return SPACING_PRESETS[preset].caution(self._session.document.details["unit"], self._corridors())


def rules_summary(scenario: Scenario, unit: str) -> str:
    floor = "" if scenario.region_floor is None else f"{scenario.region_floor:g} % for each region"
    gap = gap_text(scenario, unit)
    capacity = "" if scenario.capacity is None else "limited capacity"
    return f"Rules: {', '.join(filter(None, [gap and f'every {gap}', floor, capacity])) or 'none'}"
