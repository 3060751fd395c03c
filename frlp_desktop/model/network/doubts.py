"""Which doubts about a network's data are still open: neither mended nor accepted."""

from collections.abc import Sequence
from dataclasses import replace

from frlp_desktop.model.instance import Doubt, Instance, Site
from frlp_desktop.model.network.fit import axes_fit, misplaced, stranded_at_zero, unit_fits
from frlp_desktop.model.network.rules import listed
from frlp_desktop.model.wording import counted

BLANK_COST, UNIT, POSITION = "blank-cost", "unit", "position"
PROJECTED_UNIT = "projected-unit"  # the same, where positions on a plane are true to scale
ESTIMATE = "The trips are an estimate from the sizes of places, and not counted traffic."
_NAMED = 5


def open_doubts(instance: Instance) -> list[Doubt]:
    """Each with only the nodes that are still in doubt. A node at 0, 0 is one even if no import said so."""
    doubts = (_what_is_left(doubt, instance) for doubt in instance.doubts if not doubt.accepted)
    return [*filter(None, doubts), *_unrecorded(instance)]


def doubt_text(doubt: Doubt, instance: Instance) -> str:
    """A full sentence, which also tells what is left of a doubt that has been mended in part."""
    text = doubt.text.strip().removesuffix(".") + "."
    if any(_is_same(doubt, each) and each.nodes != doubt.nodes for each in instance.doubts):
        text += f" Still in doubt: {_names(instance, doubt.nodes)}." if doubt.nodes else ""
    return text


def doubt_texts(instance: Instance) -> list[str]:
    return [doubt_text(doubt, instance) for doubt in open_doubts(instance)]


def with_accepted(doubts: Sequence[Doubt], doubt: Doubt) -> tuple[Doubt, ...]:
    """An instance's `doubts`, once this one of its open doubts is accepted."""
    if not any(_is_same(doubt, each) for each in doubts):
        doubts = (*doubts, doubt)
    return tuple(replace(each, accepted=True) if _is_same(doubt, each) else each for each in doubts)


def before_rescaling(instance: Instance) -> tuple[Doubt, ...]:
    """Its `doubts`, for when the positions will no longer be in metres or feet, and so can settle nothing."""
    return tuple(
        replace(doubt, kind="length") if doubt.kind == PROJECTED_UNIT else doubt
        for doubt in instance.doubts
        if doubt.kind != PROJECTED_UNIT or _what_is_left(doubt, instance)
    )


def _is_same(narrowed: Doubt, recorded: Doubt) -> bool:
    alike = (narrowed.kind, narrowed.text) == (recorded.kind, recorded.text)
    return alike and set(narrowed.nodes) <= set(recorded.nodes)


def _what_is_left(doubt: Doubt, instance: Instance) -> Doubt | None:
    known = instance.node_by_id
    nodes = [each for each in doubt.nodes if each in known]
    if doubt.kind == BLANK_COST and doubt.nodes:
        nodes = [each for each in nodes if known[each].cost == 1 and known[each].site is Site.CANDIDATE]
        is_mended = not nodes
    elif doubt.kind == POSITION and doubt.nodes:
        nodes = list(filter(misplaced(instance, set(nodes)).__contains__, nodes))
        is_mended = not nodes
    elif doubt.kind == POSITION:
        is_mended = axes_fit(instance)
    else:
        is_mended = doubt.kind in (UNIT, PROJECTED_UNIT) and unit_fits(instance, doubt.kind == PROJECTED_UNIT)
    return None if is_mended else replace(doubt, nodes=tuple(nodes))


def _unrecorded(instance: Instance) -> list[Doubt]:
    recorded = {each for doubt in instance.doubts if doubt.kind == POSITION for each in doubt.nodes}
    nodes = tuple(each for each in stranded_at_zero(instance) if each not in recorded)
    if not nodes:
        return []
    text = f"{counted(len(nodes), 'node')} at 0, 0, far from all others: {_names(instance, nodes)}"
    return [Doubt(POSITION, text, nodes)]


def _names(instance: Instance, nodes: Sequence[str]) -> str:
    return listed([instance.node_by_id[each].label for each in nodes], _NAMED)
