"""Published spacing rules, as summaries of their texts give them."""

from dataclasses import dataclass, field
from typing import Any

from frlp_desktop.model.network.geometry import unit_factor
from frlp_desktop.model.settings.gaps import checked_gap
from frlp_desktop.model.settings.vehicle_presets import tidy

CERTIFIES_NOTHING = (
    "A preset fills in numbers and certifies nothing: the rules also set power and dates, which spacing does "
    "not check."
)


@dataclass(frozen=True)
class SpacingPreset:
    title: str
    gap: float
    off_corridor: float
    unit: str = "km"
    by_name: dict[str, float] = field(default_factory=dict)  # in place of `gap`, on corridors so named
    remark: str = ""

    def settings(self, unit: str, corridors: list[str]) -> dict[str, Any]:
        """For a network with this unit and these corridors. Lengths without a unit are taken as km."""
        factor = unit_factor(self.unit, unit or "km")
        named = {name: self.by_name[name.lower()] for name in corridors if name.lower() in self.by_name}
        gap = {name: tidy(each * factor) for name, each in named.items()} or tidy(self.gap * factor)
        return {"max_gap": checked_gap(gap), "off_corridor": tidy(self.off_corridor * factor)}

    def caution(self, unit: str, corridors: list[str]) -> str:
        lacks_names = self.by_name and self.by_name.keys().isdisjoint(map(str.lower, corridors))
        alike = (
            f"No corridor is named {' or '.join(self.by_name)}, so {self.gap:g} {self.unit} holds for all."
        )
        no_unit = "The network has no unit, so its lengths are taken as km."
        parts = alike if lacks_names else "", "" if unit else no_unit, self.remark, CERTIFIES_NOTHING
        return " ".join(filter(None, parts))


SPACING_PRESETS = {
    "afir-cars": SpacingPreset("EU AFIR, cars", 60, 3),
    "afir-trucks": SpacingPreset(
        "EU AFIR, trucks in 2030", 60, 3, by_name={"core": 60, "comprehensive": 100}
    ),
    "afir-hydrogen": SpacingPreset("EU AFIR, hydrogen", 200, 10, remark="The 10 km is unconfirmed."),
    "nevi": SpacingPreset(
        "US NEVI, until August 2025", 50, 1, "mi", remark="Since August 2025, spacing is left to the states."
    ),
}
