"""Whether given stations meet a scenario's rules. Cheap to import."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.rules import check_rules, listed
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.stopping import Stop
from frlp_desktop.model.wording import counted, length_text, percent_text
from frlp_desktop.model.wording.rules import FLOORS_OUT_OF_REACH, gap_text, lower_floor_text

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation
    from frlp_desktop.routing.rules.compliance import Compliance
    from frlp_desktop.routing.rules.regions import RegionResult

_known: "WeakKeyDictionary[Evaluation, Verdict]" = WeakKeyDictionary()


@dataclass(frozen=True)
class Verdict:
    instance: Instance
    scenario: Scenario
    spacing: "Compliance | None"
    regions: "list[RegionResult]"  # also without a floor
    floor_within_reach: int | None = None  # if capacities let no plan meet the floor

    @property
    def below_floor(self) -> "list[RegionResult]":
        return [region for region in self.regions if not region.meets_floor]

    @property
    def is_met(self) -> bool:
        return not self.below_floor and (self.spacing is None or self.spacing.complies)

    def headline(self) -> str:
        """Blank without rules."""
        spacing, broken = self.spacing, []
        if spacing and not spacing.complies:
            count = sum(stretch.can_be_mended for stretch in spacing.stretches)
            more = "" if spacing.is_list_whole else " or more"
            broken.append(f"{count:,}{more} long stretch{'es' * (count != 1)}")
        if self.below_floor:
            broken.append(f"{counted(len(self.below_floor), 'region')} below the floor")
        if broken:
            return f"Breaks the rules: {', '.join(broken)}"
        if spacing and spacing.roads_beyond_mending:
            return "Meets the rules wherever a site can"
        return "Meets the rules" if self.scenario.has_rules else ""

    def sentences(self) -> list[str]:
        return list(filter(None, [self.spacing_text(), self.floor_text()]))

    def text(self) -> str:
        return " ".join([f"{self.headline()}.", *self.sentences()]) if self.scenario.has_rules else ""

    def spacing_text(self) -> str:
        if self.spacing is None:
            return ""
        whole, unit = self.spacing.whole, self.instance.unit
        roads = "corridor" if self.spacing.corridors[0].name else "road"
        text = (
            f"{percent_text(whole.percent)} of {length_text(whole.length, unit)} of {roads} keeps to the gap "
            f"of {gap_text(self.scenario, unit)}."
        )
        if whole.beyond_mending:
            share = percent_text(100 * whole.beyond_mending / whole.length)
            text += f" {share} lies in stretches that no site can mend, which the rule leaves out."
        return text

    def floor_text(self) -> str:
        if (floor := self.scenario.region_floor) is None:
            return ""
        if self.below_floor:
            text = f"Below the floor of {floor:g} %: {listed([region.name for region in self.below_floor])}."
            if self.floor_within_reach is None:
                return text
            return f"{text} {FLOORS_OUT_OF_REACH} {lower_floor_text(self.floor_within_reach)}"
        return f"Every region reaches the floor of {floor:g} %."


def verdict_on(evaluation: "Evaluation", stop: Stop = None) -> Verdict:
    """Under its own scenario. Worked out once, however many parts of a report ask."""
    if evaluation not in _known:
        from frlp_desktop.routing.rules.compliance import compliance
        from frlp_desktop.routing.rules.corridors import Corridors
        from frlp_desktop.routing.rules.regions import results_by_region

        instance, scenario, spacing = evaluation.instance, evaluation.scenario, None
        check_rules(instance, scenario)
        if scenario.max_gap is not None:
            spacing = compliance(Corridors(instance, scenario, stop), evaluation.stations, stop)
        regions = results_by_region(evaluation, scenario.region_floor, stop)
        _known[evaluation] = with_advice(Verdict(instance, scenario, spacing, regions), evaluation, stop)
    return _known[evaluation]


def with_advice(verdict: Verdict, evaluation: "Evaluation", stop: Stop) -> Verdict:
    from frlp_desktop.routing.rules.floors import floor_within_reach

    if not verdict.below_floor:
        return verdict
    return replace(verdict, floor_within_reach=floor_within_reach(evaluation.evaluator, stop))
